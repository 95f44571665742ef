package integer

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

func TestEachHalfOfBailliePSWHasItsKnownPseudoprimes(t *testing.T) {
	var strong, lucas []int
	for n := 7; n < 30_000; n += 2 {
		first, second := passesMillerRabin(nil, num(n)), passesLucas(nil, num(n))
		require.Equal(t, word.IsPrime(uint64(n)), first && second, n)
		if first && !second {
			strong = append(strong, n)
		} else if second && !first {
			lucas = append(lucas, n)
		}
	}
	assert.Equal(t, []int{2047, 3277, 4033, 4681, 8321, 15841, 29341}, strong)
	assert.Equal(t, []int{989, 3239, 5777, 10877, 27971, 29681}, lucas)
}

func TestIsPrime(t *testing.T) {
	// A composite 2^p - 1 passes Miller-Rabin to base 2, which leaves it to the Lucas test.
	for p, want := range map[int]bool{0: false, 1: false, 61: true, 67: false, 127: true, 2203: true, 2207: false} {
		assert.Equal(t, want, work.Must(IsPrime(t.Context(), near(2, p, -1))), p)
	}
	assert.True(t, work.Must(IsPrime(t.Context(), near(10, 700, 7))))
	assert.False(t, work.Must(IsPrime(t.Context(), num(-7))))
}

func TestPrimes(t *testing.T) {
	for _, lo := range []*big.Int{num(-9), num(3), num(31), near(2, 16, -99), near(2, 20, -99), near(1031, 2, -99), near(2, 64, -99), near(10, 40, 0)} {
		for _, width := range []int64{-5, 0, 1, 2, 8, 99, 100, 1500} {
			var want []*big.Int
			for offset := range width {
				if n := plus(lo, offset); n.ProbablyPrime(0) {
					want = append(want, n)
				}
			}
			require.Equal(t, want, work.Must(Primes(t.Context(), lo, plus(lo, width))), "%d from %d", width, lo)
		}
	}
	assert.Len(t, work.Must(Primes(t.Context(), num(0), num(3e6))), 216816)
	assert.Len(t, primesBelow(nil, 3e6), 216816)
}

func TestAsPrimePower(t *testing.T) {
	check := func(q *big.Int, want PrimePower) {
		got, ok, err := AsPrimePower(t.Context(), q)
		require.NoError(t, err)
		require.Equal(t, want, got)
		require.Equal(t, want.Prime != nil, ok)
	}
	for q := -9; q < 3000; q++ {
		var want PrimePower
		if f, ok := word.PrimePower(uint64(max(q, 0))); ok {
			want = PrimePower{fromWord(f.Prime), f.Exponent}
		}
		check(num(q), want)
	}
	large := near(2, 127, -1)
	for _, p := range []*big.Int{num(2), num(1021), num(1031), num(65537), large} {
		for _, e := range []int{1, 2, 3, 12, 49, 101} {
			check(pow(nil, p, e), PrimePower{p, e})
		}
		check(pow(nil, mul(nil, p, near(2, 107, -1)), 6), PrimePower{})
	}
}
