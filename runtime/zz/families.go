package zz

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// PowerSums returns S_1 to S_d, where S_i sums the i-th powers of the complex
// roots of f. It fails with ErrNotIntegral when one of them is a fraction.
func (f *Poly) PowerSums(ctx context.Context, d int) ([]*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) []*big.Int {
		if d < 0 {
			work.Failf("the number of power sums cannot be negative")
		}
		m.CheckList(d)
		m.CheckBytes(d, intOverhead)
		lower := f.nonzero("power sums").Reciprocal().terms()[1:]
		sums, limits, scratch := make([]*big.Int, d), newBudget(m), new(big.Int)
		divisor := negate(f.leading())
		for k := 1; k <= d; k++ {
			// Newton's identities.
			sum := new(big.Int).Mul(f.at(f.Degree()-k), fromInt(k))
			for _, term := range lower {
				if term.Exponent >= k {
					break
				}
				addMul(m, sum, term.Coefficient, sums[k-term.Exponent-1], scratch)
			}
			sum, ok := exactQuotient(m, sum, divisor)
			if !ok {
				work.Failf("power sum %d is %w, as the polynomial is not monic", k, ErrNotIntegral)
			}
			limits.keep(sum)
			sums[k-1] = sum
		}
		return sums
	})
}

// FromPowerSums returns the monic polynomial of degree n whose power sums are
// the n given. It fails with ErrNotIntegral when a coefficient is a fraction.
func FromPowerSums(ctx context.Context, sums []*big.Int) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		n := len(sums)
		checkDegree(m, n)
		coeffs, limits, scratch := zeros(n+1), newBudget(m), new(big.Int)
		coeffs[n] = one
		for k := 1; k <= n; k++ {
			sum := new(big.Int)
			for i := range k {
				addMul(m, sum, coeffs[n-i], sums[k-i-1], scratch)
			}
			c, ok := exactQuotient(m, sum, fromInt(-k))
			if !ok {
				work.Failf("these power sums give a coefficient of x^%d that is %w", n-k, ErrNotIntegral)
			}
			coeffs[n-k] = limits.keep(c)
		}
		return wrap(coeffs)
	})
}

// Cyclotomic returns the minimal polynomial of the primitive n-th roots of unity.
func Cyclotomic(ctx context.Context, n int) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		if n < 1 {
			work.Failf("a cyclotomic polynomial needs a positive index, not %d", n)
		}
		return cyclotomic(m, n)
	})
}

func cyclotomic(m *work.Meter, n int) *Poly {
	if n == 1 {
		return wrap([]*big.Int{negate(one), one})
	}
	// With r the product of the primes of n, the answer is that for r at
	// x^(n/r), which is the product of (1 - x^d)^moebius(r/d) as a power series.
	type binomial struct {
		degree  int
		divisor bool
	}
	binomials, degree, stride := []binomial{{1, false}}, 1, n
	for _, power := range word.Factor(uint64(n)) {
		p := int(power.Prime)
		degree, stride = degree*(p-1), stride/p
		for i, b := range binomials {
			binomials[i].divisor = !b.divisor
			binomials = append(binomials, binomial{b.degree * p, b.divisor})
		}
	}
	checkDegree(m, degree*stride)
	m.CheckBytes(degree, intOverhead)
	series := make([]big.Int, degree/2+1) // the other half mirrors it
	series[0].SetInt64(1)
	for _, b := range binomials {
		for i := b.degree; i < len(series); i++ {
			if m.Tick(20); b.divisor {
				series[i].Add(&series[i], &series[i-b.degree])
			} else {
				high := len(series) - 1 + b.degree - i
				series[high].Sub(&series[high], &series[high-b.degree])
			}
		}
	}
	coeffs := zeros(degree*stride + 1)
	for i := range series {
		coeffs[i*stride], coeffs[(degree-i)*stride] = &series[i], &series[i]
	}
	return wrap(coeffs)
}

// Dickson returns the Dickson polynomial of degree n with parameter a, of kind
// 1 or 2. Both kinds obey D(n) = x*D(n-1) - a*D(n-2) with D(1) = x; the first
// has D(0) = 2 and the second D(0) = 1.
func Dickson(ctx context.Context, n int, a *big.Int, kind int) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		switch {
		case kind != 1 && kind != 2:
			work.Failf("the kind of a Dickson polynomial is 1 or 2, not %d", kind)
		case n < 0:
			work.Failf("a Dickson polynomial cannot have the negative degree %d", n)
		case n == 0:
			return constant(fromInt(3 - kind))
		}
		checkDegree(m, n)
		if a.Sign() != 0 {
			// The average coefficient has about this many bits.
			m.CheckBytes(n/2, work.Product(n, a.BitLen()+1)/32)
		}
		coeffs, limits, factor := zeros(n+1), newBudget(m), negate(a)
		coeffs[n] = one
		for i := 1; 2*i <= n && a.Sign() != 0; i++ {
			above := n - 2*i + 2
			rise := mul(m, factor, mul(m, fromInt(above), fromInt(above-1)))
			c, _ := quoRem(m, mul(m, coeffs[above], rise), mul(m, fromInt(i), fromInt(n-i+kind-1)))
			coeffs[above-2] = limits.keep(c)
		}
		return wrap(coeffs)
	})
}
