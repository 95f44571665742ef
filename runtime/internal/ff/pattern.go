package ff

import (
	"iter"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Pattern describes monic irreducible polynomials of one degree.
type Pattern struct {
	Field  *Field
	Degree int
	// Terms is the exact number of nonzero terms, or 0 for any number.
	Terms int
	// Fixed prescribes coefficients by exponent, below Degree.
	Fixed map[int]Elem
	// NonzeroTrace asks for a nonzero coefficient of x^(Degree-1).
	NonzeroTrace bool
	// Primitive asks for primitive roots.
	Primitive bool

	firstOnly bool
}

// First returns the least polynomial that matches.
func (p Pattern) First(m *work.Meter) (Poly, bool) {
	p.firstOnly = true
	for f := range p.All(m) {
		return f, true
	}
	return Poly{}, false
}

// All yields the matching polynomials in order. It skips whole families that
// theory rules out, which matters when the field is too large to scan.
func (p Pattern) All(m *work.Meter) iter.Seq[Poly] {
	return func(yield func(Poly) bool) {
		k, n := p.Field, p.Degree
		s := patternScan{Pattern: p, m: m, yield: yield, vec: k.NewVec(n + 1)}
		s.tracker = m.Track("polynomials", 0)
		defer s.tracker.Finish()
		k.Put(s.vec, n, k.One())
		s.free = make([]int, 0, n)
		for i := range n {
			m.Tick(10)
			required := i == 0 && n > 1 || i == n-1 && p.NonzeroTrace
			if c, ok := p.Fixed[i]; !ok {
				s.free = append(s.free, i)
				if required {
					s.required = append(s.required, i)
				}
			} else if k.Put(s.vec, i, c); required && IsZero(c) {
				return
			}
		}
		if _, ok := p.Fixed[0]; ok && !s.allowsConstant() || k.bits && n > 1 && p.Terms > 0 && p.Terms%2 == 0 {
			return
		}
		if k.bits && s.isAlwaysSquare() {
			return
		}
		if p.Terms == 0 {
			s.place(len(s.free), -1)
		} else if left := p.Terms - k.Weight(s.vec); left >= 0 {
			s.place(len(s.free), left)
		}
	}
}

type patternScan struct {
	Pattern
	m        *work.Meter
	tracker  *work.Tracker
	yield    func(Poly) bool
	vec      Vec
	free     []int // exponents without a prescribed coefficient, ascending
	required []int // those of them that cannot stay zero
}

// place tries each way to fill the first count free places with left more
// terms, any number when left is negative. It reports whether to go on.
func (s *patternScan) place(count, left int) bool {
	k := s.Field
	// The highest of the next terms cannot lie below a required one.
	lowest, owed := max(left-1, 0), 0
	for _, exponent := range s.required {
		if index, _ := slices.BinarySearch(s.free, exponent); index < count {
			lowest, owed = max(lowest, index), owed+1
		}
	}
	if left <= 0 && owed == 0 && !s.try() {
		return false
	}
	if left >= 0 && left < max(owed, 1) {
		return true
	}
	if left == owed && left > 0 {
		count = lowest + 1
	}
	for index := lowest; index < count; index++ {
		exponent := s.free[index]
		c, more := s.firstValue(index, left)
		for ; more; more = k.Next(c) {
			s.m.Tick(50)
			if k.Put(s.vec, exponent, c); !s.place(index, left-1) {
				return false
			}
		}
		k.Put(s.vec, exponent, k.Zero())
	}
	return true
}

// allowsConstant checks that the norm of a primitive root would be primitive.
func (s *patternScan) allowsConstant() bool {
	if !s.Primitive {
		return true
	}
	norm := s.Field.At(s.vec, 0)
	if s.Degree%2 == 1 {
		norm = s.Field.Negative(norm)
	}
	return s.Field.IsPrimitive(s.m, norm)
}

func (s *patternScan) try() bool {
	s.tracker.Add(1)
	f := s.Field.Poly(s.vec)
	if !s.allowsConstant() || !f.IsIrreducible(s.m) || s.Primitive && !f.HasPrimitiveRoots(s.m) {
		return true
	}
	return s.yield(f.Slice(0, f.length))
}
