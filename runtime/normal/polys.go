package normal

import (
	"context"
	"iter"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// WantedPoly lists what a monic irreducible polynomial must also be.
type WantedPoly struct {
	// Primitive, Normal and CompletelyNormal ask for roots with those properties.
	Primitive, Normal, CompletelyNormal bool
	// Coefficients prescribes values by exponent.
	Coefficients map[int]*gf.Element
	// Terms is the exact number of nonzero terms, or 0 for any number.
	Terms int
}

// AllPolys yields, least first, the monic irreducible polynomials of degree n
// over field with the wanted properties, or ends with an error.
func AllPolys(ctx context.Context, field *gf.Field, n int, wanted WantedPoly) iter.Seq2[*gf.Poly, error] {
	return work.Sequence(ctx, func(m *work.Meter, yield func(*gf.Poly) bool) {
		pattern := wanted.pattern(m, raw.Field(field), n)
		for g := range pattern.All(m) {
			if pattern.NonzeroTrace {
				f := ff.Extend(m, g, "", nil)
				if !hasUnitTraceMatrix(m, f, f.Gen()) || wanted.CompletelyNormal && !isCompletelyNormal(m, f, f.Gen()) {
					continue
				}
			}
			if !yield(raw.WrapPoly(g)) {
				return
			}
		}
	})
}

func (w WantedPoly) pattern(m *work.Meter, k *ff.Field, n int) ff.Pattern {
	ff.CheckExtensionDegree(m, n)
	if k.CheckDegree(m, n); w.Terms < 0 {
		work.Failf("the number of terms must be positive, not %d", w.Terms)
	}
	fixed := map[int]ff.Elem{}
	for exponent, value := range w.Coefficients {
		if exponent < 0 || exponent > n || exponent == n && !value.IsOne() {
			work.Failf("cannot prescribe %v at exponent %d of a monic polynomial of degree %d", value, exponent, n)
		}
		if exponent < n {
			fixed[exponent] = raw.In(k, value)
		}
	}
	return ff.Pattern{Field: k, Degree: n, Terms: w.Terms, Fixed: fixed, Primitive: w.Primitive, NonzeroTrace: w.Normal || w.CompletelyNormal}
}

// FindPoly returns the first of AllPolys, or nil when there is none.
func FindPoly(ctx context.Context, field *gf.Field, n int, wanted WantedPoly) (*gf.Poly, error) {
	for g, err := range AllPolys(ctx, field, n, wanted) {
		return g, err
	}
	return nil, nil
}
