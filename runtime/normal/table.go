package normal

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// tableRows returns enough leading rows of the multiplication table to give the
// rest: in Frobenius order, row i is row n - i rotated by i.
func (b *Basis) tableRows(m *work.Meter) ff.Matrix {
	f, count := b.field, b.Len()/2+1
	if !b.isOrbit(m) {
		work.Failf("the basis is %w, so it has no multiplication table; see its structure constants", ErrNotNormal)
	}
	if !b.conjugate {
		return b.productCoords(m, b.first)
	}
	products := f.Conjugates(m, b.first, count)
	for i := range count {
		m.Tick(f.Cost())
		f.Mul(products.Row(i), products.Row(i), b.first)
	}
	frame := warmFrame(m, f)
	if frame == nil {
		return products.Mul(m, b.coordinateMatrix(m))
	}
	// Coordinates in the frame differ from those in b by one unit of the cyclic ring.
	ring := cyclicRing(m, f)
	rows, inverse := products.Mul(m, frame.coordinateMatrix(m)), ring.Inv(m, frame.coords(m, b.first))
	for i := range count {
		m.Tick(ring.Cost())
		ring.Mul(rows.Row(i), rows.Row(i), inverse)
	}
	return rows
}

// MultiplicationTable returns the matrix whose row i holds the coordinates of
// b[0] * b[i]. The basis must be normal.
func (b *Basis) MultiplicationTable(ctx context.Context) (*gf.Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Matrix {
		k, n := b.field.Base(), b.Len()
		table := ff.NewMatrix(m, k, n, n)
		known := b.tableRows(m)
		copy(table.Words(), known.Words())
		for i := known.Rows(); i < n; i++ {
			m.Tick(b.field.Words())
			copy(table.Row(i), k.Rotate(table.Row(n-i), n, i))
		}
		return raw.WrapMatrix(table)
	})
}

// Complexity counts the nonzero entries of the multiplication table.
func (b *Basis) Complexity(ctx context.Context) (int, error) {
	return work.Run(ctx, func(m *work.Meter) int {
		k, n := b.field.Base(), b.Len()
		known := b.tableRows(m)
		weight := known.Weight()
		for i := known.Rows(); i < n; i++ {
			weight += k.Weight(known.Row(n - i))
		}
		return weight
	})
}
