// Package limbs is arithmetic modulo a number of several words.
//
// A residue is exactly as many little-endian words as the modulus, and below it.
// A vector is residues side by side. Sums of products are reduced once.
package limbs

import (
	"math/bits"
	"slices"
)

// MaxWords is the largest modulus. Past it, math/big's assembly is faster.
const MaxWords = 16

// Modulus is a number of 2 to MaxWords words.
type Modulus struct {
	normal []uint64 // shifted so that its top bit is set
	shift  uint
	powers []uint64 // the residues of the weights of the high words of a wide
}

// wide holds a sum of products, and the word that normalising it adds.
type wide [2*MaxWords + 2]uint64

// New returns the modulus with these words, of which the last is not zero.
func New(words []uint64) *Modulus {
	size := len(words)
	m := &Modulus{slices.Clone(words), uint(bits.LeadingZeros64(words[size-1])), make([]uint64, (size+1)*size)}
	shiftLeft(m.normal, m.shift)
	for i := range size + 1 {
		var weight wide
		weight[size+i] = 1
		m.divide(m.powers[i*size:], weight[:size+i+2])
	}
	return m
}

func shiftLeft(x []uint64, shift uint) {
	for i := len(x) - 1; i > 0; i-- {
		x[i] = x[i]<<shift | x[i-1]>>(64-shift)
	}
	x[0] <<= shift
}

// reduce sets dst to x modulo m, overwriting x. The high words first fold down
// together, which leaves long division, whose steps wait for each other, only two.
func (m *Modulus) reduce(dst []uint64, x *wide) {
	size := len(m.normal)
	addProducts(x, x[size:2*size+1], m.powers, 1, size, 0, size)
	x[size+2] = 0
	m.divide(dst, x[:size+3])
}

// divide sets dst to x modulo m by long division, overwriting x, whose last word is zero.
func (m *Modulus) divide(dst, x []uint64) {
	size := len(m.normal)
	for len(x) > size+1 && x[len(x)-2] == 0 {
		x = x[:len(x)-1]
	}
	shiftLeft(x, m.shift)
	for top := len(x) - 1; top >= size; top-- {
		window := x[top-size : top+1]
		if window[size] == 0 && window[size-1] < m.normal[size-1] {
			continue
		}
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
	m.reduce(dst, &x)
}

// accumulate adds to x the products of the residues of a, in order, with those of b
// from word start, step words apart.
func (m *Modulus) accumulate(x *wide, a, b []uint64, start, step int) {
	if len(a) == 0 {
		return
	}
	size := len(m.normal)
	_, _ = b[start:start+size:len(b)], b[start+(len(a)/size-1)*step : len(b) : len(b)][:size] // the assembly checks no bounds
	low, high := x[2*size-1], x[2*size]
	addProducts(x, a, b, size, size, start, step)
	low, carry := bits.Add64(x[2*size-1], low, 0)
	x[2*size-1], x[2*size] = low, x[2*size]+high+carry
}

// accumulateCoefficient adds to x the coefficient at word at of the product of two polynomials.
func (m *Modulus) accumulateCoefficient(x *wide, a, b []uint64, at int) {
	size := len(m.normal)
	if first, end := max(at-len(b)+size, 0), min(at+size, len(a)); first < end {
		m.accumulate(x, a[first:end], b, at-first, -size)
	}
}

// Dot sets dst to the inner product of two vectors. It may be one of their entries.
func (m *Modulus) Dot(dst, a, b []uint64) {
	var x wide
	m.accumulate(&x, a, b, 0, len(m.normal))
	m.reduce(dst, &x)
}

// AddMul adds c times the vector a to dst. c is no part of dst.
func (m *Modulus) AddMul(dst, a, c []uint64) {
	for size := len(m.normal); len(a) > 0; dst, a = dst[size:], a[size:] {
		var x wide
		copy(x[:], dst[:size])
		m.accumulate(&x, a[:size], c, 0, 0)
		m.reduce(dst, &x)
	}
}

// Convolve sets dst, which overlaps neither, to the product of two polynomials that are not empty.
func (m *Modulus) Convolve(dst, a, b []uint64) {
	size := len(m.normal)
	for at := 0; at <= len(a)+len(b)-2*size; at += size {
		var x wide
		m.accumulateCoefficient(&x, a, b, at)
		m.reduce(dst[at:], &x)
	}
}

// ConvolveMod sets dst to the product of two polynomials of n coefficients, modulo
// x^n - tail. It reduces each coefficient once, from the highest down. dst may be a or b.
func (m *Modulus) ConvolveMod(dst, a, b, tail []uint64) {
	var room [128]uint64
	size, n := len(m.normal), len(a)
	product := slices.Grow(room[:0], 2*n)[:2*n-size]
	for at := len(product) - size; at >= 0; at -= size {
		var x wide
		m.accumulateCoefficient(&x, a, b, at)
		m.accumulateCoefficient(&x, tail, product[n:], at)
		m.reduce(product[at:], &x)
	}
	copy(dst, product[:n])
}
