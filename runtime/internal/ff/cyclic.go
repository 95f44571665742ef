package ff

import (
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// Inflate returns f(x^stride).
func (f Poly) Inflate(stride int) Poly {
	v := f.k.NewVec(max(f.Degree(), 0)*stride + 1)
	for i := range f.length {
		f.k.Put(v, i*stride, f.Coeff(i))
	}
	return f.k.Poly(v)
}

// Cyclotomic returns the n-th cyclotomic polynomial over f.
func (f *Field) Cyclotomic(m *work.Meter, n int) Poly {
	cyclotomic := f.Linear(f.One())
	for _, power := range word.Factor(uint64(n)) {
		cyclotomic = cyclotomic.Inflate(int(power.Prime)).Div(m, cyclotomic)
		n /= int(power.Prime)
	}
	return cyclotomic.Inflate(n)
}

// CyclicFactors returns the distinct monic irreducible factors of x^n - 1, in order.
func (f *Field) CyclicFactors(m *work.Meter, n int) []Poly {
	part, _ := f.SplitCharacteristic(n)
	source := FixedSource()
	var factors []Poly
	for _, divisor := range Divisors(part) {
		q := f.OrderMod(divisor)
		// Coefficients that are constant on the orbits of i -> q*i are fixed by the Frobenius map.
		factors = append(factors, f.Cyclotomic(m, divisor).splitByTraces(m, OrderMod(q, divisor), func(ring *Ring) Elem {
			fixed, seen := f.NewVec(divisor), make([]bool, divisor)
			for start := range divisor {
				if seen[start] {
					continue
				}
				for i, c := start, f.Random(source); !seen[i]; i = i * q % divisor {
					seen[i] = true
					f.Put(fixed, i, c)
				}
			}
			return ring.Residue(m, f.Poly(fixed))
		})...)
	}
	slices.SortFunc(factors, Poly.Compare)
	return factors
}

// Divisors returns the divisors of a positive n, ascending.
func Divisors(n int) []int {
	var divisors []int
	for _, d := range word.Divisors(uint64(n)) {
		divisors = append(divisors, int(d))
	}
	return divisors
}

// OrderMod returns the multiplicative order of q modulo d, to which it is coprime.
func OrderMod(q, d int) int {
	if d == 1 {
		return 1
	}
	return int(word.OrderMod(uint64(q), uint64(d)))
}

// Idempotent returns the residue that is 1 modulo part and 0 modulo the rest of
// the modulus, to which part is coprime.
func (r *Ring) Idempotent(m *work.Meter, part Poly) Elem {
	rest, local := r.modulus.Div(m, part), NewRing(m, part)
	return r.Residue(m, rest.Mul(m, r.k.Poly(local.Inv(m, local.Residue(m, rest)))))
}
