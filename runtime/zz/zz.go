// Package zz holds polynomials and matrices over the integers.
//
// Values are immutable and safe for concurrent use. They share no memory with
// the integers that callers pass in or get back. A call that takes a context
// keeps to the limits of package task and returns soon after the context ends.
//
// Every result is exact. Where an algorithm works modulo primes, a proven bound
// or a final check decides how many it takes.
package zz

import (
	"errors"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/polytext"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/internal/crt"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

var (
	// ErrDivisionByZero reports a division by the zero polynomial.
	ErrDivisionByZero = ff.ErrDivisionByZero
	// ErrNotIntegral reports a result that would need fractions.
	ErrNotIntegral = errors.New("not integral")
	// ErrSingular reports a matrix whose determinant is zero.
	ErrSingular = errors.New("the matrix is singular")
)

// Stored integers are never changed, so values share them freely, these two most of all.
var zero, one = new(big.Int), big.NewInt(1)

// intOverhead is the storage of a big.Int and a pointer to it, without its digits.
const intOverhead = 40

func fromInt(n int) *big.Int { return big.NewInt(int64(n)) }

func isUnit(c *big.Int) bool { return c.BitLen() == 1 }

func clone(c *big.Int) *big.Int { return new(big.Int).Set(c) }

func negate(c *big.Int) *big.Int { return new(big.Int).Neg(c) }

func add(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }

func sub(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

// mul returns a * b within the limits.
func mul(m *work.Meter, a, b *big.Int) *big.Int { return polytext.Integers{Meter: m}.Mul(a, b) }

func gcd(m *work.Meter, a, b *big.Int) *big.Int {
	m.Tick(200 + a.BitLen())
	return work.Must(integer.GCD(m.Context(), a, b))
}

func xgcd(m *work.Meter, a, b *big.Int) (g, x, y *big.Int) {
	m.Tick(500 + a.BitLen())
	g, x, y, err := integer.XGCD(m.Context(), a, b)
	work.Check(err)
	return g, x, y
}

// exactQuotient returns a / b, and false when that is no integer. b is not zero.
func exactQuotient(m *work.Meter, a, b *big.Int) (*big.Int, bool) {
	quotient, remainder := quoRem(m, a, b)
	return quotient, remainder.Sign() == 0
}

// quoRem is big.Int.QuoRem in steps that can be cancelled.
func quoRem(m *work.Meter, a, b *big.Int) (quotient, remainder *big.Int) {
	return polytext.Integers{Meter: m}.QuoRem(a, b)
}

// addMul adds a * b to sum, which the caller owns, and overwrites scratch.
func addMul(m *work.Meter, sum, a, b, scratch *big.Int) {
	const long = 1000 // words, past which one product needs to be cancellable
	if len(a.Bits()) > long && len(b.Bits()) > long {
		sum.Add(sum, mul(m, a, b))
		return
	}
	m.Tick(20 + len(a.Bits())*len(b.Bits()) + len(sum.Bits()))
	sum.Add(sum, scratch.Mul(a, b))
}

func mapInts(values []*big.Int, image func(*big.Int) *big.Int) []*big.Int {
	images := make([]*big.Int, len(values))
	for i, c := range values {
		images[i] = zero
		if c.Sign() != 0 {
			images[i] = image(c)
		}
	}
	return images
}

// cloneAll returns copies that a caller may change.
func cloneAll(values []*big.Int) []*big.Int {
	copies := make([]*big.Int, len(values))
	for i, c := range values {
		copies[i] = clone(c)
	}
	return copies
}

func zeros(n int) []*big.Int {
	values := make([]*big.Int, n)
	for i := range values {
		values[i] = zero
	}
	return values
}

// maxBits returns the length of the longest of the values.
func maxBits(values []*big.Int) (bits int) {
	for _, c := range values {
		bits = max(bits, c.BitLen())
	}
	return bits
}

// A budget holds a value to the limits while its integers are made one by one.
type budget struct {
	m           *work.Meter
	bits, bytes int // the limits, which are slow to look up
	spent       int
}

func newBudget(m *work.Meter) *budget {
	limits := m.Limits()
	return &budget{m: m, bits: limits.IntegerBits, bytes: limits.Bytes}
}

// keep counts c against the limits and returns it.
func (b *budget) keep(c *big.Int) *big.Int {
	if c.Sign() == 0 {
		return zero
	}
	if b.spent += intOverhead + c.BitLen()/8; b.spent > b.bytes || c.BitLen() > b.bits {
		b.m.CheckBits(c.BitLen())
		b.m.CheckBytes(b.spent, 1)
	}
	return c
}

// release takes back what keep counted for c.
func (b *budget) release(c *big.Int) {
	if c.Sign() != 0 {
		b.spent -= intOverhead + c.BitLen()/8
	}
}

// mix adds a word to a hash that is the same on every run and machine.
func mix(hash uint32, value uint32) uint32 { return (hash ^ hash>>15 ^ value) * 0x9e3779b1 }

func hashInts(hash uint32, values []*big.Int) uint32 {
	const largestPrime32 = 1<<32 - 5
	for _, c := range values {
		hash = mix(hash, uint32(crt.Residue(c, largestPrime32)))
	}
	return hash
}
