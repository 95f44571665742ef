package normal

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// square computes an n x n matrix for the user.
func (b *Basis) square(ctx context.Context, body func(*work.Meter) ff.Matrix) (*gf.Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Matrix {
		m.CheckMatrix(b.Len(), b.Len())
		return raw.WrapMatrix(body(m))
	})
}

func (b *Basis) traceMatrix(m *work.Meter) ff.Matrix {
	return traceForms(m, b.field, b.matrix(m)).Mul(m, b.matrix(m).Transpose(m))
}

// TraceMatrix returns the matrix of Tr(b[i] * b[j]).
func (b *Basis) TraceMatrix(ctx context.Context) (*gf.Matrix, error) {
	return b.square(ctx, b.traceMatrix)
}

// Discriminant returns the determinant of the trace matrix.
func (b *Basis) Discriminant(ctx context.Context) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f, k := b.field, b.field.Base()
		if b.conjugate {
			return raw.WrapElement(k, cyclicRing(m, f).Modulus().Resultant(m, k.Poly(selfCorrelation(m, f, b.first))))
		}
		det := b.matrix(m).Det(m)
		return raw.WrapElement(k, k.Product(k.Product(det, det), f.Modulus().Discriminant(m)))
	})
}

// ConjugateMatrix returns the matrix, over the field itself, whose entry (i, j) is b[j]^(q^i).
func (b *Basis) ConjugateMatrix(ctx context.Context) (*gf.Matrix, error) {
	return b.square(ctx, func(m *work.Meter) ff.Matrix {
		a := ff.NewTable(m, b.field, b.Len(), b.Len())
		for j := range b.Len() {
			b.field.EachConjugate(m, b.matrix(m).Row(j), b.Len(), func(i int, conjugate ff.Elem) { a.Set(i, j, conjugate) })
		}
		return a
	})
}

// ChangeOfBasis returns the matrix whose row i holds the coordinates of from[i]
// in to. A row of coordinates in from, times this matrix, gives those in to.
func ChangeOfBasis(ctx context.Context, from, to *Basis) (*gf.Matrix, error) {
	return from.square(ctx, func(m *work.Meter) ff.Matrix {
		if !from.field.Equal(to.field) {
			work.Failf("%w: the bases span %s and %s", gf.ErrMixedFields, from.field.Brief(), to.field.Brief())
		}
		return from.matrix(m).Mul(m, to.coordinateMatrix(m))
	})
}

// productCoords returns the matrix whose row j holds the coordinates of x * b[j].
func (b *Basis) productCoords(m *work.Meter, x ff.Elem) ff.Matrix {
	return scaledRows(m, b.field, b.matrix(m), x).Mul(m, b.coordinateMatrix(m))
}

// StructureConstants returns n matrices: entry (j, k) of matrix i is coordinate k of b[i] * b[j].
func (b *Basis) StructureConstants(ctx context.Context) ([]*gf.Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) (constants []*gf.Matrix) {
		n := b.Len()
		m.CheckMatrix(work.Product(n, n), n)
		b.field.CheckVec(m, n, n)
		for i := range n {
			constants = append(constants, raw.WrapMatrix(b.productCoords(m, b.matrix(m).Row(i))))
		}
		return constants
	})
}
