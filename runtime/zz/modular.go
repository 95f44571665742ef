package zz

import (
	"iter"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/crt"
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

// modulo returns f over a field from primeFields.
func (f *Poly) modulo(m *work.Meter, k *ff.Field) ff.Poly {
	v := k.NewVec(len(f.coeffs))
	for i, c := range f.coeffs {
		v[i] = crt.ResidueIn(m, k, c)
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
