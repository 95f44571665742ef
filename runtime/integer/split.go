package integer

import (
	"fmt"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// levels is the schedule of the elliptic curve method: a first-stage bound and
// how many curves to spend on it. The last level goes on without end.
var levels = [...]struct{ bound, curves int }{
	{400, 10},          // primes of 12 digits
	{2_000, 30},        // 15
	{11_000, 100},      // 20
	{50_000, 320},      // 25
	{250_000, 760},     // 30
	{1_000_000, 1900},  // 35
	{3_000_000, 5400},  // 40
	{11_000_000, 1e09}, // 45
}

// plans holds the plan of each level that has been reached.
var plans [len(levels)]work.Lazy[*plan]

func planOf(m *work.Meter, level int) *plan {
	return plans[level].Get(func() *plan { return newPlan(m, levels[level].bound) })
}

// levelOf returns the level of a curve and how many of its curves come earlier.
func levelOf(curve int) (level, earlier int) {
	for level < len(levels)-1 && curve >= levels[level].curves {
		curve -= levels[level].curves
		level++
	}
	return level, curve
}

// split returns a proper divisor of an odd composite n that is no perfect power.
// It skips the curves already tried on a multiple of n, and returns their new count.
// The divisor is nil once that count reaches most, which lies at the end of a level.
func split(m *work.Meter, n *big.Int, tried, most int) (divisor *big.Int, curves int) {
	tracker := m.Track(fmt.Sprintf("factoring a %d-digit composite", digits(n)), 0)
	defer tracker.Finish()
	proper := func(d *big.Int) bool { return !isOne(d) && d.Cmp(n) != 0 }
	if tried == 0 {
		if divisor = rho(newRing(m, n)); proper(divisor) {
			return divisor, 0
		}
	}
	for tried < most {
		level, earlier := levelOf(tried)
		// A step in the units costs a fifth of one on a curve, and only one run is
		// of use, so p - 1 goes ahead with the bound of the next level.
		if earlier == 0 && level+1 < len(levels) {
			r := newRing(m, n)
			g, start := newUnits(r)
			if divisor = planOf(m, level+1).search(r, g, start); proper(divisor) {
				return divisor, tried
			}
		}
		plan := planOf(m, level)
		found := make([]*big.Int, max(1, min(task.Threads(m.Context()), levels[level].curves-earlier, 1024)))
		m.Parallel(len(found), func(m *work.Meter, i int) {
			found[i] = tryCurve(newRing(m, n), plan, tried+i)
			tracker.Add(1)
		})
		for i, d := range found {
			if proper(d) {
				return d, tried + i
			}
		}
		tried += len(found)
	}
	return nil, tried
}

func tryCurve(r *ring, p *plan, index int) *big.Int {
	g, start, divisor := newCurve(r, int64(index)+6)
	if divisor != nil {
		return divisor
	}
	return p.search(r, g, start)
}

// rho runs Brent's cycle search for as long as it beats the curves, which is to
// primes of about 8 digits. Its divisor may be 1 or the modulus.
func rho(r *ring) *big.Int {
	const longest = 1 << 13
	y, anchor, difference, total := r.from(big.NewInt(2)), r.zero(), r.zero(), r.from(big.NewInt(1))
	for length := 64; length <= longest; length *= 2 {
		copy(anchor, y)
		for range length {
			r.mul(y, y, y)
			r.add(y, y, r.one)
			r.sub(difference, y, anchor)
			r.mul(total, total, difference)
		}
		if divisor := r.common(total); !isOne(divisor) {
			return divisor
		}
	}
	return big.NewInt(1)
}
