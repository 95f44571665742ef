package ff

import (
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// ErrDivisionByZero reports a division by a zero element or polynomial.
var ErrDivisionByZero = errors.New("division by zero")

// kernel multiplies residues. The destination may be an operand.
type kernel interface {
	Mul(dst, a, b Elem)
	Square(dst, a Elem)
	Inverse(m *work.Meter, dst, a Elem) bool
}

// reducer is the part of a kernel that only a polynomial modulus has.
type reducer interface{ Reduce(dst Elem, a Vec) }

// Ring is k[x]/(modulus) for any monic modulus of positive degree.
type Ring struct {
	kernel  kernel
	k       *Field
	modulus Poly
	n       int
	words   int
	cost    int // about the nanoseconds of one product, for ticking meters
}

// NewRing returns the ring of residues modulo a monic polynomial.
func NewRing(m *work.Meter, modulus Poly) *Ring {
	k, n := modulus.k, modulus.Degree()
	words := k.VecWords(n)
	return &Ring{
		kernel: k.vectors.newKernel(m, modulus), k: k, modulus: modulus, n: n, words: words,
		cost: k.cost * words / k.words * bits.Len(uint(words)),
	}
}

// CyclicRing returns k[x]/(x^n - 1).
func CyclicRing(m *work.Meter, k *Field, n int) *Ring { return NewRing(m, k.Binomial(n, k.One())) }

// Degree returns the degree of the modulus.
func (r *Ring) Degree() int { return r.n }

// Modulus returns the modulus.
func (r *Ring) Modulus() Poly { return r.modulus }

// Words returns the number of words in a residue.
func (r *Ring) Words() int { return r.words }

// Cost returns about the nanoseconds that one product takes.
func (r *Ring) Cost() int { return r.cost }

// Zero returns a new zero.
func (r *Ring) Zero() Elem { return make(Elem, r.words) }

// One returns a new one.
func (r *Ring) One() Elem { return r.Lift(bitElems[1]) }

// Lift returns a new copy of an element of the coefficient field, or of any field below it.
func (r *Ring) Lift(c Elem) Elem {
	x := r.Zero()
	copy(x, c)
	return x
}

// Gen returns the class of x.
func (r *Ring) Gen() Elem {
	if r.n == 1 {
		return r.k.Negative(r.modulus.Coeff(0))
	}
	x := r.Zero()
	r.k.Put(x, 1, r.k.One())
	return x
}

// Mul sets dst = a * b.
func (r *Ring) Mul(dst, a, b Elem) { r.kernel.Mul(dst, a, b) }

// Square sets dst = a * a.
func (r *Ring) Square(dst, a Elem) { r.kernel.Square(dst, a) }

// Product returns a * b.
func (r *Ring) Product(a, b Elem) Elem {
	product := r.Zero()
	r.kernel.Mul(product, a, b)
	return product
}

// Invert sets dst = 1/a and reports whether a is a unit.
func (r *Ring) Invert(m *work.Meter, dst, a Elem) bool { return r.kernel.Inverse(m, dst, a) }

// Inv returns 1/a, and fails when a is not a unit.
func (r *Ring) Inv(m *work.Meter, a Elem) Elem {
	inverse := r.Zero()
	if !r.kernel.Inverse(m, inverse, a) {
		work.Fail(ErrDivisionByZero)
	}
	return inverse
}

// Quotient returns a / b.
func (r *Ring) Quotient(m *work.Meter, a, b Elem) Elem { return r.Product(a, r.Inv(m, b)) }

// ReduceInto sets dst to the residue of a vector of at most twice the degree.
func (r *Ring) ReduceInto(dst Elem, a Vec) { r.kernel.(reducer).Reduce(dst, a) }

// Residue returns the class of f.
func (r *Ring) Residue(m *work.Meter, f Poly) Elem {
	if _, ok := r.kernel.(reducer); !ok || f.length > 2*r.n {
		return r.k.Slice(f.Mod(m, r.modulus).vec, 0, r.n)
	}
	residue := r.Zero()
	r.ReduceInto(residue, f.vec)
	return residue
}

// Pow returns a^e. A negative e needs a unit.
func (r *Ring) Pow(m *work.Meter, a Elem, e *big.Int) Elem {
	if e.Sign() < 0 {
		a, e = r.Inv(m, a), new(big.Int).Neg(e)
	}
	if e.Sign() == 0 {
		return r.One()
	}
	if p, ok := r.kernel.(*bigPrime); ok && p.isQuickPower(e) {
		m.Tick(e.BitLen() * r.cost)
		return p.power(a, e)
	}
	window := min(max(bits.Len(uint(e.BitLen()))-4, 1), 6)
	odd := []Elem{a} // a, a^3, a^5, ...
	if window > 1 {
		square := r.Product(a, a)
		for len(odd) < 1<<(window-1) {
			m.Tick(r.cost)
			odd = append(odd, r.Product(odd[len(odd)-1], square))
		}
	}
	var power Elem
	for top := e.BitLen() - 1; top >= 0; {
		low, digit := top, uint(0)
		if e.Bit(top) == 1 {
			for low = max(top-window+1, 0); e.Bit(low) == 0; {
				low++
			}
		}
		for ; top >= low; top-- {
			digit = digit<<1 | e.Bit(top)
			if power != nil {
				m.Tick(r.cost)
				r.kernel.Square(power, power)
			}
		}
		if power == nil {
			power = slices.Clone(odd[digit/2])
		} else if digit != 0 {
			r.kernel.Mul(power, power, odd[digit/2])
		}
	}
	return power
}

// PowInt is Pow for a small exponent.
func (r *Ring) PowInt(m *work.Meter, a Elem, e int) Elem { return r.Pow(m, a, big.NewInt(int64(e))) }

// Powers returns the matrix whose row i is first * ratio^i.
func (r *Ring) Powers(m *work.Meter, first, ratio Elem, count int) Matrix {
	powers := NewTable(m, r.k, count, r.n)
	for i := range count {
		if m.Tick(r.cost); i == 0 {
			copy(powers.Row(0), first)
		} else {
			r.kernel.Mul(powers.Row(i), powers.Row(i-1), ratio)
		}
	}
	return powers
}

// Evaluate returns f(a), where f has coefficients in r's coefficient field or below.
func (r *Ring) Evaluate(m *work.Meter, f Poly, a Elem) Elem {
	value := r.Zero()
	for i := f.Degree(); i >= 0; i-- {
		m.Tick(r.cost)
		r.kernel.Mul(value, value, a)
		c := f.Coeff(i)
		r.k.Add(value[:len(c)], value[:len(c)], c)
	}
	return value
}
