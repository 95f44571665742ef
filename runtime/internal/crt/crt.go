// Package crt rebuilds integers from their residues modulo word primes.
package crt

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Residue returns c modulo p, from 0 to p - 1.
func Residue(c *big.Int, p uint64) (rest uint64) {
	words := c.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		high, low := rest, uint64(words[i])
		if bits.UintSize == 32 {
			high, low = rest>>32, rest<<32|low
		}
		_, rest = bits.Div64(high, low, p)
	}
	if c.Sign() < 0 && rest != 0 {
		return p - rest
	}
	return rest
}

// ResidueIn returns c as an element of a prime field of one word.
func ResidueIn(m *work.Meter, k *ff.Field, c *big.Int) uint64 {
	m.Tick(5 + 5*len(c.Bits()))
	return Residue(c, k.Order().Uint64())
}

// Remainders rebuilds integers from their residues, a prime at a time.
type Remainders struct {
	m       *work.Meter
	modulus *big.Int
	Values  []*big.Int // each the one nearest zero in its class
}

// New returns count integers of which nothing is known yet.
func New(m *work.Meter, count int) *Remainders {
	const bytesPerInteger = 48
	m.CheckBytes(count, bytesPerInteger)
	values := make([]*big.Int, count)
	for i := range values {
		values[i] = new(big.Int)
	}
	return &Remainders{m, big.NewInt(1), values}
}

// Include takes in the residues modulo a new prime, missing ones being zero,
// and reports whether the values had them already.
func (r *Remainders) Include(k *ff.Field, residues []uint64) (unchanged bool) {
	p := k.Order().Uint64()
	inverse := k.Inv(r.m, ff.Elem{ResidueIn(r.m, k, r.modulus)})[0]
	var step, scratch big.Int
	unchanged = true
	for i, value := range r.Values {
		gap := p - ResidueIn(r.m, k, value)
		if i < len(residues) {
			gap += residues[i]
		}
		digit := int64(word.MulMod(gap, inverse, p))
		if digit == 0 {
			continue
		}
		if unchanged {
			unchanged = false
			r.m.CheckBits(r.modulus.BitLen())
			r.m.CheckBytes(len(r.Values), r.modulus.BitLen()/8)
		}
		if digit > int64(p/2) {
			digit -= int64(p)
		}
		value.Add(value, scratch.Mul(r.modulus, step.SetInt64(digit)))
	}
	r.modulus.Mul(r.modulus, k.Order())
	return unchanged
}

// Determines reports whether integers of magnitude at most 2^bound are known by now.
func (r *Remainders) Determines(bound float64) bool {
	return float64(r.modulus.BitLen()) >= math.Ceil(bound)+3
}
