package normal

import (
	"context"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// mapRows returns the table of the images of the rows.
func mapRows(m *work.Meter, f *ff.Field, rows ff.Matrix, image func(ff.Elem) ff.Vec) ff.Matrix {
	images := ff.NewTable(m, f.Base(), rows.Rows(), f.Degree())
	for i := range rows.Rows() {
		m.Tick(f.Cost())
		copy(images.Row(i), image(rows.Row(i)))
	}
	return images
}

// traceForms returns the matrix whose row i, times any y, is the trace of y times row i of rows.
func traceForms(m *work.Meter, f *ff.Field, rows ff.Matrix) ff.Matrix {
	return mapRows(m, f, rows, func(x ff.Elem) ff.Vec { return f.TraceForm(m, x) })
}

// scaledRows returns the rows, each multiplied by factor.
func scaledRows(m *work.Meter, f *ff.Field, rows ff.Matrix, factor ff.Elem) ff.Matrix {
	return mapRows(m, f, rows, func(x ff.Elem) ff.Vec { return f.Product(x, factor) })
}

// correlate returns n entries, of which entry i is Tr(x * y^(q^i)) for i below count.
func correlate(m *work.Meter, f *ff.Field, x, y ff.Elem, count int) ff.Vec {
	k, form := f.Base(), f.TraceForm(m, x)
	traces, trace := f.Zero(), k.Zero()
	f.EachConjugate(m, y, count, func(i int, conjugate ff.Elem) {
		k.DotInto(trace, form, conjugate)
		k.Put(traces, i, trace)
	})
	return traces
}

// selfCorrelation returns the vector of Tr(x^(1+q^i)), which is symmetric.
func selfCorrelation(m *work.Meter, f *ff.Field, x ff.Elem) ff.Vec {
	k, n := f.Base(), f.Degree()
	traces := correlate(m, f, x, x, n/2+1)
	for i := n/2 + 1; i < n; i++ {
		k.Put(traces, i, k.At(traces, n-i))
	}
	return traces
}

func (b *Basis) dualBasis(m *work.Meter) *Basis {
	return b.dual.Get(func() *Basis {
		f := b.field
		var dual *Basis
		if b.conjugate {
			dual = fromGenerator(f, dualGenerator(m, f, b.first))
		} else if b.isPowerBasis(m) {
			dual = fromRows(m, f, powerDual(m, f, b.matrix(m).Row(1)))
		} else {
			rows, _ := traceForms(m, f, b.matrix(m)).Transpose(m).Inverse(m)
			dual = fromRows(m, f, rows)
		}
		dual.dual.Get(func() *Basis { return b })
		return dual
	})
}

// dualGenerator inverts the circulant trace matrix of the normal element x.
func dualGenerator(m *work.Meter, f *ff.Field, x ff.Elem) ff.Elem {
	ring := cyclicRing(m, f)
	if frame := warmFrame(m, f); frame != nil {
		// For x = c(e) the trace matrix is c * mirror(c) * that of e, and c cancels.
		mirror := f.Base().Mirror(frame.coords(m, x), f.Degree())
		ring.Mul(mirror, mirror, frame.traces)
		ring.Invert(m, mirror, mirror)
		return frame.element(m, mirror)
	}
	return f.Linearized(m, f.Base().Poly(ring.Inv(m, selfCorrelation(m, f, x))), x)
}

// isPowerBasis reports whether b is 1, x, x^2, ... with at least two elements.
func (b *Basis) isPowerBasis(m *work.Meter) bool {
	if !ff.IsOne(b.first) || b.Len() < 2 {
		return false
	}
	rows := b.matrix(m)
	for i := 2; i < b.Len(); i++ {
		if m.Tick(b.field.Cost()); !slices.Equal(rows.Row(i), b.field.Product(rows.Row(i-1), rows.Row(1))) {
			return false
		}
	}
	return true
}

// cofactorRows returns the coefficients of g(X) / (X - x), for the minimal polynomial g of x.
func cofactorRows(m *work.Meter, f *ff.Field, x ff.Elem, g ff.Poly) ff.Matrix {
	rows, coefficient := ff.NewTable(m, f.Base(), f.Degree(), f.Degree()), f.Zero()
	for i := f.Degree() - 1; i >= 0; i-- {
		m.Tick(f.Cost())
		f.Mul(coefficient, coefficient, x)
		f.Base().AddAt(coefficient, 0, g.Coeff(i+1))
		copy(rows.Row(i), coefficient)
	}
	return rows
}

// powerDual returns the dual of the powers of x: those coefficients over g'(x).
func powerDual(m *work.Meter, f *ff.Field, x ff.Elem) ff.Matrix {
	g := f.MinPoly(m, x)
	return scaledRows(m, f, cofactorRows(m, f, x, g), f.Inv(m, f.Evaluate(m, g.Derivative(), x)))
}

// Dual returns the basis D with Tr(b[i] * D[j]) = 1 when i = j, and 0 otherwise.
func (b *Basis) Dual(ctx context.Context) (*Basis, error) { return work.Run(ctx, b.dualBasis) }

// ScaledDual is Dual for the form Tr(scale * b[i] * D[j]).
func (b *Basis) ScaledDual(ctx context.Context, scale *gf.Element) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f, factor := b.field, raw.In(b.field, scale)
		switch {
		case ff.IsZero(factor):
			work.Failf("the scale of a dual basis cannot be zero")
		case b.conjugate && f.Base().Length(factor) == 1:
			return fromGenerator(f, f.Quotient(m, b.dualBasis(m).first, factor))
		}
		return fromRows(m, f, scaledRows(m, f, b.dualBasis(m).matrix(m), f.Inv(m, factor)))
	})
}

// IsSelfDual reports whether b is its own dual.
func (b *Basis) IsSelfDual(ctx context.Context) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		if b.conjugate {
			return ff.IsOne(selfCorrelation(m, b.field, b.first))
		}
		return b.Equal(b.dualBasis(m))
	})
}
