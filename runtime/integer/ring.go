package integer

import (
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// limbs holds a residue in Montgomery form, least significant word first.
type limbs []uint64

// A ring computes modulo an odd n at a fixed width. Its mul, add and sub do not
// allocate, and their result may be one of their operands. It serves one goroutine.
type ring struct {
	meter      *work.Meter
	modulus    *big.Int
	n, scratch limbs
	negInverse uint64 // -1/n modulo 2^64
	one        limbs
}

func newRing(m *work.Meter, n *big.Int) *ring {
	r := &ring{meter: m, modulus: n, n: make(limbs, max((n.BitLen()+63)/64, len(narrow{})))}
	r.n.fill(n)
	r.scratch, r.negInverse = r.zero(), -word.Inverse(r.n[0])
	r.one = r.from(big.NewInt(1))
	return r
}

func (x limbs) fill(n *big.Int) {
	bytes := n.FillBytes(make([]byte, 8*len(x)))
	for i := range x {
		x[i] = binary.BigEndian.Uint64(bytes[8*(len(x)-1-i):])
	}
}

// raw returns the stored number, which is the residue times a unit.
func (x limbs) raw() *big.Int {
	bytes := make([]byte, 0, 8*len(x))
	for i := len(x) - 1; i >= 0; i-- {
		bytes = binary.BigEndian.AppendUint64(bytes, x[i])
	}
	return new(big.Int).SetBytes(bytes)
}

func (r *ring) zero() limbs { return make(limbs, len(r.n)) }

func (r *ring) from(n *big.Int) limbs {
	r.meter.Tick(mulCost(r.modulus))
	x, shifted := r.zero(), new(big.Int).Lsh(n, uint(64*len(r.n)))
	x.fill(shifted.Mod(shifted, r.modulus))
	return x
}

// common returns the greatest common divisor of x and the modulus.
func (r *ring) common(x limbs) *big.Int { return gcd(r.meter, x.raw(), r.modulus) }

// invert returns 1/x, or else the divisor that x shares with the modulus.
func (r *ring) invert(x limbs) (inverse limbs, divisor *big.Int) {
	common, cofactor := bezout(r.meter, x.raw(), r.modulus)
	if !isOne(common) {
		return nil, common
	}
	return r.from(cofactor.Lsh(cofactor, uint(64*len(r.n)))), nil
}

// mulAdd returns the two words of a*b + c + d.
func mulAdd(a, b, c, d uint64) (high, low uint64) {
	high, low = bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	high, _ = bits.Add64(high, 0, carry)
	low, carry = bits.Add64(low, d, 0)
	high, _ = bits.Add64(high, 0, carry)
	return high, low
}

func (r *ring) mul(z, x, y limbs) {
	if len(z) == len(narrow{}) {
		r.meter.Tick(30)
		(*narrow)(z).mul((*narrow)(x), (*narrow)(y), (*narrow)(r.n), r.negInverse)
		return
	}
	n := r.n
	t, x := r.scratch[:len(n)], x[:len(n)]
	clear(t)
	var top uint64
	for _, digit := range y {
		r.meter.Tick(3 * len(n))
		carry, low := mulAdd(x[0], digit, t[0], 0)
		multiple := low * r.negInverse
		excess, _ := mulAdd(n[0], multiple, low, 0)
		for j := 1; j < len(n); j++ {
			carry, low = mulAdd(x[j], digit, t[j], carry)
			excess, t[j-1] = mulAdd(n[j], multiple, low, excess)
		}
		t[len(n)-1], top = bits.Add64(carry, excess, top)
	}
	r.reduce(z, t, top)
}

// reduce sets z to top*2^width + t, which is below 2n, modulo n.
func (r *ring) reduce(z, t limbs, top uint64) {
	r.addModulus(z, subLimbs(z, t, r.n)&^top)
}

func (r *ring) add(z, x, y limbs) {
	if len(z) == len(narrow{}) {
		(*narrow)(z).add((*narrow)(x), (*narrow)(y), (*narrow)(r.n))
		return
	}
	var carry uint64
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	r.reduce(z, z, carry)
}

func (r *ring) sub(z, x, y limbs) {
	if len(z) == len(narrow{}) {
		(*narrow)(z).subtract(x[0], x[1], x[2], x[3], 0, (*narrow)(y), (*narrow)(r.n))
		return
	}
	r.addModulus(z, subLimbs(z, x, y))
}

// addModulus adds n to z if bit is 1. It masks because a branch is unpredictable.
func (r *ring) addModulus(z limbs, bit uint64) {
	var carry uint64
	for i, digit := range r.n[:len(z)] {
		z[i], carry = bits.Add64(z[i], digit&-bit, carry)
	}
}

func subLimbs(z, x, y limbs) (borrow uint64) {
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}
