package word

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func wide(n uint64) *big.Int { return new(big.Int).SetUint64(n) }

// samples returns the numbers around word boundaries, awkward composites and random ones.
func samples() []uint64 {
	numbers := []uint64{
		// The least strong pseudoprimes to the first primes.
		2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321, 3825123056546413051,
		67 * 67, 67 * 67 * 67, 4294967291 * 4294967291, 4294967291 * 4294967279, 2642239 * 2642239 * 2642239,
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range uint64(300) {
		numbers = append(numbers, 1<<32-150+i, 1<<63-150+i, math.MaxUint64-i, random.Uint64()>>(i%60)|1)
	}
	for n := range uint64(20_000) {
		numbers = append(numbers, n+1)
	}
	return numbers
}

func TestPrimesAndFactors(t *testing.T) {
	for _, n := range samples() {
		require.Equal(t, wide(n).ProbablyPrime(0), IsPrime(n), n)
		powers := Factor(n)
		product, previous := uint64(1), uint64(0)
		for _, f := range powers {
			require.True(t, f.Prime > previous && f.Exponent > 0 && IsPrime(f.Prime), n)
			previous = f.Prime
			for range f.Exponent {
				product *= f.Prime
			}
		}
		require.Equal(t, n, product)
	}
}

func TestPrimePower(t *testing.T) {
	for q, want := range map[uint64]SmallPower{0: {}, 1: {}, 2: {2, 1}, 42: {}, 36: {}, 1 << 63: {2, 63}, 71 * 71 * 71: {71, 3}} {
		got, ok := PrimePower(q)
		assert.Equal(t, want, got, q)
		assert.Equal(t, want.Prime != 0, ok, q)
	}
}

func TestModularArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, m := range samples()[:1500] {
		a, b := random.Uint64(), random.Uint64()
		product := new(big.Int).Mul(wide(a), wide(b))
		require.Equal(t, product.Mod(product, wide(m)).Uint64(), MulMod(a, b, m))
		require.Equal(t, new(big.Int).Exp(wide(a), wide(b), wide(m)).Uint64(), PowMod(a, b, m))
		require.Equal(t, new(big.Int).GCD(nil, nil, wide(a), wide(m)).Uint64(), GCD(a, m))
		require.Equal(t, uint64(1), (m|1)*Inverse(m|1))
	}
	assert.Zero(t, PowMod(5, 0, 1))
}

func TestDivisorsAndOrdersByCounting(t *testing.T) {
	for m := range uint64(130) {
		var divisors []uint64
		for a := uint64(1); a <= m; a++ {
			if m%a == 0 {
				divisors = append(divisors, a)
			}
			var order uint64
			for k, power := uint64(1), a%m; k <= m && order == 0; k, power = k+1, power*a%m {
				if power == 1%m {
					order = k
				}
			}
			require.Equal(t, order, OrderMod(a, m), "%d modulo %d", a, m)
		}
		require.Equal(t, divisors, Divisors(m))
	}
	assert.Zero(t, OrderMod(1, 0))
	assert.Equal(t, uint64(64), OrderMod(2, math.MaxUint64))
}

func BenchmarkFactorSemiprime(b *testing.B) {
	for b.Loop() {
		Factor(4294967291 * 4294967279)
	}
}
