package normal

import (
	"iter"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// hasSelfDualNormalBasis is the criterion of Lempel and Weinberger.
func hasSelfDualNormalBasis(evenCharacteristic bool, n int) bool {
	return n%2 == 1 || evenCharacteristic && n%4 == 2
}

// selfDualiser returns a c with c * mirror(c) * traces = 1 in the cyclic ring,
// for the trace polynomial of a normal element e. Then c(e) is self-dual.
func selfDualiser(m *work.Meter, f *ff.Field, traces ff.Vec) ff.Vec {
	k, n, ring := f.Base(), f.Degree(), cyclicRing(m, f)
	distinct, repeats := f.SplitCharacteristic(n)
	simple := ff.CyclicRing(m, k, distinct)
	target := simple.Inv(m, simple.Residue(m, k.Poly(traces)))
	var c ff.Vec
	if f.IsEven() {
		c = ring.Lift(cyclicSqrt(m, k, target, distinct))
	} else {
		c = ring.Lift(normPreimage(m, f, simple, target))
	}
	// c is right modulo x^distinct - 1, which leaves a symmetric 1 + nilpotent.
	left := ring.Product(ring.Product(c, k.Mirror(c, n)), traces)
	if !f.IsEven() {
		return ring.Product(c, ring.PowInt(m, left, repeats/2))
	}
	// Here the nilpotent part squares to zero, so half of its terms cancel it.
	mend := ring.One()
	for i := 1; repeats == 2 && 2*i < distinct; i++ {
		k.Put(mend, i, k.At(left, i))
		k.Put(mend, i+distinct, k.At(left, i))
	}
	return ring.Product(c, mend)
}

// cyclicSqrt returns the square root modulo x^n - 1, for odd n in characteristic 2.
func cyclicSqrt(m *work.Meter, k *ff.Field, a ff.Vec, n int) ff.Vec {
	root := k.NewVec(n)
	for i := range n {
		k.Put(root, i, k.Sqrt(m, k.At(a, 2*i%n)))
	}
	return root
}

// normPreimage solves c * mirror(c) = target in the cyclic ring without
// repeated factors, one field of it at a time. The characteristic is odd.
func normPreimage(m *work.Meter, f *ff.Field, ring *ff.Ring, target ff.Vec) ff.Vec {
	k, c, source := f.Base(), ring.Zero(), ff.FixedSource()
	for _, factor := range cyclicFactors(m, f) {
		local := ring.One()
		switch order := factor.Compare(factor.Reversed(factor.Degree() + 1).Monic(m)); {
		case order < 0:
			local = target // and 1 modulo the reciprocal factor
		case order == 0:
			field := ff.Extend(m, factor, "", nil)
			mirror := func(a ff.Elem) ff.Elem { return field.Residue(m, k.Poly(k.Mirror(ring.Lift(a), ring.Degree()))) }
			// Half of all z leave a quotient whose square root the mirror fixes.
			for z := field.One(); ; z = field.Random(source) {
				if ff.IsZero(z) {
					continue
				}
				root := field.Sqrt(m, field.Quotient(m, field.Residue(m, k.Poly(target)), field.Product(z, mirror(z))))
				if ff.Compare(root, mirror(root)) == 0 {
					local = ring.Lift(field.Product(z, root))
					break
				}
			}
		}
		k.Add(c, c, ring.Product(local, ring.Idempotent(m, factor)))
	}
	return c
}

// selfDualGenerators yields the least generator of each self-dual normal basis.
// The first is constructed from the field's first normal element. The rest come
// from random ones, which the construction spreads evenly over all the bases.
func selfDualGenerators(m *work.Meter, f *ff.Field) iter.Seq[ff.Elem] {
	return func(yield func(ff.Elem) bool) {
		k, n, ring := f.Base(), f.Degree(), cyclicRing(m, f)
		total := work.Size(work.Must(CountSelfDualNormalBases(m.Context(), k.Order(), n)))
		seen, source := map[string]bool{}, ff.FixedSource()
		for z := ring.One(); len(seen) < total; z = k.RandomVec(source, n) {
			if !ring.IsUnit(m, z) {
				continue
			}
			frame := frameOf(m, f)
			traces := ring.Product(ring.Product(z, k.Mirror(z, n)), frame.traces)
			x := frame.element(m, ring.Product(z, selfDualiser(m, f, traces)))
			for _, signed := range []ff.Elem{x, f.Negative(x)} {
				least := f.LeastConjugate(m, signed)
				if key := f.ToInt(m, least).Text(62); !seen[key] {
					m.CheckList(len(seen) + 1)
					if seen[key] = true; !yield(least) {
						return
					}
				}
			}
		}
	}
}
