package zz

import (
	"iter"
	"math"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// largePrimes is where the primes for Chinese remaindering start.
const largePrimes = 1 << 61

// primeFields yields GF(p) for the odd primes p above an even start, in order.
// A vector over each has one word an entry.
func primeFields(m *work.Meter, start uint64) iter.Seq[*ff.Field] {
	return func(yield func(*ff.Field) bool) {
		for p := start + 1; ; p += 2 {
			if m.Tick(1000); word.IsPrime(p) && !yield(ff.Prime(new(big.Int).SetUint64(p))) {
				return
			}
		}
	}
}

// residue returns c modulo p, from 0 to p - 1.
func residue(c *big.Int, p uint64) (rest uint64) {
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

// residueIn returns c as an element of a field from primeFields.
func residueIn(m *work.Meter, k *ff.Field, c *big.Int) uint64 {
	m.Tick(5 + 5*len(c.Bits()))
	return residue(c, k.Order().Uint64())
}

// modulo returns f over a field from primeFields.
func (f *Poly) modulo(m *work.Meter, k *ff.Field) ff.Poly {
	v := k.NewVec(len(f.coeffs))
	for i, c := range f.coeffs {
		v[i] = residueIn(m, k, c)
	}
	return k.Poly(v)
}

// images yields f and g modulo each large prime that keeps their degrees.
func images(m *work.Meter, f, g *Poly) iter.Seq2[ff.Poly, ff.Poly] {
	return func(yield func(a, b ff.Poly) bool) {
		for k := range primeFields(m, largePrimes) {
			a, b := f.modulo(m, k), g.modulo(m, k)
			if a.Degree() == f.Degree() && b.Degree() == g.Degree() && !yield(a, b) {
				return
			}
		}
	}
}

// lift returns the integer polynomial with the same coefficients as f.
func lift(f ff.Poly) *Poly {
	coeffs := make([]*big.Int, f.Degree()+1)
	for i, c := range f.Vec() {
		coeffs[i] = new(big.Int).SetUint64(c)
	}
	return wrap(coeffs)
}

// remainders rebuilds integers from their residues, a prime at a time.
type remainders struct {
	m       *work.Meter
	modulus *big.Int
	values  []*big.Int // each the one nearest zero in its class
}

func newRemainders(m *work.Meter, count int) *remainders {
	m.CheckBytes(count, intOverhead)
	return &remainders{m, big.NewInt(1), cloneAll(zeros(count))}
}

// include takes in the residues modulo a new prime, missing ones being zero,
// and reports whether the values had them already.
func (r *remainders) include(k *ff.Field, residues []uint64) (unchanged bool) {
	p := k.Order().Uint64()
	inverse := k.Inv(r.m, ff.Elem{residueIn(r.m, k, r.modulus)})[0]
	var step, scratch big.Int
	unchanged = true
	for i, value := range r.values {
		gap := p - residueIn(r.m, k, value)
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
			r.m.CheckBytes(len(r.values), r.modulus.BitLen()/8)
		}
		if digit > int64(p/2) {
			digit -= int64(p)
		}
		addMul(r.m, value, r.modulus, step.SetInt64(digit), &scratch)
	}
	r.modulus.Mul(r.modulus, k.Order())
	return unchanged
}

// determines reports whether integers of magnitude at most 2^bound are known by now.
func (r *remainders) determines(bound float64) bool {
	return float64(r.modulus.BitLen()) >= math.Ceil(bound)+3
}
