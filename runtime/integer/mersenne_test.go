package integer

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// TestMersenneTable checks that each line leaves nothing to search for.
func TestMersenneTable(t *testing.T) {
	for order := 1; order <= 1024; order++ {
		primes, listed := storedPrimes(order)
		if !listed {
			require.Greater(t, order, 256)
			continue
		}
		rest := cyclotomicValue(nil, big.NewInt(2), order)
		for small := int64(2); small < 1<<10; small++ {
			for divisor := big.NewInt(small); new(big.Int).Mod(rest, divisor).Sign() == 0; {
				rest.Quo(rest, divisor)
			}
		}
		for _, prime := range primes {
			require.True(t, prime.ProbablyPrime(0), "%v at %d", prime, order)
			require.Zero(t, new(big.Int).Mod(rest, prime).Sign(), "%v at %d", prime, order)
			for new(big.Int).Mod(rest, prime).Sign() == 0 {
				rest.Quo(rest, prime)
			}
		}
		require.True(t, isOne(rest) || rest.ProbablyPrime(0), "what is left at %d", order)
	}
}
