package integer

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// Factor returns the prime powers of n > 0 in ascending order.
//
// Its time depends on the second largest prime, and has no useful bound once
// that passes 35 digits. Numbers of the form b^k - 1 and b^k + 1 are first split
// algebraically. Recent results are cached. When ctx ends, the error wraps the
// context's and gives the length of the number that was left.
func Factor(ctx context.Context, n *big.Int) ([]PrimePower, error) {
	return run(ctx, func(m *work.Meter) []PrimePower { return factor(m, n) }, n)
}

func factor(m *work.Meter, n *big.Int) []PrimePower {
	requirePositive("a number to factor", n)
	return cached(n, func() []PrimePower {
		small, rest := trialDivide(m, n)
		if !rest.IsUint64() {
			for _, sign := range []int64{-1, 1} {
				if base, k := perfectPower(m, plus(n, -sign)); k > 1 {
					return factorBinomial(m, base, k, sign, nil)
				}
			}
		}
		return append(small, factorRough(m, rest)...)
	})
}

// cached returns the factors of n, calling compute unless n is a word or is remembered.
func cached(n *big.Int, compute func() []PrimePower) []PrimePower {
	if n.IsUint64() {
		return factorWord(n.Uint64())
	}
	powers, ok := recent.get(n)
	if !ok {
		powers = collect(compute())
		recent.put(n, powers)
	}
	return powers
}

func factorWord(n uint64) (powers []PrimePower) {
	for _, f := range word.Factor(n) {
		powers = append(powers, PrimePower{fromWord(f.Prime), f.Exponent})
	}
	return powers
}

// collect sorts powers and joins those of the same prime.
func collect(powers []PrimePower) (joined []PrimePower) {
	slices.SortFunc(powers, func(a, b PrimePower) int { return a.Prime.Cmp(b.Prime) })
	for i, f := range powers {
		if i == 0 || f.Prime.Cmp(powers[i-1].Prime) != 0 {
			joined = append(joined, PrimePower{Prime: clone(f.Prime)})
		}
		joined[len(joined)-1].Exponent += f.Exponent
	}
	return joined
}

// trialDivide removes small primes until the rest is a word or has none left.
func trialDivide(m *work.Meter, n *big.Int) (small []PrimePower, rest *big.Int) {
	for _, p := range primesBelow(m, tableBound) {
		if n.IsUint64() {
			break
		}
		if residue(m, n, uint(p)) == 0 {
			f := PrimePower{Prime: fromWord(uint64(p))}
			n, f.Exponent = divideOut(m, n, f.Prime)
			small = append(small, f)
		}
	}
	return small, n
}

// A piece is a factor value^exponent that has withstood some curves.
type piece struct {
	value            *big.Int
	exponent, curves int
}

// factorRough factors what trialDivide leaves, in any order and with repeats.
func factorRough(m *work.Meter, n *big.Int) []PrimePower { return factorWithin(m, n, math.MaxInt) }

// factorWithin is factorRough that leaves out what so many curves do not split.
func factorWithin(m *work.Meter, n *big.Int, mostCurves int) (powers []PrimePower) {
	for pieces := []piece{{n, 1, 0}}; len(pieces) > 0; {
		p, kind := pieces[len(pieces)-1], "cofactor"
		pieces = pieces[:len(pieces)-1]
		if p.value.IsUint64() {
			for _, f := range factorWord(p.value.Uint64()) {
				powers = append(powers, PrimePower{f.Prime, f.Exponent * p.exponent})
			}
			continue
		}
		err := work.Do(m.Context(), func(m *work.Meter) {
			if base, k := perfectPower(m, p.value); k > 1 {
				pieces = append(pieces, piece{base, p.exponent * k, p.curves})
			} else if isPrime(m, p.value) {
				powers = append(powers, PrimePower{p.value, p.exponent})
			} else {
				kind = "composite"
				divisor, curves := split(m, p.value, p.curves, mostCurves)
				if divisor == nil {
					return
				}
				rest, count := divideOut(m, p.value, divisor)
				// A composite divisor starts afresh: this curve cannot tell its primes apart.
				pieces = append(pieces, piece{rest, p.exponent, curves}, piece{divisor, p.exponent * count, 0})
			}
		})
		if err != nil {
			work.Failf("factoring stopped with a %s of %d digits left: %w", kind, digits(p.value), err)
		}
	}
	return powers
}

// EasyFactors returns the prime powers of a positive n that a short, fixed
// search finds, in ascending order. It misses few primes below 10^14, and
// almost never one below 10^10.
func EasyFactors(ctx context.Context, n *big.Int) ([]PrimePower, error) {
	return run(ctx, func(m *work.Meter) []PrimePower {
		requirePositive("n", n)
		small, rest := trialDivide(m, n)
		return collect(append(small, factorWithin(m, rest, levels[0].curves+levels[1].curves)...))
	}, n)
}
