package normal

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// perOrbit divides a count of elements by n.
func (c counter) perOrbit(elements *big.Int) *big.Int {
	return new(big.Int).Quo(elements, big.NewInt(int64(c.n)))
}

// CountIrreduciblePolys counts the monic irreducible polynomials of degree n over GF(q).
func CountIrreduciblePolys(ctx context.Context, q *big.Int, n int) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int {
		sum := new(big.Int)
		for _, d := range ff.Divisors(n) {
			if sign := work.Must(integer.Moebius(ctx, big.NewInt(int64(d)))); sign != 0 {
				sum.Add(sum, c.product(big.NewInt(int64(sign)), c.term(n/d, 0)))
			}
		}
		return c.perOrbit(sum)
	})
}

// primitives counts the primitive elements.
func (c counter) primitives() *big.Int {
	totient := c.term(c.n, -1)
	for _, factor := range c.prime.ExtensionFactors(c.m, c.exponent*c.n, nil) {
		totient.Sub(totient, new(big.Int).Quo(totient, factor.Prime))
	}
	return totient
}

// CountPrimitivePolys counts the monic primitive polynomials of degree n over GF(q).
func CountPrimitivePolys(ctx context.Context, q *big.Int, n int) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int { return c.perOrbit(c.primitives()) })
}

// CountNormalElements counts the normal elements of GF(q^n) over GF(q).
func CountNormalElements(ctx context.Context, q *big.Int, n int) (*big.Int, error) {
	return count(ctx, q, n, counter.units)
}

// CountNormalBases counts the normal bases, each a set of conjugates.
func CountNormalBases(ctx context.Context, q *big.Int, n int) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int { return c.perOrbit(c.units()) })
}

// CountSelfDualNormalBases counts the self-dual normal bases, each a set of conjugates.
func CountSelfDualNormalBases(ctx context.Context, q *big.Int, n int) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int {
		if !hasSelfDualNormalBasis(c.prime.IsEven(), n) {
			return new(big.Int)
		}
		return c.perOrbit(c.orthogonalUnits())
	})
}

// CountKNormalElements counts the elements whose additive order has degree n - k.
func CountKNormalElements(ctx context.Context, q *big.Int, n, k int) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int {
		if k < 0 || k > n {
			work.Failf("k must lie between 0 and the degree %d, not %d", n, k)
		}
		c.m.CheckBytes(k+1, work.Product(n, q.BitLen())/8+32)
		// ways[j] counts the elements of the components so far that lack j degrees.
		ways := make([]big.Int, k+1)
		ways[0].SetInt64(1)
		for _, class := range c.factorClasses() {
			exact := make([]*big.Int, min(c.repeats, k/class.degree)+1) // by powers of the factor lacking
			for lack := range exact {
				if exact[lack] = big.NewInt(1); lack < c.repeats {
					exact[lack] = c.product(c.term(class.degree, -1), c.term(class.degree*(c.repeats-lack-1), 0))
				}
			}
			for range class.count {
				for j := k; j >= 0; j-- {
					sum := new(big.Int)
					for lack, elements := range exact[:min(len(exact), j/class.degree+1)] {
						sum.Add(sum, c.product(&ways[j-lack*class.degree], elements))
					}
					c.m.Tick(100)
					ways[j].Set(sum)
				}
			}
		}
		return &ways[k]
	})
}

// CountPrimitiveNormalElements counts the elements that are both. Above degree
// 2 it enumerates, and refuses a field that is too large.
func CountPrimitiveNormalElements(ctx context.Context, q *big.Int, n int) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int { return c.census(true, false) })
}

// CountCompletelyNormalElements counts the completely normal elements, or those
// of them that are primitive. It enumerates unless a formula applies, and then
// refuses a field that is too large.
func CountCompletelyNormalElements(ctx context.Context, q *big.Int, n int, primitive bool) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int { return c.census(primitive, true) })
}
