package normal

import (
	"context"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// Method is a test of normality. All give the same answer by independent means.
type Method int

const (
	// Fastest picks the quickest test, and keeps tables when a field is asked often.
	Fastest Method = iota
	// Standard checks that no maximal divisor of x^n - 1 annihilates the element.
	Standard
	// Matrix checks the rank of the conjugates.
	Matrix
	// GCD checks that the polynomial whose coefficients are the conjugates is coprime to x^n - 1.
	GCD
	// Trace checks that the trace polynomial is coprime to x^n - 1.
	Trace
)

// IsNormal reports whether the conjugates of x are a basis over the base field.
func IsNormal(ctx context.Context, x *gf.Element) (bool, error) {
	return IsNormalOver(ctx, x, 1, Fastest)
}

// IsNormalOver reports whether x is normal over the intermediate field of the given degree.
func IsNormalOver(ctx context.Context, x *gf.Element, over int, method Method) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		f, words := raw.Element(x)
		return isNormalOver(m, f, words, over, method)
	})
}

// IsNormalPoly reports whether g is irreducible with roots that are normal over
// the intermediate field of the given degree.
func IsNormalPoly(ctx context.Context, g *gf.Poly, over int, method Method) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		f := stemField(m, raw.Poly(g))
		return f != nil && isNormalOver(m, f, f.Gen(), over, method)
	})
}

// stemField returns the field that g defines, or nil when g is not irreducible.
func stemField(m *work.Meter, g ff.Poly) *ff.Field {
	if !g.IsIrreducible(m) {
		return nil
	}
	return ff.Extend(m, g.Monic(m), "", nil)
}

// IsNormal reports whether b consists of the conjugates of one element, in any order.
func (b *Basis) IsNormal(ctx context.Context) (bool, error) { return work.Run(ctx, b.isOrbit) }

func (b *Basis) isOrbit(m *work.Meter) bool {
	if b.conjugate {
		return true
	}
	sorted := func(rows ff.Matrix) []ff.Elem {
		return slices.SortedFunc(slices.Chunk(rows.Words(), b.field.Words()), ff.Compare)
	}
	return slices.EqualFunc(sorted(b.matrix(m)), sorted(b.field.Conjugates(m, b.first, b.Len())), slices.Equal)
}

func isNormal(m *work.Meter, f *ff.Field, x ff.Elem) bool { return isNormalOver(m, f, x, 1, Fastest) }

func hasUnitTraceMatrix(m *work.Meter, f *ff.Field, x ff.Elem) bool {
	return !ff.IsZero(f.Trace(m, x)) && cyclicRing(m, f).IsUnit(m, selfCorrelation(m, f, x))
}

func isNormalOver(m *work.Meter, f *ff.Field, x ff.Elem, over int, method Method) bool {
	f.CheckSubfield(over)
	switch {
	case method == Fastest && isWarm(f):
		return subfieldOf(m, f, over).obstacles(m).holding(m, x, f.Base().Zero()) < 0
	case (method == Fastest || method == Trace) && over == 1:
		return hasUnitTraceMatrix(m, f, x)
	}
	count := f.Degree() / over
	conjugates := strideConjugates(m, f, x, over, count)
	switch method {
	case Standard:
		return !slices.ContainsFunc(subfieldOf(m, f, over).cofactors(m), func(cofactor ff.Poly) bool {
			return ff.IsZero(annihilate(m, f, cofactor, conjugates))
		})
	case Matrix:
		return spanOver(m, subfieldOf(m, f, over), conjugates).Rank(m) == f.Degree()
	case Trace:
		conjugates = mapRows(m, f, conjugates, func(y ff.Elem) ff.Vec { return f.TraceOver(m, f.Product(x, y), over) })
	case Fastest, GCD:
	default:
		work.Failf("unknown method %d", method)
	}
	return f.Poly(conjugates.Words()).GCD(m, f.Binomial(count, f.One())).Degree() == 0
}

// annihilate returns the sum of the rows weighted by the coefficients of g,
// which lie in f or in its base field.
func annihilate(m *work.Meter, f *ff.Field, g ff.Poly, rows ff.Matrix) ff.Elem {
	if g.Field().Equal(f.Base()) {
		return rows.Combine(m, f.Base().Slice(g.Vec(), 0, rows.Rows()))
	}
	m.Tick(rows.Rows() * f.Cost())
	return f.Dot(g.Vec(), rows.Words()[:len(g.Vec())])
}

// spanOver returns rows that span, over the base field, what the given rows span over s.
func spanOver(m *work.Meter, s *subfield, rows ff.Matrix) ff.Matrix {
	f, degree := s.field, s.degree
	if degree == 1 {
		return rows
	}
	span := ff.NewTable(m, f.Base(), degree*rows.Rows(), f.Degree())
	for i := range rows.Rows() {
		copy(span.Words()[i*degree*f.Words():], f.Powers(m, rows.Row(i), s.generator, degree).Words())
	}
	return span
}

// decisiveDegrees returns the degrees of the intermediate fields that decide
// complete normality. Over any other, x^(n/d) - 1 has the same factors as over
// GF(q), so normality over GF(q) carries up.
func decisiveDegrees(k *ff.Field, n int, qMod func(int) int) []int {
	return slices.DeleteFunc(ff.Divisors(n), func(d int) bool {
		part, _ := k.SplitCharacteristic(n / d)
		return d > 1 && coprime(d, ff.OrderMod(qMod(part), part))
	})
}

func isCompletelyNormal(m *work.Meter, f *ff.Field, x ff.Elem) bool {
	return !slices.ContainsFunc(decisiveDegrees(f, f.Degree(), f.Base().OrderMod), func(d int) bool {
		return !isNormalOver(m, f, x, d, Fastest)
	})
}

// IsCompletelyNormal reports whether x is normal over every intermediate field.
func IsCompletelyNormal(ctx context.Context, x *gf.Element) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		f, words := raw.Element(x)
		return isCompletelyNormal(m, f, words)
	})
}

// IsCompletelyNormalPoly reports whether g is irreducible with completely normal roots.
func IsCompletelyNormalPoly(ctx context.Context, g *gf.Poly) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		f := stemField(m, raw.Poly(g))
		return f != nil && isCompletelyNormal(m, f, f.Gen())
	})
}
