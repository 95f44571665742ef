package gf

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/polytext"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// ParsePoly reads a polynomial as String prints it, or as papers, LaTeX,
// PARI/GP, Sage and Magma write it. Coefficients may name the generators of
// their field, and any one other name is the variable. In characteristic 2, a
// 0x or 0b number stands for the polynomial that PolyFromInt gives.
func ParsePoly(ctx context.Context, coefficients *Field, text string) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly {
		r := textRing{m, coefficients.raw()}
		domain := r.domain()
		domain.Product = func(a, b textSum) textSum { return r.terms(r.poly(a).Mul(m, r.poly(b))) }
		domain.Power = func(a textSum, e *big.Int) textSum { return r.terms(r.poly(a).Pow(m, e)) }
		if r.k.IsEven() {
			domain.Digits = func(n *big.Int) textSum { return r.terms(work.Must(PolyFromInt(ctx, coefficients, n)).raw()) }
			domain.CheckNumeral = func(n *big.Int) {
				if n.BitLen() > 1 {
					work.Failf("a lone number is ambiguous in characteristic 2: write out the terms, or digits after 0x or 0b")
				}
			}
		}
		return r.poly(polytext.Parse(m, domain, text))
	})
}

// Parse reads an element as String prints it, or in any form that ParsePoly
// reads. One unknown name may stand for the generator of f. Exponents may be
// negative or of any size, and divisors may be any nonzero element. A 0x or 0b
// number stands for the element that FromInt gives.
func (f *Field) Parse(ctx context.Context, text string) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element {
		field := f.raw()
		r := textRing{m, field.Base()}
		element := func(a textSum) ff.Elem { return field.Residue(m, r.poly(a)) }
		terms := func(x ff.Elem) textSum { return r.terms(r.k.Poly(x)) }
		domain := r.domain()
		domain.Digits = func(n *big.Int) textSum { return terms(work.Must(f.FromInt(ctx, n)).words()) }
		if !field.IsPrime() {
			domain.Variable, domain.ModulusDegree = f.Name(), f.Degree()
			domain.Product = func(a, b textSum) textSum {
				m.Tick(field.Cost())
				return terms(field.Product(element(a), element(b)))
			}
			domain.Power = func(a textSum, e *big.Int) textSum { return terms(field.Power(m, element(a), e)) }
			domain.CheckNumeral = func(n *big.Int) {
				if n.Cmp(field.Characteristic()) >= 0 {
					work.Failf("a lone number not below the characteristic is ambiguous: reduce it, or use from_int for digits")
				}
			}
		}
		return f.box(element(polytext.Parse(m, domain, text)))
	})
}

type textSum = polytext.Sum[ff.Elem]

// textRing is a field as the parser's ring of coefficients.
type textRing struct {
	m *work.Meter
	k *ff.Field
}

// domain returns the constants of the field, with the generators of its tower.
func (r textRing) domain() polytext.Domain[ff.Elem] {
	generators := map[string]ff.Elem{}
	for level := r.k; !level.IsPrime(); level = level.Base() {
		generators[level.Name()] = r.k.Lift(level.Gen())
	}
	return polytext.Domain[ff.Elem]{Ring: r, Generators: generators}
}

func (r textRing) poly(sum textSum) ff.Poly {
	length := sum.Degree() + 1
	r.k.CheckVec(r.m, 1, length)
	v := r.k.NewVec(length)
	for _, term := range sum {
		r.k.Put(v, term.Exponent, term.Coefficient)
	}
	return r.k.Poly(v)
}

func (r textRing) terms(f ff.Poly) (sum textSum) {
	r.m.Tick(10 * (f.Degree() + 1))
	for i := range f.Degree() + 1 {
		if c := f.Coeff(i); !ff.IsZero(c) {
			sum = append(sum, polytext.Monomial[ff.Elem]{Coefficient: c, Exponent: i})
		}
	}
	return sum
}

func (r textRing) Integer(n *big.Int) ff.Elem { return r.k.Integer(n) }
func (r textRing) IsZero(c ff.Elem) bool      { return ff.IsZero(c) }
func (r textRing) Neg(c ff.Elem) ff.Elem      { return r.k.Negative(c) }
func (r textRing) Add(a, b ff.Elem) ff.Elem   { return r.k.Sum(a, b) }
func (r textRing) Bytes(c ff.Elem) int        { return 8 * len(c) }

func (r textRing) Mul(a, b ff.Elem) ff.Elem {
	r.m.Tick(r.k.Cost())
	return r.k.Product(a, b)
}

func (r textRing) Quotient(a, b ff.Elem) ff.Elem { return r.k.Quotient(r.m, a, b) }

func (r textRing) Power(c ff.Elem, e *big.Int) ff.Elem {
	if ff.IsOne(c) {
		return c
	}
	return r.k.Power(r.m, c, e)
}
