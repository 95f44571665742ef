package gf

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

var (
	// ErrMixedFields reports operands whose fields are not in one tower.
	ErrMixedFields = errors.New("unrelated fields")
	// ErrDivisionByZero reports a division by a zero element or polynomial.
	ErrDivisionByZero = ff.ErrDivisionByZero
)

// Field is a finite field. Make one with New, OfOrder or Extend.
type Field ff.Field

func (f *Field) raw() *ff.Field { return (*ff.Field)(f) }

// Options are the choices in making a field. The zero value takes the defaults.
type Options struct {
	// Modulus is the irreducible polynomial that defines the field. It is made monic.
	//
	// Over a prime field the default is the Conway polynomial when the order is
	// at most 2^32, and otherwise the least of the monic irreducibles with the
	// fewest terms. Over other bases of at most 16 elements it is the least
	// monic irreducible, and over larger ones the first irreducible x^n + x^k + t
	// in a fixed pseudo-random sequence.
	Modulus *Poly
	// Name is how the generator prints: by default a, then b one level up.
	Name string
	// Factors are known primes that divide the order less one. They spare
	// factoring in the calls that need it.
	Factors []*big.Int
}

// New returns the extension of degree n of GF(q), with the default moduli.
func New(ctx context.Context, q *big.Int, n int) (*Field, error) {
	base, err := OfOrder(ctx, q)
	if err != nil {
		return nil, err
	}
	return base.Extend(ctx, n, Options{})
}

// OfOrder returns GF(q) as an extension of its prime field, with the default modulus.
func OfOrder(ctx context.Context, q *big.Int) (*Field, error) {
	prime, n, err := PrimeSubfield(ctx, q)
	if err != nil {
		return nil, err
	}
	return prime.Extend(ctx, n, Options{})
}

// PrimeSubfield returns GF(p) and n, where q = p^n.
func PrimeSubfield(ctx context.Context, q *big.Int) (prime *Field, n int, err error) {
	power, err := work.Run(ctx, func(m *work.Meter) integer.PrimePower { return ff.SplitOrder(m, q) })
	if err != nil {
		return nil, 0, err
	}
	return (*Field)(ff.Prime(power.Prime)), power.Exponent, nil
}

func isGeneratorName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsLetter(first) && !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && r != '_' && (r < '0' || r > '9') })
}

// Extend returns the extension of degree n of f. It never factors the order of the new group.
func (f *Field) Extend(ctx context.Context, n int, options Options) (*Field, error) {
	return work.Run(ctx, func(m *work.Meter) *Field {
		k := f.raw()
		ff.CheckExtensionDegree(m, n)
		k.CheckDegree(m, n)
		group := k.OrderPower(m, n)
		group = group.Sub(group, big.NewInt(1))
		if name := options.Name; name != "" && !isGeneratorName(name) {
			work.Failf("name %q must be a letter followed by letters, digits or underscores", name)
		} else if k.UsesName(name) {
			work.Failf("name %q already belongs to a generator of the base field", name)
		}
		var known []*big.Int
		for _, prime := range options.Factors {
			if prime.Sign() <= 0 || new(big.Int).Mod(group, prime).Sign() != 0 {
				work.Failf("factors: %v does not divide the field's order less one", prime)
			}
			if !work.Must(integer.IsPrime(ctx, prime)) {
				work.Failf("factors: %v is not prime", prime)
			}
			known = append(known, new(big.Int).Set(prime))
		}
		if options.Modulus == nil {
			return (*Field)(ff.Extend(m, k.DefaultModulus(m, n), options.Name, known))
		}
		return (*Field)(ff.Extend(m, checkedModulus(m, k, n, options.Modulus), options.Name, known))
	})
}

func checkedModulus(m *work.Meter, k *ff.Field, n int, given *Poly) ff.Poly {
	modulus := given.over(k).Monic(m)
	if modulus.Degree() != n {
		work.Failf("the modulus has degree %d, but the field has degree %d", modulus.Degree(), n)
	}
	if !modulus.IsIrreducible(m) {
		work.Failf("the modulus %s is reducible over %s", work.Abridge(modulus.String()), k.Brief())
	}
	return modulus
}

// Base returns the field that f extends, or f for a prime field.
func (f *Field) Base() *Field { return (*Field)(f.raw().Base()) }

// Degree returns the degree over the base field.
func (f *Field) Degree() int { return f.raw().Degree() }

// AbsoluteDegree returns the degree over the prime field.
func (f *Field) AbsoluteDegree() int { return f.raw().Dimension() }

// Bits returns the number of bits that one element takes in memory.
func (f *Field) Bits() int { return 64 * f.raw().Words() }

// Order returns the number of elements.
func (f *Field) Order() *big.Int { return new(big.Int).Set(f.raw().Order()) }

// Characteristic returns the prime p.
func (f *Field) Characteristic() *big.Int { return new(big.Int).Set(f.raw().Characteristic()) }

// Modulus returns the monic polynomial over the base field that defines f.
func (f *Field) Modulus() *Poly { return wrapPoly(f.raw().Modulus()) }

// Name returns the printed name of the generator. A prime field has none.
func (f *Field) Name() string { return f.raw().Name() }

// Equal reports whether two fields have the same base and modulus.
func (f *Field) Equal(g *Field) bool { return f.raw().Equal(g.raw()) }

// Contains reports whether k is f or a field below it in its tower.
func (f *Field) Contains(k *Field) bool { return f.raw().Contains(k.raw()) }

// Hash agrees with Equal and is the same on every run.
func (f *Field) Hash() uint32 { return f.raw().Hash() }

// String returns the script expression that makes the field.
func (f *Field) String() string { return f.raw().String() }

func (f *Field) box(x ff.Elem) *Element { return (*Element)(f.raw().Box(x)) }

// Zero returns a new zero, which is also the usual receiver of the Set methods.
func (f *Field) Zero() *Element { return (*Element)(f.raw().NewValue()) }

// One returns a new one.
func (f *Field) One() *Element { return f.Int64(1) }

// Gen returns the class of x.
func (f *Field) Gen() *Element { return f.box(f.raw().Gen()) }

// Integer returns 1 + ... + 1 with n terms.
func (f *Field) Integer(n *big.Int) *Element { return f.box(f.raw().Integer(n)) }

// Int64 is Integer for a machine integer.
func (f *Field) Int64(n int64) *Element {
	x := f.Zero()
	f.raw().SetSmall(x.words(), n)
	return x
}

// FromInt returns the element whose coefficients are the base-q digits of n.
func (f *Field) FromInt(ctx context.Context, n *big.Int) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element {
		f.raw().CheckDigits(n)
		return f.box(f.raw().FromInt(m, n))
	})
}

// FromCoeffs returns the element with these coefficients over the base field.
// There may be fewer than the degree, but not more.
func (f *Field) FromCoeffs(coeffs []*Element) (*Element, error) {
	return quick(func() *Element {
		if len(coeffs) > f.Degree() {
			work.Failf("%d coefficients are too many for a field of degree %d", len(coeffs), f.Degree())
		}
		return f.box(pack(f.raw().Base(), coeffs))
	})
}

// Convert returns x as an element of f, when one field lies in the tower of the
// other. Going down, x must lie in f. See Embed for other fields.
func (f *Field) Convert(x *Element) (*Element, error) {
	return quick(func() *Element { return f.box(x.in(f.raw())) })
}

// Embed maps x into f by a fixed homomorphism from its field. Between Conway
// fields it is the standard one; it never moves a field the two towers share.
func (f *Field) Embed(ctx context.Context, x *Element) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element {
		if !f.raw().Embeds(x.field()) {
			work.Failf("%s does not embed in %s: a subfield has the same characteristic and a degree that divides %d",
				x.field().Brief(), f.raw().Brief(), f.AbsoluteDegree())
		}
		return f.box(f.raw().Embed(m, x.field(), x.words()))
	})
}

// Random returns a uniform element.
func (f *Field) Random(source rand.Source) *Element { return f.box(f.raw().Random(source)) }

// PrimitiveElement returns the least generator of the multiplicative group.
func (f *Field) PrimitiveElement(ctx context.Context) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element { return f.box(f.raw().PrimitiveElement(m)) })
}

// All yields the elements in order.
func (f *Field) All() iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for x := f.Zero(); x != nil && yield(f.box(x.words())); {
			x = x.Next()
		}
	}
}

// quick runs work that needs no context but may fail.
func quick[T any](body func() T) (T, error) {
	return work.Run(context.Background(), func(*work.Meter) T { return body() })
}

// higher returns whichever of two fields contains the other.
func higher(f, g *ff.Field) (*ff.Field, error) {
	switch {
	case f.Contains(g):
		return f, nil
	case g.Contains(f):
		return g, nil
	case f.Embeds(g) || g.Embeds(f):
		return nil, fmt.Errorf("%w %s and %s; use embed to move between them", ErrMixedFields, f.Brief(), g.Brief())
	}
	return nil, fmt.Errorf("%w %s and %s", ErrMixedFields, f.Brief(), g.Brief())
}

// Common returns whichever of two fields contains the other, or ErrMixedFields.
func Common(f, g *Field) (*Field, error) {
	common, err := higher(f.raw(), g.raw())
	return (*Field)(common), err
}
