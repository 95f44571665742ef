package normal

import (
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// censusBits bounds the lines through zero that a census may visit.
const censusBits = 38

// census counts normal elements with further properties.
//
// Normality is the same along a line through zero and along a Frobenius orbit.
// With g primitive the lines are g^e for e modulo (q^n - 1)/(q - 1), and the
// Frobenius map multiplies e by q, so one element settles each orbit of lines.
func (c counter) census(primitive, completely bool) *big.Int {
	switch {
	case primitive && c.n <= 2:
		return c.primitives() // a primitive element is then always normal
	case !primitive && len(decisiveDegrees(c.prime, c.n, c.qMod)) == 1:
		return c.units()
	}
	lineCount := new(big.Int).Quo(c.term(c.n, -1), c.term(1, -1))
	if primitive && len(decisiveDegrees(c.prime, c.n, c.qMod)) == 1 && work.Must(integer.IsPrime(c.m.Context(), lineCount)) {
		// Every line but the base field holds equally many primitive elements.
		perLine := new(big.Int).Quo(c.primitives(), new(big.Int).Sub(lineCount, big.NewInt(1)))
		return perLine.Mul(perLine, new(big.Int).Quo(c.units(), c.term(1, -1)))
	}
	if lineCount.BitLen() > censusBits {
		work.Failf("no formula gives this count, and enumerating about 2^%d elements is over the %w of 2^%d",
			lineCount.BitLen(), task.ErrLimit, censusBits)
	}
	lines, q := lineCount.Uint64(), c.q.Uint64()
	// Each line that is counted holds this many of the wanted elements.
	weight := c.term(1, -1)
	var primes []word.SmallPower
	if primitive {
		primes = word.Factor(lines)
		weight.Quo(c.primitives(), new(big.Int).SetUint64(word.Totient(lines)))
	}
	f := raw.Field(work.Must(gf.New(c.m.Context(), c.q, c.n)))
	blocked, block := obstaclesOf(c.m, f, completely), uint64(math.Sqrt(float64(lines)))+1
	generator := f.PrimitiveElement(c.m)
	low := f.Powers(c.m, f.One(), generator, int(block))
	tracker := c.m.Track("counting", lines)
	defer tracker.Finish()
	var total atomic.Uint64
	c.m.Parallel(int((lines+block-1)/block), func(m *work.Meter, index int) {
		start := uint64(index) * block
		high, x, scratch, found := f.Pow(m, generator, new(big.Int).SetUint64(start)), f.Zero(), f.Base().Zero(), uint64(0)
		for e := start; e < min(start+block, lines); e++ {
			size := orbitSizeIfLeast(e, q, lines)
			if size == 0 || slices.ContainsFunc(primes, func(p word.SmallPower) bool { return e%p.Prime == 0 }) {
				continue
			}
			if f.Mul(x, high, low.Row(int(e-start))); blocked.holding(m, x, scratch) < 0 {
				found += size
			}
		}
		total.Add(found)
		tracker.Add(min(block, lines-start))
	})
	return weight.Mul(weight, new(big.Int).SetUint64(total.Load()))
}

// orbitSizeIfLeast returns the size of the orbit of e under multiplication by q
// modulo m, or 0 when e is not its least member. q is below the square root of m.
func orbitSizeIfLeast(e, q, m uint64) uint64 {
	size := uint64(1)
	for next := e * q % m; next != e; next = next * q % m {
		if next < e {
			return 0
		}
		size++
	}
	return size
}
