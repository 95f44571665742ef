package integer

import (
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// FactorPowerMinusOne returns the prime powers of q^n - 1 in ascending order,
// for q >= 2 and n >= 1.
//
// It factors each cyclotomic part on its own and caches it, so related calls
// share their work. The primes in known are divided out first. They only save
// time: one that is composite or no divisor cannot change the result.
func FactorPowerMinusOne(ctx context.Context, q *big.Int, n int, known []*big.Int) ([]PrimePower, error) {
	return run(ctx, func(m *work.Meter) []PrimePower {
		if q.Cmp(big.NewInt(2)) < 0 || n < 1 {
			work.Failf("factoring q^n - 1 needs q >= 2 and n >= 1, not q = %s and n = %d", brief(q), n)
		}
		m.CheckBits(estimate(log2(q) * float64(n)))
		base, k := perfectPower(m, q)
		return collect(factorBinomial(m, base, k*n, -1, known))
	}, append([]*big.Int{q}, known...)...)
}

// factorBinomial factors base^k + sign, in any order and with repeats.
func factorBinomial(m *work.Meter, base *big.Int, k int, sign int64, known []*big.Int) (powers []PrimePower) {
	orders := word.Divisors(uint64(k))
	if sign > 0 {
		orders = slices.DeleteFunc(word.Divisors(2*uint64(k)), func(d uint64) bool { return uint64(k)%d == 0 })
	}
	for _, order := range orders {
		value := cyclotomicValue(m, base, int(order))
		powers = append(powers, cached(value, func() []PrimePower {
			return factorWithHints(m, value, slices.Concat(known, hints(base, int(order))))
		})...)
	}
	return powers
}

// hints returns numbers that may share a factor with the cyclotomic value of
// this order at base. A wrong hint does no harm.
func hints(base *big.Int, order int) []*big.Int {
	if base.Cmp(big.NewInt(2)) != 0 {
		return nil
	}
	primes, _ := storedPrimes(order)
	if order%8 != 4 {
		return primes
	}
	// Aurifeuille: for odd k, 2^2k + 1 is the product of 2^k + 1 ± 2^((k+1)/2).
	k, half := order/4, big.NewInt(1)
	half.SetBit(half, k, 1)
	return slices.Insert(primes, 0, half.Add(half, new(big.Int).Lsh(big.NewInt(1), uint(k+1)/2)))
}

// factorWithHints splits n by what it shares with each hint before searching.
func factorWithHints(m *work.Meter, n *big.Int, hints []*big.Int) (powers []PrimePower) {
	parts := []*big.Int{n}
	for _, hint := range hints {
		for i, part := range parts {
			if common := gcd(m, part, hint); !isOne(common) && common.Cmp(part) != 0 {
				parts = append(parts, common)
				parts[i] = quo(m, part, common)
			}
		}
	}
	for _, part := range parts {
		small, rest := trialDivide(m, part)
		powers = slices.Concat(powers, small, factorRough(m, rest))
	}
	return powers
}

// cyclotomicValue evaluates the cyclotomic polynomial of this order at base >= 2.
func cyclotomicValue(m *work.Meter, base *big.Int, order int) *big.Int {
	if order == 1 {
		return plus(base, -1)
	}
	least := word.Factor(uint64(order))[0]
	p := int(least.Prime)
	value := cyclotomicValue(m, pow(m, base, p), order/p)
	if least.Exponent > 1 {
		return value
	}
	return quo(m, value, cyclotomicValue(m, base, order/p))
}
