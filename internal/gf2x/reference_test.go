package gf2x

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

// The reference arithmetic works one bit at a time on big integers.

func toBig(a []uint64) *big.Int {
	z := new(big.Int)
	for i := 64*len(a) - 1; i >= 0; i-- {
		z.SetBit(z, i, uint(a[i/64]>>(i%64)&1))
	}
	return z
}

// toWords returns the low words of z.
func toWords(z *big.Int, words int) []uint64 {
	a := make([]uint64, words)
	for i := range 64 * words {
		a[i/64] |= uint64(z.Bit(i)) << (i % 64)
	}
	return a
}

func plainMul(a, b *big.Int) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for i := range a.BitLen() {
		if a.Bit(i) == 1 {
			sum.Xor(sum, term.Lsh(b, uint(i)))
		}
	}
	return sum
}

func plainDivMod(a, b *big.Int) (q, r *big.Int) {
	q, r = new(big.Int), new(big.Int).Set(a)
	for term := new(big.Int); r.BitLen() >= b.BitLen(); {
		shift := r.BitLen() - b.BitLen()
		q.SetBit(q, shift, 1)
		r.Xor(r, term.Lsh(b, uint(shift)))
	}
	return q, r
}

func plainMod(a, b *big.Int) *big.Int {
	_, r := plainDivMod(a, b)
	return r
}

func plainXGCD(a, b *big.Int) (g, s *big.Int) {
	s, next := big.NewInt(int64(a.Sign())), new(big.Int)
	for b.Sign() != 0 {
		q, r := plainDivMod(a, b)
		a, b, s, next = b, r, next, s.Xor(s, plainMul(q, next))
	}
	return a, s
}

// exact returns z without leading zero words.
func exact(z *big.Int) []uint64 { return toWords(z, wordsFor(z.BitLen())) }

type source struct{ *rand.Rand }

func newSource() source { return source{rand.New(rand.NewPCG(2, 571))} }

// below returns a polynomial of degree below n, in wordsFor(n) words.
func (r source) below(n int) []uint64 {
	a := make([]uint64, wordsFor(n))
	for i := range a {
		a[i] = r.Uint64()
	}
	if n > 0 {
		a[len(a)-1] &= topMask(n)
	}
	return a
}

// monic returns x^n plus terms of degree below tail.
func (r source) monic(n, tail int) []uint64 {
	a := make([]uint64, wordsFor(n+1))
	copy(a, r.below(min(n, tail)))
	a[n/64] |= 1 << (n % 64)
	return a
}

// dirty returns words that a result has to overwrite.
func (r source) dirty(words int) []uint64 { return r.below(64 * words) }

func sparse(exponents ...int) []uint64 {
	z := new(big.Int)
	for _, exponent := range exponents {
		z.SetBit(z, exponent, 1)
	}
	return exact(z)
}

// eachTier runs check with every set of kernels this CPU has.
func eachTier(check func(label string)) {
	best := bestTier()
	defer func() { active = best }()
	for active = tierPortable; active <= best; active++ {
		check(fmt.Sprint("tier ", active))
	}
}

// boundaries are bit lengths around word, vector and algorithm boundaries.
func boundaries() []int {
	sizes := []int{0, 1, 2, 31, 32, 33, 63, 64, 65, 127, 128, 129, 163, 192, 256, 257, 511, 512, 513, 576, 577, 1025, 1400}
	if testing.Short() {
		return sizes
	}
	return append(sizes, 3700, 7300)
}
