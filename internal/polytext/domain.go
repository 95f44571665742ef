package polytext

import (
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A Ring is the arithmetic of coefficients. Its methods never change their
// operands, and give up with work.Fail; the parser adds the position.
type Ring[C any] interface {
	Integer(n *big.Int) C
	IsZero(c C) bool
	Neg(c C) C
	Add(a, b C) C
	Mul(a, b C) C
	// Quotient divides by a b that is not zero.
	Quotient(a, b C) C
	// Power takes any exponent, but a negative one only for a c that is not zero.
	Power(c C, e *big.Int) C
	// Bytes returns the storage of c.
	Bytes(c C) int
}

// A Monomial is a coefficient times a power of the variable.
type Monomial[C any] struct {
	Coefficient C
	Exponent    int
}

// A Sum is a polynomial: nonzero monomials with distinct exponents, in any order.
type Sum[C any] []Monomial[C]

// Degree returns the largest exponent, -1 for zero.
func (s Sum[C]) Degree() int {
	degree := -1
	for _, term := range s {
		degree = max(degree, term.Exponent)
	}
	return degree
}

// A Domain says what text is read into: polynomials over a ring, or their
// residues. The parser works with single terms itself, which keeps it linear,
// and leaves long products and powers to the domain.
type Domain[C any] struct {
	Ring Ring[C]
	// Generators are the coefficients that have names.
	Generators map[string]C
	// Product multiplies polynomials. Without it, text may not have a variable.
	Product func(a, b Sum[C]) Sum[C]
	// Power raises a polynomial of positive degree. Only residues meet a negative e.
	Power func(a Sum[C], e *big.Int) Sum[C]
	// Digits, if set, reads a text that is just a 0x or 0b number.
	Digits func(n *big.Int) Sum[C]
	// CheckNumeral, if set, may refuse a text that is just a decimal number.
	CheckNumeral func(n *big.Int)

	// ModulusDegree is positive for residues, which Product and Power reduce below it.
	ModulusDegree int
	// Variable is the name that residues print with. It is read as it stands,
	// though text may use another name in its place.
	Variable string
}

// algebra computes with sums within the limits.
type algebra[C any] struct {
	Domain[C]
	m *work.Meter
}

func (a algebra[C]) constant(c C) Sum[C] {
	if a.Ring.IsZero(c) {
		return nil
	}
	return Sum[C]{{Coefficient: c}}
}

// needsReduction reports whether a result of this degree is past the modulus.
// Without a modulus, it fails for a degree past the limit.
func (a algebra[C]) needsReduction(degree int) bool {
	if a.ModulusDegree > 0 {
		return degree >= a.ModulusDegree
	}
	a.m.CheckDegree(degree)
	return false
}

// mapped returns x^shift times s, with each coefficient replaced by its image.
func (a algebra[C]) mapped(s Sum[C], shift int, image func(C) C) Sum[C] {
	result := make(Sum[C], len(s))
	for i, term := range s {
		a.m.Tick(50 + a.Ring.Bytes(term.Coefficient))
		result[i] = Monomial[C]{image(term.Coefficient), term.Exponent + shift}
	}
	return result
}

func (a algebra[C]) negative(s Sum[C]) Sum[C] { return a.mapped(s, 0, a.Ring.Neg) }

func (a algebra[C]) product(s, t Sum[C]) Sum[C] {
	if len(s) < len(t) {
		s, t = t, s
	}
	if len(t) == 0 {
		return nil
	}
	if a.needsReduction(s.Degree()+t.Degree()) || len(t) > 1 {
		return a.Product(s, t)
	}
	factor := t[0].Coefficient
	a.m.CheckBytes(len(s), a.Ring.Bytes(factor))
	return a.mapped(s, t[0].Exponent, func(c C) C { return a.Ring.Mul(c, factor) })
}

func (a algebra[C]) quotient(s, t Sum[C]) Sum[C] {
	switch degree := t.Degree(); {
	case degree < 0:
		work.Failf("division by zero")
	case degree == 0:
		return a.mapped(s, 0, func(c C) C { return a.Ring.Quotient(c, t[0].Coefficient) })
	case a.ModulusDegree == 0:
		work.Failf("a polynomial can be divided only by a constant")
	}
	return a.product(s, a.Power(t, big.NewInt(-1)))
}

func (a algebra[C]) power(s Sum[C], e *big.Int) Sum[C] {
	degree := s.Degree()
	switch {
	case e.Sign() == 0:
		return a.constant(a.Ring.Integer(big.NewInt(1)))
	case degree < 0 && e.Sign() < 0:
		work.Failf("division by zero")
	case degree < 0:
		return nil
	case degree == 0:
		return a.constant(a.Ring.Power(s[0].Coefficient, e))
	case e.Sign() < 0 && a.ModulusDegree == 0:
		work.Failf("a polynomial cannot have a negative exponent")
	}
	degree = work.Product(degree, work.Size(e))
	if e.Sign() < 0 || a.needsReduction(degree) || len(s) > 1 {
		return a.Power(s, e)
	}
	return Sum[C]{{a.Ring.Power(s[0].Coefficient, e), degree}}
}

// A total adds up sums in time linear in their lengths.
type total[C any] struct {
	algebra[C]
	terms  Sum[C]
	places map[int]int // the index in terms of each exponent
	bytes  int
}

func (t *total[C]) add(s Sum[C]) {
	for _, term := range s {
		if place, ok := t.places[term.Exponent]; ok {
			earlier := t.terms[place].Coefficient
			t.bytes -= t.Ring.Bytes(earlier)
			term.Coefficient = t.Ring.Add(earlier, term.Coefficient)
			t.terms[place] = term
		} else {
			t.places[term.Exponent] = len(t.terms)
			t.terms = append(t.terms, term)
		}
		size := t.Ring.Bytes(term.Coefficient)
		t.bytes += size
		t.m.Tick(100 + size)
	}
	t.m.CheckBytes(t.bytes, 1)
}

func (t *total[C]) sum() Sum[C] {
	nonzero := t.terms[:0]
	for _, term := range t.terms {
		if !t.Ring.IsZero(term.Coefficient) {
			nonzero = append(nonzero, term)
		}
	}
	return nonzero
}
