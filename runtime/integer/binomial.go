package integer

import (
	"context"
	"math"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Binomial returns the coefficient of x^k in the power series of (1 + x)^n. So
// it is 0 for k < 0 and for k > n >= 0, and n may be negative.
func Binomial(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	return run(ctx, func(m *work.Meter) *big.Int {
		if n.Sign() >= 0 {
			return binomial(m, n, k)
		}
		result := binomial(m, plus(new(big.Int).Sub(k, n), -1), k)
		if k.Bit(0) == 1 {
			result.Neg(result)
		}
		return result
	}, n, k)
}

func binomial(m *work.Meter, n, chosen *big.Int) *big.Int {
	others := new(big.Int).Sub(n, chosen)
	if chosen.Sign() < 0 || others.Sign() < 0 {
		return new(big.Int)
	}
	k := min(work.Size(chosen), work.Size(others))
	if k == 0 {
		return big.NewInt(1)
	}
	// By Stirling's formula the length is at least k*log2(n/k) + (n-k)*log2(n/(n-k)) - 32.
	share := log2(big.NewInt(int64(k))) - log2(n)
	fraction := math.Exp2(max(share, -100))
	m.CheckBits(estimate(float64(k)*(-share-(1/fraction-1)*math.Log1p(-min(fraction, 0.5))/math.Ln2) - 32))
	var result *big.Int
	if size := work.Size(n); size/64 < k && n.BitLen() < 32 {
		result = binomialByPrimes(m, size, k)
	} else {
		falling := product(m, 0, k, func(i int) *big.Int { return plus(n, -int64(i)) })
		result = quo(m, falling, product(m, 0, k, func(i int) *big.Int { return big.NewInt(int64(i + 1)) }))
	}
	m.CheckBits(result.BitLen())
	return result
}

// binomialByPrimes avoids a long division by Legendre's formula for factorials.
func binomialByPrimes(m *work.Meter, n, k int) *big.Int {
	primes := primesBelow(m, n+1)
	return product(m, 0, len(primes), func(i int) *big.Int {
		p, power := int(primes[i]), 1
		for all, chosen, others := n/p, k/p, (n-k)/p; all > 0; all, chosen, others = all/p, chosen/p, others/p {
			if all > chosen+others {
				power *= p
			}
		}
		return big.NewInt(int64(power))
	})
}
