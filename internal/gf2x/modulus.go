package gf2x

import (
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// shortWords is the longest residue whose arithmetic runs on the stack, and on
// amd64 in one unrolled kernel.
const shortWords = 9

// A Modulus does arithmetic modulo a polynomial x^n + tail, reducible or not.
// Residues have exactly ceil(n/64) words and degree below n. A result may be
// stored over an operand. A Modulus is safe for concurrent use. Mul, Square and
// Reduce take no meter, so their callers tick.
//
// It reduces by Barrett's method, whose two products shrink with the tail, or
// by shifts when the tail has few terms.
type Modulus struct {
	n, words int
	whole    []uint64
	tail     []uint64
	inverse  []uint64 // words words of the fraction in x^n / whole, trimmed
	terms    []int    // the exponents of the tail, if shifts are faster
	short    shortModulus
}

// A shortModulus lays a Modulus out for the unrolled kernels, which read pairs of words.
type shortModulus struct {
	down, up      [2]uint64 // the shifts that divide by x^n, each twice
	mask          [2]uint64 // the bits of a residue in its last pair
	tail, inverse [shortWords + 1]uint64
	words         int
	tailWords     int
}

// NewModulus prepares arithmetic modulo poly. It fails if poly is constant.
func NewModulus(m *work.Meter, poly []uint64) *Modulus {
	n := Degree(poly)
	if n < 1 {
		work.Failf("a modulus needs degree at least 1")
	}
	words := wordsFor(n)
	store := make([]uint64, 3*words+1)
	tail, inverse, whole := store[:words], store[words:2*words], store[2*words:]
	copy(whole, poly)
	Extract(tail, poly, 0, n)
	// x^n / poly = 1 + tail/x^n + (tail/x^n)^2 + ..., and only n places matter.
	if 2*Degree(tail) < n {
		XorShifted(inverse, tail, words<<6-n)
	} else {
		s := borrow(divideScratch(words + 1))
		reciprocal(m, inverse, whole, *s)
		s.release()
	}
	f := &Modulus{n: n, words: words, whole: trim(whole), tail: trim(tail), inverse: trim(inverse)}
	f.terms = f.termsToShiftBy()
	if words <= shortWords {
		f.short.set(f)
	}
	return f
}

func (k *shortModulus) set(f *Modulus) {
	k.words, k.tailWords = f.words, len(f.tail)
	up := uint64(-f.n & 63)
	k.up, k.down = [2]uint64{up, up}, [2]uint64{64 - up, 64 - up}
	k.mask[0] = ^uint64(0)
	k.mask[(f.words-1)&1] = topMask(f.n)
	copy(k.tail[:], f.tail)
	copy(k.inverse[:], f.inverse)
}

// termsToShiftBy returns the exponents of the tail, or nil if products reduce faster.
func (f *Modulus) termsToShiftBy() []int {
	const mostShifts = 64
	gap := f.n - Degree(f.tail)
	rounds := (f.n + gap - 1) / gap
	weight := Weight(f.tail)
	if weight >= min(mostShifts, len(f.tail)*tuning[active].productCost)/max(1, rounds-1) {
		return nil
	}
	terms := make([]int, 0, weight)
	for i, word := range f.tail {
		for ; word != 0; word &= word - 1 {
			terms = append(terms, i<<6+bits.TrailingZeros64(word))
		}
	}
	return terms
}

// Mul sets dst to the residue of a * b.
func (f *Modulus) Mul(dst, a, b []uint64) { f.mul(dst, a, b) }

// Square sets dst to the residue of a * a.
func (f *Modulus) Square(dst, a []uint64) { f.mul(dst, a, a) }

// mulUnfused is Mul as a product followed by a reduction.
func (f *Modulus) mulUnfused(dst, a, b []uint64) {
	switch {
	case f.words == 1:
		dst[0] = f.reduceWord(mulWord(a[0], b[0]))
	case f.words <= shortWords:
		var local [8 * shortWords]uint64
		f.mulWith(dst, a, b, local[:])
	default:
		s := borrow(f.scratchWords())
		f.mulWith(dst, a, b, *s)
		s.release()
	}
}

func (f *Modulus) scratchWords() int { return 6*f.words + 1 + mulScratch(f.words) }

func (f *Modulus) mulWith(dst, a, b []uint64, s scratch) {
	wide, s := s.take(2 * f.words)
	a, b = a[:f.words], b[:f.words]
	if &a[0] == &b[0] {
		square(wide, a)
	} else {
		a, b = trim(a), trim(b)
		clear(wide[len(a)+len(b):])
		mul(nil, wide[:len(a)+len(b)], a, b, s)
	}
	f.reduceWide(wide, s)
	copy(dst[:f.words], wide)
}

// reduceWord returns the residue of a polynomial of degree below 2n, for n up to 64.
func (f *Modulus) reduceWord(hi, lo uint64) uint64 {
	k := &f.short
	top := hi<<k.up[0] | lo>>k.down[0]
	carry, _ := mulWord(top, k.inverse[0])
	_, multiple := mulWord(top^carry, k.tail[0])
	return (lo ^ multiple) & k.mask[0]
}

// reduceWide leaves in the first half of wide, which has twice the words of a
// residue and degree below 2n, its residue. The second half is left arbitrary.
func (f *Modulus) reduceWide(wide []uint64, s scratch) {
	top, s := s.take(f.words)
	last := f.words - 1
	if f.terms == nil {
		Extract(top, wide, f.n, f.n)
		buffer, s := s.take(f.words + 1)
		q := quotient(nil, buffer, top, f.inverse, f.words, s)
		addProduct(nil, wide[:f.words], q, f.tail, 0, s)
		wide[last] &= topMask(f.n)
		return
	}
	for excess := Degree(wide) + 1 - f.n; excess > 0; excess = Degree(wide) + 1 - f.n {
		top = top[:wordsFor(excess)]
		Extract(top, wide, f.n, excess)
		wide[last] &= topMask(f.n)
		clear(wide[f.words:])
		for _, exponent := range f.terms {
			XorShifted(wide, top, exponent)
		}
		wide = wide[:min(len(wide), f.words+len(top)+1)]
	}
}

// Reduce sets dst to the residue of a, which may have any length.
func (f *Modulus) Reduce(dst, a []uint64) {
	dst, a = dst[:f.words], trim(a)
	excess := Degree(a) + 1 - f.n
	if excess <= 0 {
		assign(dst, a)
		return
	}
	space := borrow(2*len(a) + f.scratchWords() + divideScratch(len(f.whole)))
	wide, s := space.take(max(len(a), 2*f.words))
	assign(wide, a)
	if excess <= f.n {
		f.reduceWide(wide, s)
	} else {
		q, s := s.take(wordsFor(excess))
		divide(nil, q, wide, f.whole, s)
	}
	copy(dst, wide)
	space.release()
}

// Inverse sets dst to the inverse of a. If a is not a unit it reports false
// and leaves dst alone.
func (f *Modulus) Inverse(m *work.Meter, dst, a []uint64) bool {
	switch {
	case f.words == 1:
		inverse, ok := inverseWord(a[0], f.short.tail[0], f.n)
		if ok {
			dst[0] = inverse
		}
		return ok
	case f.words <= shortWords:
		var local [20 * shortWords]uint64
		return f.inverseWith(m, dst, a, local[:])
	}
	s := borrow(euclidScratch(len(f.whole)))
	ok := f.inverseWith(m, dst, a, *s)
	s.release()
	return ok
}

func (f *Modulus) inverseWith(m *work.Meter, dst, a []uint64, s scratch) bool {
	g, inverse := gcd(m, a[:f.words], f.whole, 1, s)
	if Degree(g) != 0 {
		return false
	}
	assign(dst[:f.words], inverse)
	return true
}
