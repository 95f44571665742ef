// Package limbs is arithmetic modulo a number of several words, without allocation.
//
// A residue is exactly as many little-endian words as the modulus, and below it.
// A vector is residues side by side. Sums of products are reduced once.
package limbs

import "math/bits"

// MaxWords is the largest modulus. Past it, math/big's assembly is faster.
const MaxWords = 12

// Modulus is a number of 2 to MaxWords words.
type Modulus struct {
	normal []uint64 // shifted so that its top bit is set
	shift  uint
}

// wide holds a sum of products, and the word that normalising it adds.
type wide [2*MaxWords + 2]uint64

// New returns the modulus with these words, of which the last is not zero.
func New(words []uint64) *Modulus {
	m := &Modulus{append([]uint64(nil), words...), uint(bits.LeadingZeros64(words[len(words)-1]))}
	shiftLeft(m.normal, m.shift)
	return m
}

func shiftLeft(x []uint64, shift uint) {
	for i := len(x) - 1; i > 0; i-- {
		x[i] = x[i]<<shift | x[i-1]>>(64-shift)
	}
	x[0] <<= shift
}

// reduce sets dst to x modulo m by long division, overwriting x, whose last word is zero.
func (m *Modulus) reduce(dst, x []uint64) {
	size := len(m.normal)
	for len(x) > size+1 && x[len(x)-2] == 0 {
		x = x[:len(x)-1]
	}
	shiftLeft(x, m.shift)
	for top := len(x) - 1; top >= size; top-- {
		window := x[top-size : top+1]
		// With a normalised divisor, this guess is at most 2 too high.
		guess := ^uint64(0)
		if window[size] < m.normal[size-1] {
			guess, _ = bits.Div64(window[size], window[size-1], m.normal[size-1])
		}
		var carry, borrow uint64
		for i, word := range m.normal {
			high, low := bits.Mul64(word, guess)
			low, borrow = bits.Add64(low, carry, 0)
			high += borrow
			window[i], borrow = bits.Sub64(window[i], low, 0)
			carry = high + borrow
		}
		for window[size] -= carry; window[size] != 0; window[size] += carry {
			carry = 0
			for i, word := range m.normal {
				window[i], carry = bits.Add64(window[i], word, carry)
			}
		}
	}
	for i := range dst[:size] {
		dst[i] = x[i]>>m.shift | x[i+1]<<(64-m.shift)
	}
}

// Reduce sets dst to a number of at most twice the words of the modulus and one more.
func (m *Modulus) Reduce(dst, number []uint64) {
	var x wide
	copy(x[:], number)
	m.reduce(dst, x[:2*len(m.normal)+2])
}

// sum sets dst to addend plus the sum of count products. They pair the residues
// of a, in order, with those of b from word start, step words apart.
func (m *Modulus) sum(dst, addend, a, b []uint64, start, step, count int) {
	var (
		x                       wide
		low, middle, top, carry uint64
		size                    = len(m.normal)
	)
	a = a[:count*size]
	for column := range 2*size - 1 {
		if column < len(addend) {
			low, carry = bits.Add64(low, addend[column], 0)
			middle += carry
		}
		for i := max(column-size+1, 0); i <= min(column, size-1); i++ {
			for left, right := i, start+column-i; left < len(a); left, right = left+size, right+step {
				upper, lower := bits.Mul64(a[left], b[right])
				low, carry = bits.Add64(low, lower, 0)
				middle, carry = bits.Add64(middle, upper, carry)
				top, _ = bits.Add64(top, 0, carry)
			}
		}
		x[column], low, middle, top = low, middle, top, 0
	}
	x[2*size-1], x[2*size] = low, middle
	m.reduce(dst, x[:2*size+2])
}

// Dot sets dst to the inner product of two vectors. It may be one of their entries.
func (m *Modulus) Dot(dst, a, b []uint64) {
	m.sum(dst, nil, a, b, 0, len(m.normal), len(a)/len(m.normal))
}

// AddMul adds c times the vector a to dst. c is no part of dst.
func (m *Modulus) AddMul(dst, a, c []uint64) {
	for size := len(m.normal); len(a) > 0; dst, a = dst[size:], a[size:] {
		m.sum(dst, dst[:size], a, c, 0, 0, 1)
	}
}

// Convolve sets dst, which overlaps neither, to the product of two polynomials that are not empty.
func (m *Modulus) Convolve(dst, a, b []uint64) {
	size := len(m.normal)
	for at := 0; at <= len(a)+len(b)-2*size; at += size {
		first, last := max(at-len(b)+size, 0), min(at, len(a)-size)
		m.sum(dst[at:], nil, a[first:], b, at-first, -size, (last-first)/size+1)
	}
}
