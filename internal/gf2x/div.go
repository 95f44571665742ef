package gf2x

import "github.com/gfsh-lang/gfsh/internal/work"

// DivMod returns the quotient and remainder of a by b. It fails if b is zero.
func DivMod(m *work.Meter, a, b []uint64) (q, r []uint64) {
	b, r = trim(b), clone(a)
	if len(b) == 0 {
		work.Failf("division by zero")
	}
	gap := Degree(r) - Degree(b)
	if gap < 0 {
		return nil, r
	}
	q = make([]uint64, wordsFor(gap+1))
	s := borrow(divideScratch(len(b)))
	divide(m, q, r, b, *s)
	s.release()
	return q, trim(r)
}

// divideScratch returns the scratch that divide uses for a divisor of n words.
func divideScratch(n int) int { return 4*max(n, 4*blockWords) + mulScratch(n) }

// divide reduces r modulo the trimmed b in place, and sets q, which is just long
// enough, to the quotient. It finds a block of quotient words at a time.
func divide(m *work.Meter, q, r, b []uint64, s scratch) {
	// A block shorter than the quotient needs a less precise reciprocal.
	block := min((len(q)+2)/3, max(len(b), 4*blockWords))
	inverse, s := s.take(block)
	reciprocal(m, inverse, b, s)
	buffer, s := s.take(block + 1)
	n := Degree(b)
	for end := len(q); end > 0; end -= block {
		at := max(0, end-block)
		part := q[at:end]
		Extract(part, r, n+at<<6, len(part)<<6)
		copy(part, quotient(m, buffer, part, trim(inverse), block, s))
		addProduct(m, r[at:], part, b, 0, s)
	}
}

// quotient returns top * (1 + inverse/x^(64*words)) without its fraction,
// in buffer, which is longer than top.
func quotient(m *work.Meter, buffer, top, inverse []uint64, words int, s scratch) []uint64 {
	buffer = buffer[:len(top)+1]
	copy(buffer[1:], top)
	addProduct(m, buffer, top, inverse, words-1, s)
	return buffer[1:]
}

// reciprocal sets dst to the leading words of the fraction in x^n / b, a series
// 1 + c1/x + c2/x^2 + ... where n is the degree of b.
//
// Newton's step in characteristic 2 takes a reciprocal g to g*g*b.
func reciprocal(m *work.Meter, dst, b []uint64, s scratch) {
	words, n := len(dst), Degree(b)
	if words == 1 {
		dst[0] = reciprocalWord(wordBelow(b, n))
		return
	}
	half := (words + 1) / 2
	reciprocal(m, dst[:half], b, s)
	squared, s := s.take(2 * half)
	square(squared, dst[:half])
	squared = squared[2*half-words:]
	fraction, s := s.take(words)
	Extract(fraction, b, n-words<<6, words<<6)
	buffer, s := s.take(words + 1)
	xor(dst, quotient(m, buffer, squared, trim(fraction), words, s), fraction)
}

// reciprocalWord is reciprocal for one word; fraction holds the 64 coefficients
// below the leading one.
func reciprocalWord(fraction uint64) uint64 {
	inverse := fraction // right in its first bit, and each step doubles that
	for range 6 {
		squared := spread(uint32(inverse >> 32))
		hi, _ := mulWord(squared, fraction)
		inverse = squared ^ fraction ^ hi
	}
	return inverse
}
