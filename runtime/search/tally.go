package search

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// unbounded is above every complexity.
const unbounded = math.MaxInt32

// A find is a basis, named by the minimal polynomial of its elements.
type find struct {
	complexity int
	poly       ff.Poly
}

// tally is what some part of a search has found.
type tally struct {
	bases     uint64
	minimal   []find // all of one complexity
	within    []find
	histogram map[int]uint64
}

func (t *tally) least() int {
	if len(t.minimal) == 0 {
		return unbounded
	}
	return t.minimal[0].complexity
}

// bytesPerFind is about what a find takes beside its coefficients, in memory and in a checkpoint.
const bytesPerFind = 400

func checkFinds(m *work.Meter, finds []find, more int) {
	if m.CheckList(len(finds) + more); len(finds) > 0 {
		work.Within("the number of bases to list", len(finds)+more, m.Limits().Bytes/(bytesPerFind+8*len(finds[0].poly.Vec())))
	}
}

// add takes in another tally, or fails without changing t.
func (t *tally) add(m *work.Meter, other *tally) {
	checkFinds(m, t.within, len(other.within))
	if other.least() < t.least() {
		t.minimal = nil
	}
	if len(t.minimal) == 0 || other.least() == t.least() {
		checkFinds(m, t.minimal, len(other.minimal))
		t.minimal = append(t.minimal, other.minimal...)
	}
	t.bases, t.within = t.bases+other.bases, append(t.within, other.within...)
	for complexity, count := range other.histogram {
		t.count(complexity, count)
	}
}

func (t *tally) count(complexity int, bases uint64) {
	if t.histogram == nil {
		t.histogram = map[int]uint64{}
	}
	t.histogram[complexity] += bases
}

// finder fills the tally of one unit.
type finder struct {
	tally
	Query
	m     *work.Meter
	field *ff.Field
	best  *atomic.Int64
}

func newFinder(m *work.Meter, f *ff.Field, query Query, best *atomic.Int64) *finder {
	return &finder{Query: query, m: m, field: f, best: best}
}

func (f *finder) ceiling() int {
	if f.Ceiling > 0 {
		return min(f.Ceiling, unbounded)
	}
	return unbounded
}

// listed returns the highest complexity at which a basis may have to be named.
func (f *finder) listed() int { return min(max(int(f.best.Load()), f.Bound), f.ceiling()) }

// counted returns the highest complexity that must be known exactly.
func (f *finder) counted() int {
	if f.Histogram {
		return f.ceiling()
	}
	return f.listed()
}

// offer records a basis whose complexity is known. generator is called only if needed.
func (f *finder) offer(complexity int, generator func() ff.Elem) {
	if complexity > f.counted() || f.Primitive && !f.field.IsPrimitive(f.m, generator()) {
		return
	}
	if f.Histogram {
		f.count(complexity, 1)
	}
	if complexity > f.listed() {
		return
	}
	named := []find{{complexity, f.field.MinPoly(f.m, slices.Clone(generator()))}}
	addition := tally{minimal: named}
	if complexity <= f.Bound {
		addition.within = named
	}
	f.add(f.m, &addition)
	for best := f.best.Load(); int64(complexity) < best && !f.best.CompareAndSwap(best, int64(complexity)); {
		best = f.best.Load()
	}
}
