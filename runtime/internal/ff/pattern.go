package ff

import (
	"iter"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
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
}

// First returns the least polynomial that matches.
func (p Pattern) First(m *work.Meter) (Poly, bool) {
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
		for i := range n {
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

// firstValue returns the least value worth trying at free place index, and
// false when no value there and at the free places below gives a match.
func (s *patternScan) firstValue(index, left int) (Elem, bool) {
	k, n := s.Field, s.Degree
	if n == 1 || k.bits {
		return k.One(), true
	}
	k.Put(s.vec, s.free[index], k.One())
	lowerMayFill := left != 1 && (left != 2 || s.free[0] != 0)
	stride, affine, middle := uint64(n), s.isPowerOfP(n), 0
	for i := 1; i < n; i++ {
		if _, fixed := s.Fixed[i]; !IsZero(k.At(s.vec, i)) || !fixed && i < s.free[index] && lowerMayFill {
			stride, affine, middle = word.GCD(stride, uint64(i)), affine && s.isPowerOfP(i), i
		}
	}
	s.m.Tick(10 * n)
	switch {
	case stride > 1 && (s.Primitive || !s.allowsStride(int(stride))):
		return nil, false
	case !affine && s.free[index] == 0 && s.needsOuterConstant(middle == 0):
		return k.Gen(), true
	case !affine:
		return k.One(), true
	// The Frobenius map permutes the roots of an affine polynomial by an affine
	// map, which is a single cycle only on a line, or on a plane over GF(2)
	// where its linear part has order 2.
	case n != 4 && n != work.Size(k.Characteristic()), n == 4 && middle == 1 && k.dim%2 == 0:
		return nil, false
	case s.free[index] == 0:
		return s.firstAffineConstant()
	}
	return k.One(), true
}

// needsOuterConstant reports that no constant term from the base of the
// coefficient field gives a match. Those come first, and may be very many.
func (s *patternScan) needsOuterConstant(binomial bool) bool {
	k, n := s.Field, uint64(s.Degree)
	if k.n == 1 || s.Primitive {
		return k.n > 1
	}
	if index := new(big.Int).Quo(k.GroupOrder(), k.k.GroupOrder()); binomial {
		return word.GCD(index.Mod(index, new(big.Int).SetUint64(n)).Uint64(), n) > 1
	}
	for i := range s.Degree {
		if k.k.Length(k.At(s.vec, i)) > 1 {
			return false
		}
	}
	return word.GCD(uint64(k.n), n) > 1
}

func (s *patternScan) isPowerOfP(n int) bool {
	part, _ := s.Field.SplitCharacteristic(n)
	return part == 1
}

// firstAffineConstant uses that the constants which make an affine polynomial
// reducible form a subspace, so the least of the others is a power of p.
func (s *patternScan) firstAffineConstant() (Elem, bool) {
	k := s.Field
	for place := range k.dim {
		c := k.FromInt(s.m, k.prime.OrderPower(s.m, place))
		if k.Put(s.vec, 0, c); k.Poly(s.vec).IsIrreducible(s.m) {
			return c, true
		}
	}
	return nil, false
}

// allowsStride reports whether g(x^stride) can be irreducible: each prime of
// stride must divide the order of the roots of g, and 4 likewise (Serret).
func (s *patternScan) allowsStride(stride int) bool {
	dividesGroup := func(d int) bool {
		return word.PowMod(uint64(s.Field.OrderMod(d)), uint64(s.Degree/stride), uint64(d)) == 1
	}
	for _, power := range word.Factor(uint64(stride)) {
		if !dividesGroup(int(power.Prime)) {
			return false
		}
	}
	return stride%4 != 0 || dividesGroup(4)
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
	if s.isEvenTrinomial() || !s.allowsConstant() || !f.IsIrreducible(s.m) || s.Primitive && !f.HasPrimitiveRoots(s.m) {
		return true
	}
	return s.yield(f.Slice(0, f.length))
}

// isEvenTrinomial reports a binary trinomial that has an even number of factors
// or is a square, by Swan's theorem.
func (s *patternScan) isEvenTrinomial() bool {
	n := s.Degree
	if !s.Field.bits || s.Field.Weight(s.vec) != 3 {
		return false
	}
	k := s.Field.Poly(s.vec).Slice(0, n).Degree()
	if n%2 == 1 && k%2 == 1 {
		k = n - k
	}
	switch {
	case n%2 == 0:
		return k%2 == 0 || n != 2*k && n/2*k%4 <= 1
	case 2*n%k == 0:
		return n%8 == 1 || n%8 == 7
	}
	return n%8 == 3 || n%8 == 5
}
