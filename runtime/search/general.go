package search

import (
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

// reference is the fixed normal basis, as the matrices to and from its coordinates.
type reference struct{ toField, toCoords ff.Matrix }

// newReference returns false when there is no such basis.
func newReference(m *work.Meter, f *ff.Field, selfDual bool) (reference, bool) {
	x := work.Must(normal.Find(m.Context(), (*gf.Field)(f), normal.Wanted{SelfDual: selfDual}))
	if x == nil {
		return reference{}, false
	}
	rows := f.Conjugates(m, raw.In(f, x), f.Degree())
	inverse, _ := rows.Inverse(m)
	return reference{rows, inverse}, true
}

// basesPerUnit is the size of a unit of work on the general path.
const basesPerUnit = 1 << 12

// generalPlan walks a transversal one basis at a time, over any field.
type generalPlan struct {
	reference
	field      *ff.Field
	walk       *transversal
	first, end uint64
}

func newGeneralPlan(m *work.Meter, f *ff.Field, selfDual bool, shard Shard) plan {
	fixed, exists := newReference(m, f, selfDual)
	p := &generalPlan{reference: fixed, field: f}
	switch {
	case !exists:
		return p
	case selfDual:
		p.walk = orthogonalUnits(m, f)
	default:
		p.walk = allUnits(m, f)
	}
	p.first, p.end = shard.part(p.walk.size())
	return p
}

func (p *generalPlan) bases() uint64 { return p.end - p.first }
func (p *generalPlan) units() int    { return int((p.bases() + basesPerUnit - 1) / basesPerUnit) }

func (p *generalPlan) newWorker(m *work.Meter) func(int, *finder) {
	f, ring := p.field, p.walk.ring
	scale := scales{generalPlan: p, m: m, conjugate: f.Zero(), next: f.Zero(), product: f.Zero(), row: f.Zero()}
	x := f.Zero()
	// When a digit wraps round, these undo the steps that it took.
	rewind, rewindInverse := make([]ff.Elem, len(p.walk.axes)), make([]ff.Elem, len(p.walk.axes))
	for i, a := range p.walk.axes {
		rewind[i], rewindInverse[i] = ring.PowInt(m, a.inverse, int(a.count-1)), ring.PowInt(m, a.step, int(a.count-1))
	}
	return func(unit int, found *finder) {
		first := p.first + uint64(unit)*basesPerUnit
		c, inverse, digits := p.walk.at(m, first)
		for range min(basesPerUnit, p.end-first) {
			p.toField.CombineInto(x, c)
			found.offer(scale.weigh(x, inverse, found.counted()), func() ff.Elem { return x })
			found.bases++
			for i, a := range p.walk.axes {
				if digits[i]++; digits[i] < a.count {
					ring.Mul(c, c, a.step)
					ring.Mul(inverse, inverse, a.inverse)
					break
				}
				digits[i] = 0
				ring.Mul(c, c, rewind[i])
				ring.Mul(inverse, inverse, rewindInverse[i])
			}
		}
	}
}

// scales weighs multiplication tables, with scratch space for one goroutine.
type scales struct {
	*generalPlan
	m                             *work.Meter
	conjugate, next, product, row ff.Elem
}

// weigh returns the complexity of x = c(e), given the inverse of c, or any
// number above limit as soon as that is certain.
func (s *scales) weigh(x, inverse ff.Elem, limit int) int {
	f, n := s.field, s.field.Degree()
	copy(s.conjugate, x)
	weight := n // every row weighs at least 1
	for i := 0; 2*i <= n && weight <= limit; i++ {
		if i > 0 {
			f.Conjugate(s.m, s.next, s.conjugate)
			s.conjugate, s.next = s.next, s.conjugate
		} else if s.m.Tick(f.Cost()); f.Base().IsGF2() {
			continue // x^2 is the next conjugate
		}
		f.Mul(s.product, x, s.conjugate)
		s.toCoords.CombineInto(s.row, s.product)
		s.walk.ring.Mul(s.row, s.row, inverse)
		weight += copies(i, n) * (f.Base().Weight(s.row) - 1)
	}
	return weight
}

// copies returns how many rows weigh what row i does, for i up to n/2.
func copies(i, n int) int {
	if 2*i%n == 0 {
		return 1
	}
	return 2
}
