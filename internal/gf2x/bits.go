// Package gf2x computes with bit-packed polynomials over GF(2).
//
// A polynomial is a []uint64 whose bit i is the coefficient of x^i. Inputs may
// be empty or have leading zero words, and are never modified. Returned slices
// are fresh and have no leading zero words. A *work.Meter may be nil.
//
// The inner loops are kernels with a portable form and assembly forms, chosen
// by what the CPU offers. The build tag purego leaves the assembly out.
package gf2x

import "math/bits"

// wordsFor returns the number of words that hold n bits.
func wordsFor(n int) int { return (n + 63) >> 6 }

// topMask selects the bits below n in the last of wordsFor(n) words.
func topMask(n int) uint64 { return ^uint64(0) >> (-n & 63) }

// trim drops leading zero words.
func trim(a []uint64) []uint64 {
	n := len(a)
	for n > 0 && a[n-1] == 0 {
		n--
	}
	return a[:n]
}

// clone returns a fresh trimmed copy.
func clone(a []uint64) []uint64 { return append([]uint64(nil), trim(a)...) }

// assign sets dst to as much of a as fits.
func assign(dst, a []uint64) { clear(dst[copy(dst, a):]) }

// Degree returns the degree of a, or -1 if a is zero.
func Degree(a []uint64) int {
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != 0 {
			return i<<6 + bits.Len64(a[i]) - 1
		}
	}
	return -1
}

// Weight returns the number of terms of a.
func Weight(a []uint64) int {
	weight := 0
	for _, word := range a {
		weight += bits.OnesCount64(word)
	}
	return weight
}

// Dot returns the inner product, 0 or 1, of two bit vectors of equal length.
func Dot(a, b []uint64) uint64 {
	b = b[:len(a)]
	var sum uint64
	for i, word := range a {
		sum ^= word & b[i]
	}
	return uint64(bits.OnesCount64(sum) & 1)
}

// Xor sets dst to a + b. The lengths are equal, and dst may be a or b.
func Xor(dst, a, b []uint64) { xor(dst, a[:len(dst)], b[:len(dst)]) }

// XorShifted adds src * x^shift to dst, dropping the bits that land outside it.
// The two do not overlap.
func XorShifted(dst, src []uint64, shift int) {
	if len(src) == 0 {
		return
	}
	// Word i of dst takes the top of src[i+skip] and the bottom of the next word.
	skip, down := -shift>>6, uint(-shift&63)
	if i := -1 - skip; 0 <= i && i < len(dst) {
		dst[i] ^= src[0] << (64 - down)
	}
	last := len(src) - 1 - skip
	if low, high := max(0, -skip), min(len(dst), last); low < high {
		addFunnel(dst[low:high], src[low+skip:high+skip+1], down)
	}
	if 0 <= last && last < len(dst) {
		dst[last] ^= src[len(src)-1] >> down
	}
}

// Extract sets dst to count bits of src, starting at bit from. Bits past the
// end of src are zero, and so is the rest of dst. The two do not overlap.
func Extract(dst, src []uint64, from, count int) {
	clear(dst)
	used := wordsFor(count)
	XorShifted(dst[:min(used, len(dst))], src, -from)
	if 0 < used && used <= len(dst) {
		dst[used-1] &= topMask(count)
	}
}

// Reverse sets dst to the low n bits of src in reverse order, and zeroes the
// rest of dst. The two do not overlap.
func Reverse(dst, src []uint64, n int) {
	used := wordsFor(n)
	for i := range used {
		dst[i] = bits.Reverse64(wordBelow(src, n-i<<6))
	}
	clear(dst[used:])
}

// wordBelow returns bits end-64 to end-1 of a; those outside a are zero.
func wordBelow(a []uint64, end int) uint64 {
	i, up := end>>6, uint(end&63)
	var word uint64
	if uint(i) < uint(len(a)) {
		word = a[i] << 1 << (63 - up)
	}
	if uint(i-1) < uint(len(a)) {
		word |= a[i-1] >> up
	}
	return word
}
