package gf2x

import "math/bits"

// A tier is a set of kernels. A CPU that runs one tier runs those below it.
type tier int

const (
	tierPortable  tier = iota
	tierCarryless      // PCLMULQDQ with AVX2 and BMI2, or PMULL
	tierWide           // VPCLMULQDQ with AVX-512
)

// active is the tier in use. Only tests change it.
var active = bestTier()

// tuning holds the measured figures by which a tier chooses algorithms.
var tuning = [...]struct {
	karatsubaWords int // the shortest operands worth splitting
	productCost    int // one word product, in units of the shift and sum of one word
	leapBits       int // the least drop in degree worth a half-gcd
}{
	tierPortable:  {6, 8, 3000},
	tierCarryless: {24, 4, 6000},
	tierWide:      {48, 1, 40000},
}

// mulWordPortable uses integer products of operands that keep every fourth
// bit. The gaps hold sums up to 15, so the top four bits of a go separately.
func mulWordPortable(a, b uint64) (hi, lo uint64) {
	const comb = 0x1111111111111111
	const short = comb >> 4
	a0, a1, a2, a3 := a&short, a&(short<<1), a&(short<<2), a&(short<<3)
	b0, b1, b2, b3 := b&comb, b&(comb<<1), b&(comb<<2), b&(comb<<3)
	top := a &^ (1<<60 - 1)
	hi, lo = sumOfProducts(top, b0, top, b1, top, b2, top, b3)
	h, l := sumOfProducts(a0, b0, a1, b3, a2, b2, a3, b1)
	hi, lo = hi^h&comb, lo^l&comb
	h, l = sumOfProducts(a0, b1, a1, b0, a2, b3, a3, b2)
	hi, lo = hi^h&(comb<<1), lo^l&(comb<<1)
	h, l = sumOfProducts(a0, b2, a1, b1, a2, b0, a3, b3)
	hi, lo = hi^h&(comb<<2), lo^l&(comb<<2)
	h, l = sumOfProducts(a0, b3, a1, b2, a2, b1, a3, b0)
	return hi ^ h&(comb<<3), lo ^ l&(comb<<3)
}

// sumOfProducts returns the exclusive or of four integer products.
func sumOfProducts(a0, b0, a1, b1, a2, b2, a3, b3 uint64) (hi, lo uint64) {
	h0, l0 := bits.Mul64(a0, b0)
	h1, l1 := bits.Mul64(a1, b1)
	h2, l2 := bits.Mul64(a2, b2)
	h3, l3 := bits.Mul64(a3, b3)
	return h0 ^ h1 ^ h2 ^ h3, l0 ^ l1 ^ l2 ^ l3
}

// addColumnsPortable adds to dst every a[i] * b[j] with i+j >= from, at word
// i+j-from, as far as dst reaches. So dst gains the words of a * b starting at
// from, except that dst[0] lacks the carry from the column below.
// from may be negative.
func addColumnsPortable(dst, a, b []uint64, from int) {
	var carry uint64
	for k := range dst {
		column := from + k
		sum := carry
		carry = 0
		for i := max(0, column-len(b)+1); i < min(len(a), column+1); i++ {
			hi, lo := mulWordPortable(a[i], b[column-i])
			sum, carry = sum^lo, carry^hi
		}
		dst[k] ^= sum
	}
}

// squarePortable sets dst, twice as long as a, to the square of a.
func squarePortable(dst, a []uint64) {
	for i, word := range a {
		dst[2*i], dst[2*i+1] = spread(uint32(word)), spread(uint32(word>>32))
	}
}

// spread moves bit i to bit 2i.
func spread(half uint32) uint64 {
	x := uint64(half)
	x = (x | x<<16) & 0x0000ffff0000ffff
	x = (x | x<<8) & 0x00ff00ff00ff00ff
	x = (x | x<<4) & 0x0f0f0f0f0f0f0f0f
	x = (x | x<<2) & 0x3333333333333333
	return (x | x<<1) & 0x5555555555555555
}

func xorPortable(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = a[i] ^ b[i]
	}
}

// addFunnelPortable adds src >> down to dst. src is one word longer than dst,
// and down is below 64.
func addFunnelPortable(dst, src []uint64, down uint) {
	low, rest := src[0], src[1:][:len(dst)]
	for i, high := range rest {
		dst[i] ^= low>>(down&63) | high<<1<<(^down&63)
		low = high
	}
}

// transformPortable replaces u and v, whose equal length is a positive
// multiple of blockWords, by the combinations p and q of them.
func transformPortable(u, v []uint64, p, q combination) {
	var carryU, carryV uint64
	for i, x := range u {
		y := v[i]
		hi, lo := p.apply(x, y)
		u[i], carryU = lo^carryU, hi
		hi, lo = q.apply(x, y)
		v[i], carryV = lo^carryV, hi
	}
}

func (c combination) apply(u, v uint64) (hi, lo uint64) {
	if u|v == 0 {
		return 0, 0
	}
	hiU, loU := mulWord(uint64(uint32(c)), u)
	hiV, loV := mulWord(uint64(c>>32), v)
	return hiU ^ hiV, loU ^ loV
}

// leadingStepsPortable runs Euclid's algorithm on the leading words x and y of
// two polynomials for as long as those words decide it. It returns the last two
// remainders as combinations of the polynomials. x has 64 bits and y over 32.
func leadingStepsPortable(x, y uint64) (p, q combination) {
	p, q = 1, 1<<32
	for y>>32 != 0 {
		shift := (bits.Len64(x) - bits.Len64(y)) & 63
		x ^= y << shift
		p ^= q << shift
		// A branch here would be mispredicted every other step.
		_, less := bits.Sub64(x, y, 0)
		swap := (p ^ q) & combination(-less)
		x, y, p, q = max(x, y), min(x, y), p^swap, q^swap
	}
	return p, q
}
