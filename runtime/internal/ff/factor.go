package ff

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Power is a monic polynomial with its multiplicity.
type Power struct {
	Poly     Poly
	Exponent int
}

// Factor returns the monic irreducible factors of f, in order. f is not zero.
func (f Poly) Factor(m *work.Meter) []Power {
	var factors []Power
	source := FixedSource()
	for _, part := range f.Monic(m).squarefreeParts(m) {
		part.Poly.splitByDegree(m, func(product Poly, degree int) {
			for _, factor := range product.splitEqualDegree(m, degree, source) {
				factors = append(factors, Power{factor, part.Exponent})
			}
		})
	}
	slices.SortFunc(factors, func(a, b Power) int { return a.Poly.Compare(b.Poly) })
	return factors
}

// Roots returns the distinct roots of f, in order. f is not zero.
func (f Poly) Roots(m *work.Meter) []Elem {
	if f.Degree() < 1 {
		return nil
	}
	f = f.Monic(m)
	if lowered, ok := f.inBase(); ok {
		return slices.SortedFunc(slices.Values(f.k.rootsFromBase(m, lowered)), Compare)
	}
	k, ring := f.k, NewRing(m, f)
	linear := f.GCD(m, k.Poly(k.Difference(ring.frobeniusOfGen(m), ring.Gen())))
	var roots []Elem
	for _, factor := range linear.splitEqualDegree(m, 1, FixedSource()) {
		roots = append(roots, k.Negative(factor.Coeff(0)))
	}
	slices.SortFunc(roots, Compare)
	return roots
}

// squarefreeParts writes the monic f as a product of powers of coprime
// squarefree polynomials.
func (f Poly) squarefreeParts(m *work.Meter) []Power {
	var parts []Power
	for scale := 1; f.Degree() > 0; scale *= work.Size(f.k.Characteristic()) {
		repeated := f.GCD(m, f.Derivative())
		distinct := f.Div(m, repeated)
		for exponent := 1; distinct.Degree() > 0; exponent++ {
			higher := distinct.GCD(m, repeated)
			if higher.Degree() < distinct.Degree() {
				parts = append(parts, Power{distinct.Div(m, higher), exponent * scale})
			}
			distinct, repeated = higher, repeated.Div(m, higher)
			// While no factor runs out, divide by growing powers: x^100000 takes 17 steps.
			for power, times := higher, 1; higher.Degree() > 0; power, times = power.Mul(m, power), 2*times {
				quotient, rest := repeated.DivMod(m, power)
				if !rest.IsZero() {
					break
				}
				repeated, exponent = quotient, exponent+times
			}
		}
		f = repeated.characteristicRoot(m)
	}
	return parts
}

// characteristicRoot returns the p-th root of a p-th power.
func (f Poly) characteristicRoot(m *work.Meter) Poly {
	if f.Degree() <= 0 {
		return f
	}
	k, p := f.k, work.Size(f.k.Characteristic())
	exponent := new(big.Int).Quo(k.order, k.Characteristic())
	root := k.NewVec(f.Degree()/p + 1)
	for i := 0; i*p < f.length; i++ {
		k.Put(root, i, k.Pow(m, f.Coeff(i*p), exponent))
	}
	return k.Poly(root)
}

// splitByDegree passes on, for each degree, the product of the factors of that
// degree of the monic squarefree f. It takes baby steps x^(q^i) and giant steps
// x^(q^(j*steps)), whose differences cover a run of degrees with one gcd.
func (f Poly) splitByDegree(m *work.Meter, found func(product Poly, degree int)) {
	if f.Degree() == 1 {
		found(f, 1)
		return
	}
	k, ring := f.k, NewRing(m, f)
	steps := int(math.Ceil(math.Sqrt(float64(f.Degree()) / 2)))
	k.CheckVec(m, steps, f.Degree())
	baby := []Elem{ring.Gen(), ring.frobeniusOfGen(m)}
	for step := ring.frobeniusMap(m, baby[1], 1, steps); len(baby) <= steps; {
		baby = append(baby, step(baby[len(baby)-1]))
	}
	giant, term := baby[steps], ring.Zero()
	var leap func(Elem) Elem
	for top := steps; 2*(top-steps+1) <= f.Degree(); top += steps {
		if 5*f.Degree() < 4*ring.n {
			ring, leap = NewRing(m, f), nil
			for i := range baby {
				baby[i] = ring.Residue(m, k.Poly(baby[i]))
			}
			giant, term = ring.Residue(m, k.Poly(giant)), ring.Zero()
		}
		if top > steps {
			if leap == nil {
				leap = ring.frobeniusMap(m, baby[steps], steps, max((f.Degree()/2-top)/steps/2, 1))
			}
			giant = leap(giant)
		}
		product := ring.One()
		for _, small := range baby[:steps] {
			m.Tick(ring.cost)
			k.Sub(term, giant, small)
			ring.Mul(product, product, term)
		}
		run := f.GCD(m, k.Poly(product))
		if run.Degree() > 0 {
			f = f.Div(m, run)
		}
		for degree := top - steps + 1; run.Degree() > 0; degree++ {
			if run.Degree() < 2*degree {
				found(run, run.Degree())
				break
			}
			if part := run.GCD(m, k.Poly(k.Difference(giant, baby[top-degree]))); part.Degree() > 0 {
				found(part, degree)
				run = run.Div(m, part)
			}
		}
	}
	if f.Degree() > 0 {
		found(f, f.Degree())
	}
}

// splitEqualDegree factors a monic product of distinct irreducibles of one degree.
func (f Poly) splitEqualDegree(m *work.Meter, degree int, source rand.Source) []Poly {
	return f.splitByTraces(m, degree, func(ring *Ring) Elem {
		trace := f.k.RandomVec(source, ring.n)
		if degree == 1 {
			return trace
		}
		step := ring.frobeniusMap(m, ring.frobeniusOfGen(m), 1, degree)
		for i, conjugate := 1, trace; i < degree; i++ {
			conjugate = step(conjugate)
			trace = f.k.Sum(trace, conjugate)
		}
		return trace
	})
}

// splitByTraces is splitEqualDegree given a source of residues that are random
// constants modulo each factor (Cantor and Zassenhaus).
func (f Poly) splitByTraces(m *work.Meter, degree int, draw func(*Ring) Elem) []Poly {
	switch f.Degree() {
	case 0:
		return nil
	case degree:
		return []Poly{f}
	}
	ring := NewRing(m, f)
	for {
		if part := ring.separate(m, draw(ring), f.k); part.Degree() > 0 && part.Degree() < f.Degree() {
			return append(part.splitByTraces(m, degree, draw), f.Div(m, part).splitByTraces(m, degree, draw)...)
		}
	}
}

// separate returns about half of the factors of the modulus, given a residue
// whose value modulo each is random in the field values.
func (r *Ring) separate(m *work.Meter, a Elem, values *Field) Poly {
	if !values.even {
		character := r.Pow(m, a, new(big.Int).Rsh(values.order, 1))
		return r.modulus.GCD(m, r.k.Poly(r.k.Difference(character, r.One())))
	}
	trace := r.Lift(a)
	for range values.dim - 1 {
		m.Tick(r.cost)
		r.Square(trace, trace)
		r.k.Add(trace, trace, a)
	}
	return r.modulus.GCD(m, r.k.Poly(trace))
}
