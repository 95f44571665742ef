package zp

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// MulInt returns a*b. Huge products take quasi-linear time and can be cancelled.
func MulInt(m *work.Meter, a, b *big.Int) *big.Int { return mulInt(m, a, b, hasVector) }

func mulInt(m *work.Meter, a, b *big.Int, vector bool) *big.Int {
	// math/big serves short operands, unless it would run too long to cancel.
	const longestUnmetered = 1 << 26
	crossover := 4000
	if vector {
		crossover = 200
	}
	lengthA, lengthB := (a.BitLen()+63)/64, (b.BitLen()+63)/64
	shorter, cost := min(lengthA, lengthB), work.Product(lengthA, lengthB)
	if shorter < 32 || shorter < crossover && cost < longestUnmetered {
		m.Tick(min(cost, longestUnmetered))
		return new(big.Int).Mul(a, b)
	}
	x := toWords(m, a)
	y := x
	if b != a {
		y = toWords(m, b)
	}
	length := lengthA + lengthB - 1
	t := newPlan(m, length, primesFor(math.MaxUint64, shorter), vector)
	residues := t.multiply(m, x, y, nil)
	t.digits(m, residues.words, 0, length)
	product := new(big.Int).SetBits(t.carry(m, residues.words, length))
	residues.release()
	if a.Sign() != b.Sign() {
		product.Neg(product)
	}
	return product
}

// bigWords is the number of big.Word in 64 bits.
const bigWords = 64 / bits.UintSize

func toWords(m *work.Meter, a *big.Int) []uint64 {
	words := make([]uint64, (a.BitLen()+63)/64)
	for i, word := range a.Bits() {
		m.Tick(1)
		words[i/bigWords] |= uint64(word) << (i % bigWords * bits.UintSize)
	}
	return words
}

// carry evaluates at 2^64 the polynomial with length coefficients, given as
// mixed radix digits.
func (t *plan) carry(m *work.Meter, digits []uint64, length int) []big.Word {
	words := make([]big.Word, (length+1)*bigWords)
	var sum wideSum
	for i := range length + 1 {
		m.Tick(8)
		if i < length {
			var value wideSum
			for j := t.primes - 1; j > 0; j-- {
				value = value.plus(digits[j*t.size+i], 1).times(transformPrimes[j-1].q)
			}
			sum = sum.add(value).plus(digits[i], 1)
		}
		for j := range bigWords {
			words[i*bigWords+j] = big.Word(sum.low >> (j * bits.UintSize))
		}
		sum = wideSum{sum.high, sum.top, 0}
	}
	return words
}

func (s wideSum) add(t wideSum) wideSum {
	low, carry := bits.Add64(s.low, t.low, 0)
	high, carry := bits.Add64(s.high, t.high, carry)
	return wideSum{low, high, s.top + t.top + carry}
}

func (s wideSum) times(c uint64) wideSum {
	top, high := bits.Mul64(s.high, c)
	return wideSum{0, high, top + s.top*c}.plus(s.low, c)
}
