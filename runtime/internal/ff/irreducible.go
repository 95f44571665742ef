package ff

import (
	"math/bits"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

const largeOrderBits = 16

// IsIrreducible reports whether f has positive degree and no proper factor.
func (f Poly) IsIrreducible(m *work.Meter) bool {
	k, n := f.k, f.Degree()
	if n <= 1 {
		return n == 1
	}
	if m.Tick(100); IsZero(f.Coeff(0)) || k.bits && k.Weight(f.vec)%2 == 0 {
		return false
	}
	f = f.Monic(m)
	// Over a large field the parity of the number of factors costs less than one q-th power.
	if !k.even && (n == 2 || k.order.BitLen() > largeOrderBits) {
		if discriminant := f.Discriminant(m); IsZero(discriminant) || k.showsEvenFactorCount(m, discriminant, n) {
			return false
		} else if n == 2 {
			return true
		}
	}
	ring := NewRing(m, f)
	x := ring.Gen()
	first := ring.frobeniusOfGen(m)
	// Most polynomials have a small factor, so look for those before proving anything.
	depth := min(n/2, 8+n/16)
	if !ring.survivesSieve(m, first, depth) {
		return false
	}
	if depth == n/2 {
		return true
	}
	if !slices.Equal(ring.frobeniusImage(m, first, n), x) {
		return false
	}
	for _, power := range word.Factor(uint64(n)) {
		degree := n / int(power.Prime)
		if degree > depth && !ring.IsUnit(m, k.Difference(ring.frobeniusImage(m, first, degree), x)) {
			return false
		}
	}
	return true
}

// IsUnit reports whether a is coprime to the modulus.
func (r *Ring) IsUnit(m *work.Meter, a Elem) bool { return r.modulus.GCD(m, r.k.Poly(a)).Degree() == 0 }

// survivesSieve reports false only for a reducible modulus, and always when it
// has a factor of degree up to depth, given x^q. It takes a gcd at each degree
// while that is cheap, and then each time the degree doubles.
func (r *Ring) survivesSieve(m *work.Meter, first Elem, depth int) bool {
	k, x := r.k, r.Gen()
	cheap := max(bits.Len(uint(r.n))/(k.order.BitLen()-1), 1)
	image, product, checked := first, r.One(), 0
	var step func(Elem) Elem
	for degree := 1; degree <= depth; degree++ {
		if degree == 2 {
			step = r.frobeniusMap(m, first, 1, min(depth, 8))
		}
		if degree > 1 {
			image = step(image)
		}
		m.Tick(r.cost)
		term := k.Difference(image, x)
		if degree == checked+1 {
			product = term
		} else {
			r.Mul(product, product, term)
		}
		if degree <= cheap || degree >= 2*checked || degree == depth {
			if checked = degree; !r.IsUnit(m, product) {
				return false
			}
		}
		// Once gcds reject few, the parity of the number of factors rejects half for the price of one.
		if degree == cheap+1 && depth > 2*degree && !k.even && k.order.BitLen() <= largeOrderBits &&
			k.showsEvenFactorCount(m, r.modulus.Discriminant(m), r.n) {
			return false
		}
	}
	return true
}

// showsEvenFactorCount reports whether a squarefree polynomial of degree n with
// this discriminant has an even number of factors (Stickelberger). p is odd.
func (f *Field) showsEvenFactorCount(m *work.Meter, discriminant Elem, n int) bool {
	return f.IsSquare(m, discriminant) == (n%2 == 0)
}
