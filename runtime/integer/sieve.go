package integer

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	// tableBound bounds the primes that are kept once found.
	tableBound = 1 << 16
	// segmentLength is how many numbers are sieved at a time.
	segmentLength = 1 << 20
	// integerOverhead is the bytes that an integer in a list takes besides its digits.
	integerOverhead = 48
)

var primeTable work.Lazy[[]uint32]

// primesBelow returns the primes below bound <= 2^32. Callers must not modify them.
func primesBelow(m *work.Meter, bound int) []uint32 {
	table := primeTable.Get(func() (primes []uint32) {
		composite := make([]bool, tableBound)
		for n := uint32(2); n < tableBound; n++ {
			if !composite[n] {
				primes = append(primes, n)
				for multiple := n * n; multiple < tableBound; multiple += n {
					composite[multiple] = true
				}
			}
		}
		return slices.Clip(primes)
	})
	if bound <= tableBound {
		count, _ := slices.BinarySearch(table, uint32(bound))
		return table[:count]
	}
	sieve(m, big.NewInt(tableBound), bound-tableBound, table, func(offset int) {
		table = append(table, uint32(tableBound+offset))
	})
	return table
}

// sieve visits each offset below width for which start + offset, at least 2, is
// one of the sieving primes or a multiple of none.
func sieve(m *work.Meter, start *big.Int, width int, primes []uint32, visit func(offset int)) {
	struck := make([]bool, min(width, segmentLength))
	for done := 0; done < width; done += len(struck) {
		struck = struck[:min(len(struck), width-done)]
		clear(struck)
		first := plus(start, int64(done))
		low := work.Size(first)
		for _, prime := range primes {
			p := int(prime)
			i := (p - int(residue(m, first, uint(p)))) % p
			if low <= p {
				i += p
			}
			for ; i < len(struck); i += p {
				struck[i] = true
			}
		}
		m.Tick(len(struck))
		for i, composite := range struck {
			if !composite {
				visit(done + i)
			}
		}
	}
}

// Primes returns the primes p with lo <= p < hi in ascending order.
func Primes(ctx context.Context, lo, hi *big.Int) ([]*big.Int, error) {
	return run(ctx, func(m *work.Meter) (primes []*big.Int) {
		start := lo
		if lo.Cmp(big.NewInt(2)) < 0 {
			start = big.NewInt(2)
		}
		if start.Cmp(hi) >= 0 {
			return nil
		}
		width := work.Size(new(big.Int).Sub(hi, start))
		// The density of primes refuses a hopeless range at once; the count decides the rest.
		checkIntegers(m, estimate(0.9*float64(width)/(log2(hi)*math.Ln2)-100), hi)
		bound := min(max(width, 1<<trialBits), segmentLength)
		proven := hi.Cmp(fromWord(uint64(bound)*uint64(bound))) <= 0
		if proven {
			bound = work.Size(root(m, hi, 2)) + 1
		}
		tracker := m.Track("listing primes", uint64(width))
		defer tracker.Finish()
		reported := 0
		sieve(m, start, width, primesBelow(m, bound), func(offset int) {
			if n := plus(start, int64(offset)); proven || isPrime(m, n) {
				checkIntegers(m, len(primes)+1, hi)
				primes = append(primes, n)
				tracker.Add(uint64(offset - reported))
				reported = offset
			}
		})
		return primes
	}, lo, hi)
}

// checkIntegers fails when a list of count integers up to largest is too large.
func checkIntegers(m *work.Meter, count int, largest *big.Int) {
	m.CheckList(count)
	m.CheckBytes(max(count, 0), integerOverhead+largest.BitLen()/8)
}
