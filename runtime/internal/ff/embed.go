package ff

import (
	"math/big"
	"slices"
	"sync"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// RootOf returns a root of g, a monic irreducible over the base field whose
// degree divides that of f. The other roots are its conjugates.
func (f *Field) RootOf(m *work.Meter, g Poly) Elem {
	k, degree := f.k, g.Degree()
	if g.Equal(f.modulus) {
		return f.Gen()
	}
	// Tr(c*x), as a polynomial in x modulo g, takes base-field values at the
	// roots. Its powers of x come from the small field, which is the saving.
	small := Extend(m, g, "", nil)
	powers := small.Conjugates(m, small.Gen(), degree).Transpose(m)
	source, rest := FixedSource(), g.Over(f)
	for rest.Degree() > 1 {
		conjugates := f.Conjugates(m, f.TraceOver(m, f.Random(source), degree), degree)
		ring := NewRing(m, rest)
		trace := ring.Residue(m, f.Poly(powers.Mul(m, conjugates).words))
		// Without a random shift, roots r and -r could have the same character for every c.
		f.AddAt(trace, 0, f.Lift(k.Random(source)))
		if part := ring.separate(m, trace, k); part.Degree() > 0 && part.Degree() < rest.Degree() {
			if 2*part.Degree() > rest.Degree() {
				part = rest.Div(m, part)
			}
			rest = part
		}
	}
	return f.Negative(rest.Coeff(0))
}

// embeddings holds the image of the generator of each field embedded so far.
type embeddings struct{ images sync.Map }

// Embeds reports whether k is isomorphic to a subfield of f.
func (f *Field) Embeds(k *Field) bool { return f.prime.Equal(k.prime) && f.dim%k.dim == 0 }

// Embed maps x of k into f by one fixed homomorphism, which leaves the fields
// that their towers share unchanged.
func (f *Field) Embed(m *work.Meter, k *Field, x Elem) Elem {
	switch {
	case f.Contains(k):
		return f.Lift(x)
	case !f.IsPrime() && f.k.Embeds(k):
		return f.Lift(f.k.Embed(m, k, x))
	}
	cache := Cached(f, func() *embeddings { return new(embeddings) })
	slot, _ := cache.images.LoadOrStore(k.id, new(work.Lazy[Elem]))
	image := slot.(*work.Lazy[Elem]).Get(func() Elem { return f.generatorImage(m, k) })
	return f.Evaluate(m, f.embedPoly(m, k.k.Poly(x)), image)
}

func (f *Field) embedPoly(m *work.Meter, g Poly) Poly {
	if f.Contains(g.k) {
		return g
	}
	return g.Map(f, func(c Elem) Elem { return f.Embed(m, g.k, c) })
}

// generatorImage picks the root of k's modulus that stands for its generator:
// the norm of f's generator if that is a root, as it is between Conway fields,
// and otherwise the least root.
func (f *Field) generatorImage(m *work.Meter, k *Field) Elem {
	modulus := f.embedPoly(m, k.modulus)
	norm := f.Pow(m, f.Gen(), new(big.Int).Quo(f.GroupOrder(), k.GroupOrder()))
	if IsZero(f.Evaluate(m, modulus, norm)) {
		return norm
	}
	return modulus.Over(f).Roots(m)[0]
}

// inBase returns f over the base of its field, when all its coefficients lie there.
func (f Poly) inBase() (Poly, bool) {
	k := f.k
	if k.IsPrime() {
		return Poly{}, false
	}
	for i := range f.length {
		if k.k.Length(f.Coeff(i)) > 1 {
			return Poly{}, false
		}
	}
	return f.Map(k.k, func(c Elem) Elem { return k.k.At(c, 0) }), true
}

// rootsFromBase finds the roots in f of a polynomial over its base field. It
// factors there, which is far cheaper, and finds one root of each factor.
func (f *Field) rootsFromBase(m *work.Meter, g Poly) (roots []Elem) {
	for _, factor := range g.Factor(m) {
		if degree := factor.Poly.Degree(); f.n%degree == 0 {
			roots = slices.AppendSeq(roots, slices.Chunk(f.Conjugates(m, f.RootOf(m, factor.Poly), degree).words, f.words))
		}
	}
	return roots
}
