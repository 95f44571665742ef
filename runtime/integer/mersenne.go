package integer

import (
	_ "embed"
	"math/big"
	"strconv"
	"strings"
)

//go:generate go run ./gen

//go:embed mersenne.txt
var mersenneTable string

// storedPrimes returns the primes that the table lists for the cyclotomic value
// of this order at 2, and whether the order is in the table.
func storedPrimes(order int) (primes []*big.Int, listed bool) {
	name := strconv.Itoa(order)
	for line := range strings.Lines(mersenneTable) {
		if first, rest, _ := strings.Cut(strings.TrimSpace(line), " "); first == name {
			for digits := range strings.FieldsSeq(rest) {
				prime, _ := new(big.Int).SetString(digits, 10)
				primes = append(primes, prime)
			}
			return primes, true
		}
	}
	return nil, false
}
