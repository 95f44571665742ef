package zz

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/polytext"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// Poly is a polynomial with integer coefficients. The zero value is the zero polynomial.
type Poly struct {
	coeffs []*big.Int // constant term first; the last is not zero
}

// wrap makes a polynomial of coefficients that nothing changes afterwards.
func wrap(coeffs []*big.Int) *Poly {
	for len(coeffs) > 0 && coeffs[len(coeffs)-1].Sign() == 0 {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return &Poly{coeffs}
}

func constant(c *big.Int) *Poly { return wrap([]*big.Int{c}) }

// NewPoly returns the polynomial with these coefficients, constant term first.
func NewPoly(coeffs []*big.Int) *Poly { return wrap(mapInts(coeffs, clone)) }

// Bits returns about the number of bits that the coefficients take in memory.
func (f *Poly) Bits() (bits int) {
	for _, c := range f.coeffs {
		bits += 64 + c.BitLen()
	}
	return bits
}

// ParsePoly reads a polynomial as String prints it, or as papers, LaTeX,
// PARI/GP, Sage and Magma write it, in any one variable.
func ParsePoly(ctx context.Context, text string) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		return fromTerms(m, polytext.Parse(m, polytext.Domain[*big.Int]{
			Ring:    polytext.Integers{Meter: m},
			Product: func(a, b terms) terms { return fromTerms(m, a).mul(m, fromTerms(m, b)).terms() },
			Power:   func(a terms, e *big.Int) terms { return fromTerms(m, a).pow(m, e).terms() },
		}, text))
	})
}

type terms = polytext.Sum[*big.Int]

// checkDegree fails when even a sparse polynomial of degree n is too large.
func checkDegree(m *work.Meter, n int) {
	m.CheckDegree(n)
	m.CheckBytes(n+1, 8)
}

func fromTerms(m *work.Meter, sum terms) *Poly {
	checkDegree(m, sum.Degree())
	coeffs := zeros(sum.Degree() + 1)
	m.Tick(len(coeffs))
	for _, term := range sum {
		coeffs[term.Exponent] = term.Coefficient
	}
	return wrap(coeffs)
}

// terms returns the nonzero terms, lowest first.
func (f *Poly) terms() (sum terms) {
	for i, c := range f.coeffs {
		if c.Sign() != 0 {
			sum = append(sum, polytext.Monomial[*big.Int]{Coefficient: c, Exponent: i})
		}
	}
	return sum
}

// Degree returns the degree, -1 for zero.
func (f *Poly) Degree() int { return len(f.coeffs) - 1 }

// Coeffs returns the coefficients from the constant term to the leading one.
func (f *Poly) Coeffs() []*big.Int { return cloneAll(f.coeffs) }

// Coeff returns the coefficient of x^i.
func (f *Poly) Coeff(i int) *big.Int { return clone(f.at(i)) }

func (f *Poly) at(i int) *big.Int {
	if i < 0 || i >= len(f.coeffs) {
		return zero
	}
	return f.coeffs[i]
}

func (f *Poly) leading() *big.Int { return f.at(f.Degree()) }

func (f *Poly) isZero() bool { return len(f.coeffs) == 0 }

// String prints f in the form that ParsePoly, PARI/GP, Sage and Magma read.
func (f *Poly) String() string {
	return polytext.Format("x", func(yield func(polytext.Term) bool) {
		for i, c := range slices.Backward(f.coeffs) {
			if c.Sign() != 0 && !yield(polytext.Term{Coefficient: c.String(), Exponent: i}) {
				return
			}
		}
	})
}

// Equal reports whether f and g have the same coefficients.
func (f *Poly) Equal(g *Poly) bool { return f.Cmp(g) == 0 }

// Hash agrees with Equal and is the same on every run.
func (f *Poly) Hash() uint32 { return hashInts(1, f.coeffs) }

// Cmp returns -1, 0 or 1, ordering by degree and then by coefficients from the leading one down.
func (f *Poly) Cmp(g *Poly) int {
	order := cmp.Compare(f.Degree(), g.Degree())
	for i := f.Degree(); i >= 0 && order == 0; i-- {
		order = f.coeffs[i].Cmp(g.coeffs[i])
	}
	return order
}

// Add returns f + g.
func (f *Poly) Add(g *Poly) *Poly { return f.termwise(g, add) }

// Sub returns f - g.
func (f *Poly) Sub(g *Poly) *Poly { return f.termwise(g, sub) }

func (f *Poly) termwise(g *Poly, join func(a, b *big.Int) *big.Int) *Poly {
	coeffs := make([]*big.Int, max(len(f.coeffs), len(g.coeffs)))
	for i := range coeffs {
		if coeffs[i] = f.at(i); g.at(i).Sign() != 0 {
			coeffs[i] = join(f.at(i), g.at(i))
		}
	}
	return wrap(coeffs)
}

// Neg returns -f.
func (f *Poly) Neg() *Poly { return f.mapped(negate) }

// mapped replaces each nonzero coefficient by its image.
func (f *Poly) mapped(image func(*big.Int) *big.Int) *Poly { return wrap(mapInts(f.coeffs, image)) }

// Derivative returns the formal derivative.
func (f *Poly) Derivative() *Poly {
	coeffs := zeros(max(f.Degree(), 0))
	for _, term := range f.terms() {
		if term.Exponent > 0 {
			coeffs[term.Exponent-1] = new(big.Int).Mul(term.Coefficient, fromInt(term.Exponent))
		}
	}
	return wrap(coeffs)
}

// Reciprocal returns f with its coefficients reversed.
func (f *Poly) Reciprocal() *Poly {
	coeffs := slices.Clone(f.coeffs)
	slices.Reverse(coeffs)
	return wrap(coeffs)
}

// Monic returns f over its leading coefficient, and zero for zero. It fails
// with ErrNotIntegral unless that coefficient divides the others.
func (f *Poly) Monic(ctx context.Context) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		return f.mapped(func(c *big.Int) *big.Int {
			quotient, ok := exactQuotient(m, c, f.leading())
			if !ok {
				work.Failf("the monic form is %w: the leading coefficient does not divide the others", ErrNotIntegral)
			}
			return quotient
		})
	})
}

// Content returns the greatest common divisor of the coefficients, which is never negative.
func (f *Poly) Content(ctx context.Context) (*big.Int, error) { return work.Run(ctx, f.content) }

func (f *Poly) content(m *work.Meter) *big.Int {
	content := new(big.Int)
	for i := f.Degree(); i >= 0 && !isUnit(content); i-- {
		if f.coeffs[i].Sign() != 0 {
			content = gcd(m, f.coeffs[i], content)
		}
	}
	return content
}

// over divides f by a common divisor of its coefficients.
func (f *Poly) over(m *work.Meter, divisor *big.Int) *Poly {
	return f.mapped(func(c *big.Int) *big.Int {
		quotient, _ := quoRem(m, c, divisor)
		return quotient
	})
}

// positive returns whichever of f and -f leads with a positive coefficient.
func (f *Poly) positive() *Poly {
	if f.leading().Sign() < 0 {
		return f.Neg()
	}
	return f
}

// primitive returns f with its content and sign divided out.
func (f *Poly) primitive(m *work.Meter) *Poly { return f.over(m, f.content(m)).positive() }

// Eval returns f(x).
func (f *Poly) Eval(ctx context.Context, x *big.Int) (*big.Int, error) {
	// Horner's rule is quadratic, but wins while the value is short.
	const shortBits = 1 << 14
	if work.Product(f.Degree()+1, x.BitLen()+1) < shortBits {
		return work.Run(ctx, func(m *work.Meter) *big.Int {
			value, scaled := new(big.Int), new(big.Int)
			for i := f.Degree(); i >= 0; i-- {
				m.Tick(20 + len(value.Bits()))
				value.Add(scaled.Mul(value, x), f.at(i))
			}
			m.CheckBits(value.BitLen())
			return value
		})
	}
	value, err := f.Compose(ctx, constant(x))
	if err != nil {
		return nil, err
	}
	return value.Coeff(0), nil
}

// Compose returns f(g).
func (f *Poly) Compose(ctx context.Context, g *Poly) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		if f.Degree() < 1 {
			return f
		}
		g.checkPower(m, f.Degree())
		// Halving f keeps the products balanced, where Horner's rule is quadratic.
		squares := []*Poly{g}
		for 1<<len(squares) <= f.Degree() {
			last := squares[len(squares)-1]
			squares = append(squares, last.mul(m, last))
		}
		var part func(from, level int) *Poly
		part = func(from, level int) *Poly {
			if m.Tick(100); level < 0 || from > f.Degree() {
				return constant(f.at(from))
			}
			return part(from, level-1).Add(part(from+1<<level, level-1).mul(m, squares[level]))
		}
		return part(0, len(squares)-1)
	})
}
