package search

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/gfsh-lang/gfsh/internal/gf2x"
	"github.com/gfsh-lang/gfsh/internal/weigh"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// sweeper runs the units of a binary plan on one goroutine.
//
// For lane w, row i of the basis of w*v is q(v) / v, where q(v) is the product of
// (w*v)(e) and its i-th conjugate, in e's coordinates, over w. As a function of
// the bits that choose v, q is quadratic. The tables hold its coefficients, as
// strips of one entry for each row.
type sweeper struct {
	*binaryPlan
	m      *work.Meter
	kernel weigh.Kernel
	found  *finder
	slice  slice
	lanes  []lane
	overW  linearMap // from an unreduced product to its coordinates over the current w

	rows, strip int
	memory      []uint64
	// groups[0] holds q for the current tile: the linear terms of its own six
	// bits, then the constant. groups[1+h] is what flipping higher bit h adds to it.
	groups [][]uint64
	cross  []uint64 // the terms of pairs of bits, where groups do not hold them
	second []uint64 // by row and step, what the pairs of low bits add at that step

	sums, middle weigh.Sums
	histogram    []uint64
}

type lane struct{ unit, inverse uint64 }

func (p *binaryPlan) newWorker(m *work.Meter) func(int, *finder) {
	s := &sweeper{binaryPlan: p, m: m, kernel: p.newKernel(int(p.ring)), histogram: make([]uint64, p.ring*p.ring+1)}
	return s.run
}

func (s *sweeper) run(unit int, found *finder) {
	s.found, s.lanes = found, s.lanes[:0]
	s.fill(s.m, &s.slice, unit/s.blocks())
	for index := s.first + uint64(unit%s.blocks())*weigh.Lanes; index < s.end && len(s.lanes) < weigh.Lanes; index++ {
		w, inverse, _ := s.walk.at(s.m, index)
		s.lanes = append(s.lanes, lane{w[0], inverse[0]})
	}
	s.layOut(s.rowsNeeded())
	for at := range s.lanes {
		s.m.Poll()
		s.storeLane(at)
	}
	s.finishTables()
	for tile, units := range s.slice.units {
		s.m.Tick(weigh.Steps * weigh.Lanes * s.rows)
		if tile > 0 {
			s.advance(tile)
		}
		found.bases += uint64(bits.OnesCount64(units) * len(s.lanes))
		s.weighTile(tile, units)
	}
	for complexity, count := range s.histogram {
		if count > 0 && complexity <= found.ceiling() {
			found.count(complexity, count)
		}
	}
	clear(s.histogram)
}

// allowance returns the most that the first rows can weigh in a basis of at most this complexity.
func (s *sweeper) allowance(complexity, rows int) int { return (complexity - int(s.ring) + 2*rows) / 2 }

// rowsNeeded returns how many rows leave only about one basis in 10,000 to be
// weighed on its own. A random row weighs n/2, with variance n/4.
func (s *sweeper) rowsNeeded() int {
	const deviations = 3.7
	n := float64(s.ring)
	if s.countsAll() {
		return int(s.ring) / 2
	}
	rows := 1
	for ; rows < int(s.ring-1)/2; rows++ {
		if r := float64(rows); r*n/2-deviations*math.Sqrt(r*n)/2 > float64(s.allowance(s.found.counted(), rows)) {
			break
		}
	}
	return rows
}

// countsAll reports that the kernel's own sums go to the histogram.
func (s *sweeper) countsAll() bool { return s.found.Histogram && !s.found.Primitive }

// layOut carves zeroed tables for this many rows, aligned to the cache.
func (s *sweeper) layOut(rows int) {
	s.rows, s.strip = rows, rows*s.kernel.EntryWords()
	groups, group := 1+s.free-weigh.Variables, (weigh.Variables+1)*s.strip
	cross, second := s.free*(s.free-1)/2*s.strip, weigh.Steps*s.strip
	const lineWords = 8
	size := groups*group + cross + second + lineWords
	s.memory = slices.Grow(s.memory[:0], size)[:size]
	clear(s.memory)
	rest := s.memory[-uintptr(unsafe.Pointer(&s.memory[0]))/8%lineWords:]
	s.groups = slices.Collect(slices.Chunk(rest[:groups*group], group))
	s.cross, s.second = rest[groups*group:][:cross], rest[groups*group+cross:][:second]
}

// slot returns a strip of a group: the term of a low bit, or with weigh.Variables the constant.
func (s *sweeper) slot(group, bit int) []uint64 { return s.groups[group][bit*s.strip:][:s.strip] }

// single returns the strip for the term of one bit.
func (s *sweeper) single(bit int) []uint64 {
	if bit < weigh.Variables {
		return s.slot(0, bit)
	}
	return s.slot(1+bit-weigh.Variables, weigh.Variables)
}

// double returns the strip for the term of two bits, low < high.
func (s *sweeper) double(low, high int) []uint64 {
	if low < weigh.Variables && high >= weigh.Variables {
		return s.slot(1+high-weigh.Variables, low)
	}
	return s.cross[(high*(high-1)/2+low)*s.strip:][:s.strip]
}

func (s *sweeper) storeLane(at int) {
	var images [2 * weigh.MaxDegree]uint64
	for i, power := range s.powers {
		images[i] = s.ring.mul(power, s.lanes[at].inverse)
	}
	s.overW.set(images[:len(s.powers)])
	// Index free stands for the origin of the slice.
	var coords, plain, moved [sliceBits + 1]uint64
	for bit, v := range append(slices.Clip(s.directions[:s.free]), s.slice.origin) {
		coords[bit] = s.ring.mul(v, s.lanes[at].unit)
		plain[bit] = s.toField.apply(0, coords[bit])
	}
	both := func(a, b int) uint64 {
		high, low := gf2x.MulWord(plain[a], moved[b])
		otherHigh, otherLow := gf2x.MulWord(plain[b], moved[a])
		return s.overW.apply(high^otherHigh, low^otherLow)
	}
	for row := range s.rows {
		for bit, c := range coords[:s.free+1] {
			moved[bit] = s.toField.apply(0, s.ring.rotate(c, row+1))
		}
		offset := row * s.kernel.EntryWords()
		s.kernel.Store(s.slot(0, weigh.Variables)[offset:], at, s.overW.apply(gf2x.MulWord(plain[s.free], moved[s.free])))
		for high := range s.free {
			s.kernel.Store(s.single(high)[offset:], at, s.overW.apply(gf2x.MulWord(plain[high], moved[high]))^both(high, s.free))
			for low := range high {
				s.kernel.Store(s.double(low, high)[offset:], at, both(low, high))
			}
		}
	}
}

// finishTables turns coefficients into the differences that Gray order needs.
func (s *sweeper) finishTables() {
	// A high bit first flips when the one below it is set.
	for bit := weigh.Variables + 1; bit < s.free; bit++ {
		gf2x.Xor(s.single(bit), s.single(bit), s.double(bit-1, bit))
	}
	words := s.kernel.EntryWords()
	for step := 1; step < weigh.Steps; step++ {
		flipped := bits.TrailingZeros(uint(step))
		for others := gray(step) &^ (1 << flipped); others != 0; others &= others - 1 {
			other := bits.TrailingZeros(uint(others))
			for row := range s.rows {
				entry := s.second[(row*weigh.Steps+step)*words:][:words]
				gf2x.Xor(entry, entry, s.double(min(flipped, other), max(flipped, other))[row*words:])
			}
		}
	}
}

// advance flips the high bit that leads to this tile. Since that bit last
// flipped, just one other has changed: the next set bit of the tile's number.
func (s *sweeper) advance(tile int) {
	high := bits.TrailingZeros(uint(tile))
	if rest := tile & (tile - 1); rest != 0 {
		bit := weigh.Variables + high
		gf2x.Xor(s.single(bit), s.single(bit), s.double(bit, weigh.Variables+bits.TrailingZeros(uint(rest))))
	}
	gf2x.Xor(s.groups[0], s.groups[0], s.groups[1+high])
}

func (s *sweeper) weighTile(tile int, units uint64) {
	words, paired := s.kernel.EntryWords(), min(s.rows, int(s.ring-1)/2)
	s.kernel.SetFactors(&s.slice.inverses[tile])
	s.sums = weigh.Sums{}
	for row := range s.rows {
		sums := &s.sums
		if row == paired {
			sums, s.middle = &s.middle, weigh.Sums{}
		}
		s.kernel.Add(sums, s.groups[0][row*words:], s.strip, s.second[row*weigh.Steps*words:])
	}
	if s.countsAll() {
		s.countTile(tile, units)
		return
	}
	limit := s.allowance(s.found.counted(), paired)
	for steps := units & s.kernel.AtMost(&s.sums, uint16(min(max(limit, 0), math.MaxUint16))); steps != 0; steps &= steps - 1 {
		step := bits.TrailingZeros64(steps)
		for at, sum := range s.sums[step][:len(s.lanes)] {
			if int(sum) <= limit {
				s.finish(tile, step, at, paired, int(s.ring)+2*(int(sum)-paired))
			}
		}
	}
}

// countTile adds a tile whose rows are all weighed to the histogram.
func (s *sweeper) countTile(tile int, units uint64) {
	listed, histogram := s.found.listed(), s.histogram
	for ; units != 0; units &= units - 1 {
		step := bits.TrailingZeros64(units)
		for at, sum := range s.sums[step][:len(s.lanes)] {
			if complexity := 1 + 2*int(sum) + int(s.middle[step][at]); complexity > listed {
				histogram[complexity]++
			} else {
				s.finish(tile, step, at, s.rows, complexity)
			}
		}
	}
}

// finish weighs the rows after the first done of one basis, given its complexity
// if each of them weighed 1.
func (s *sweeper) finish(tile, step, at, done, complexity int) {
	s.m.Tick(500)
	c, n := s.ring.mul(s.lanes[at].unit, s.member(&s.slice, tile, step)), int(s.ring)
	x, inverse := s.toField.apply(0, c), s.ring.mul(s.lanes[at].inverse, s.slice.inverses[tile][step])
	limit := s.found.counted()
	for i := done + 1; 2*i <= n && complexity <= limit; i++ {
		row := s.toCoords.apply(gf2x.MulWord(x, s.toField.apply(0, s.ring.rotate(c, i))))
		complexity += copies(i, n) * (bits.OnesCount64(s.ring.mul(row, inverse)) - 1)
	}
	if complexity <= limit {
		s.found.offer(complexity, func() ff.Elem { return ff.Elem{x} })
	}
}
