package ff

import (
	"fmt"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
)

type (
	groupFactors     []integer.PrimePower
	primitiveElement Elem
)

// GroupFactors returns the factorisation of the number of nonzero elements.
func (f *Field) GroupFactors(m *work.Meter) []integer.PrimePower {
	return Cached(f, func() groupFactors { return f.prime.ExtensionFactors(m, f.dim, f.known) })
}

// ExtensionFactors returns the factorisation of q^n - 1, given some of its primes.
func (f *Field) ExtensionFactors(m *work.Meter, n int, known []*big.Int) []integer.PrimePower {
	known = append(known[:len(known):len(known)], f.known...)
	factors, err := integer.FactorPowerMinusOne(m.Context(), f.order, n, known)
	if err != nil {
		advice := fmt.Sprintf("this needs the primes of %s^%d - 1: pass those you know to GF as factors=", work.Digits(f.order), n)
		work.Fail(work.Advised{Err: err, Advice: advice})
	}
	return factors
}

func expand(factors []integer.PrimePower) *big.Int {
	product := big.NewInt(1)
	for _, factor := range factors {
		product.Mul(product, intPower(nil, factor.Prime, factor.Exponent))
	}
	return product
}

// eachPrimaryPart visits, for each prime power in the order of a group that
// holds x, the power of x that has lost all other primes. It stops when visit
// returns false. Halving the list shares most of the powering.
func (r *Ring) eachPrimaryPart(m *work.Meter, x Elem, factors []integer.PrimePower, visit func(integer.PrimePower, Elem) bool) bool {
	if len(factors) <= 1 {
		return len(factors) == 0 || visit(factors[0], x)
	}
	low, high := factors[:len(factors)/2], factors[len(factors)/2:]
	return r.eachPrimaryPart(m, r.Pow(m, x, expand(high)), low, visit) &&
		r.eachPrimaryPart(m, r.Pow(m, x, expand(low)), high, visit)
}

// orderFactors returns the factorised order of x in a group of the given order.
func (r *Ring) orderFactors(m *work.Meter, x Elem, group []integer.PrimePower) []integer.PrimePower {
	var order []integer.PrimePower
	r.eachPrimaryPart(m, x, group, func(factor integer.PrimePower, part Elem) bool {
		exponent := 0
		for !IsOne(part) {
			if exponent++; exponent == factor.Exponent {
				break
			}
			part = r.Pow(m, part, factor.Prime)
		}
		if exponent > 0 {
			order = append(order, integer.PrimePower{Prime: factor.Prime, Exponent: exponent})
		}
		return true
	})
	return order
}

// Generates reports whether the unit x generates a cyclic group of the given order.
func (r *Ring) Generates(m *work.Meter, x Elem, group []integer.PrimePower) bool {
	return r.eachPrimaryPart(m, x, group, func(factor integer.PrimePower, part Elem) bool {
		return !IsOne(r.Pow(m, part, intPower(m, factor.Prime, factor.Exponent-1)))
	})
}

// ElementOrder returns the multiplicative order of a nonzero x.
func (f *Field) ElementOrder(m *work.Meter, x Elem) *big.Int {
	if IsOne(x) {
		return big.NewInt(1)
	}
	return expand(f.orderFactors(m, x, f.GroupFactors(m)))
}

// IsPrimitive reports whether x generates the multiplicative group.
func (f *Field) IsPrimitive(m *work.Meter, x Elem) bool {
	if IsZero(x) || f.n > 1 && f.k.Length(x) == 1 {
		return false
	}
	return f.Generates(m, x, f.GroupFactors(m))
}

// PrimitiveElement returns the least generator of the multiplicative group.
// The caller must not change it.
func (f *Field) PrimitiveElement(m *work.Meter) Elem {
	return Cached(f, func() primitiveElement {
		if f.n == 1 && !f.IsPrime() {
			return f.k.PrimitiveElement(m)
		}
		x := f.One()
		if f.n > 1 {
			x = f.Gen() // all before it lie in the base field
		}
		for !f.IsPrimitive(m, x) {
			f.Next(x)
		}
		return x
	})
}

// IsPrimitive reports whether f is irreducible with roots that generate their field's group.
func (f Poly) IsPrimitive(m *work.Meter) bool {
	return !IsZero(f.Coeff(0)) && f.IsIrreducible(m) && f.HasPrimitiveRoots(m)
}

// HasPrimitiveRoots is IsPrimitive for an f known to be irreducible and not x.
func (f Poly) HasPrimitiveRoots(m *work.Meter) bool {
	ring := NewRing(m, f.Monic(m))
	return ring.Generates(m, ring.Gen(), f.k.ExtensionFactors(m, f.Degree(), nil))
}

// Order returns the least e for which f, less its power of x, divides x^e - 1. f is not zero.
func (f Poly) Order(m *work.Meter) *big.Int {
	order, repeats := big.NewInt(1), 1
	for _, factor := range f.Factor(m) {
		if IsZero(factor.Poly.Coeff(0)) {
			continue
		}
		ring := NewRing(m, factor.Poly)
		own := expand(ring.orderFactors(m, ring.Gen(), f.k.ExtensionFactors(m, ring.n, nil)))
		order.Mul(order, own.Quo(own, new(big.Int).GCD(nil, nil, order, own)))
		repeats = max(repeats, factor.Exponent)
	}
	for covered := 1; covered < repeats; covered = work.Product(covered, work.Size(f.k.Characteristic())) {
		order.Mul(order, f.k.Characteristic())
	}
	return order
}
