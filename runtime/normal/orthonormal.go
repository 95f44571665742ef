package normal

import (
	"context"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// SelfDualBasis constructs a basis that is its own dual, by orthogonalising the
// powers of the generator. One exists when q is even or n is odd.
func SelfDualBasis(ctx context.Context, field *gf.Field) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f := raw.Field(field)
		k, n := f.Base(), f.Degree()
		if !f.IsEven() && n%2 == 0 {
			work.Failf("no self-dual basis exists for odd q and even n: the discriminant of every basis is a non-square, and that of a self-dual basis is 1")
		}
		rows := f.Powers(m, f.One(), f.Gen(), n)
		rest := f.One() // what the rows so far leave of 1
		for i := range n {
			if f.IsEven() {
				pivotEven(m, f, rows, i, rest)
			} else {
				pivotOdd(m, f, rows, i)
			}
			form := f.TraceForm(m, rows.Row(i))
			form = k.Scaled(form, k.Negative(k.Inv(m, k.Dot(form, rows.Row(i)))))
			for j := i + 1; j < n; j++ {
				m.Tick(f.Cost())
				k.AddMul(rows.Row(j), rows.Row(i), k.Dot(form, rows.Row(j)))
			}
		}
		if !f.IsEven() {
			normaliseOdd(m, f, rows)
		}
		return fromRows(m, f, rows)
	})
}

func traceOfProduct(m *work.Meter, f *ff.Field, x, y ff.Elem) ff.Elem {
	m.Tick(f.Cost())
	return f.Trace(m, f.Product(x, y))
}

// pivotEven gives row i trace 1, and so norm 1. It keeps the row apart from
// rest, for otherwise every later row would be orthogonal to itself.
func pivotEven(m *work.Meter, f *ff.Field, rows ff.Matrix, i int, rest ff.Elem) {
	k, pivot := f.Base(), rows.Row(i)
	for j := i + 1; ff.IsZero(f.Trace(m, pivot)); j++ {
		k.Add(pivot, pivot, rows.Row(j))
	}
	k.Scale(pivot, pivot, k.Inv(m, f.Trace(m, pivot)))
	if i+1 < rows.Rows() && slices.Equal(pivot, rest) {
		next := rows.Row(i + 1)
		k.AddMul(next, pivot, f.Trace(m, next))
		k.Add(pivot, pivot, next)
	}
	k.Add(rest, rest, pivot)
}

// pivotOdd makes row i not orthogonal to itself.
func pivotOdd(m *work.Meter, f *ff.Field, rows ff.Matrix, i int) {
	k, pivot := f.Base(), rows.Row(i)
	for j := i + 1; ff.IsZero(traceOfProduct(m, f, pivot, pivot)); j++ {
		// If the sum and the difference both have norm 0, row j is orthogonal to the pivot.
		for _, candidate := range []ff.Elem{k.Sum(pivot, rows.Row(j)), k.Difference(pivot, rows.Row(j))} {
			if !ff.IsZero(traceOfProduct(m, f, candidate, candidate)) {
				copy(pivot, candidate)
				break
			}
		}
	}
}

// normaliseOdd gives orthogonal rows norm 1. Non-square norms come in pairs,
// and a rotation mends each pair.
func normaliseOdd(m *work.Meter, f *ff.Field, rows ff.Matrix) {
	k := f.Base()
	var waiting, waitingNorm ff.Elem
	for i := range rows.Rows() {
		row := rows.Row(i)
		switch norm := traceOfProduct(m, f, row, row); {
		case k.IsSquare(m, norm):
			k.Scale(row, row, k.Inv(m, k.Sqrt(m, norm)))
		case waiting == nil:
			waiting, waitingNorm = row, norm
		default:
			u, v := slices.Clone(waiting), k.Scaled(row, k.Sqrt(m, k.Quotient(m, waitingNorm, norm)))
			s, t := twoSquares(m, k, k.Inv(m, waitingNorm))
			k.Add(waiting, k.Scaled(u, s), k.Scaled(v, t))
			k.Sub(row, k.Scaled(v, s), k.Scaled(u, t))
			waiting = nil
		}
	}
}

// twoSquares returns s and t with s^2 + t^2 = c.
func twoSquares(m *work.Meter, k *ff.Field, c ff.Elem) (s, t ff.Elem) {
	for source := ff.FixedSource(); ; {
		s = k.Random(source)
		if rest := k.Difference(c, k.Product(s, s)); k.IsSquare(m, rest) {
			return s, k.Sqrt(m, rest)
		}
	}
}

// IsWeaklySelfDual reports whether the dual of b is b itself up to order,
// factors from the base field, and one common factor from the field.
func (b *Basis) IsWeaklySelfDual(ctx context.Context) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		f, rows, dual := b.field, b.matrix(m), b.dualBasis(m).matrix(m)
		line := func(x ff.Elem) ff.Elem { return f.Lift(f.Base().Poly(x).Monic(m).Vec()) }
		lines := slices.SortedFunc(slices.Chunk(mapRows(m, f, rows, line).Words(), f.Words()), ff.Compare)
		inverse := f.Inv(m, dual.Row(0))
		return slices.ContainsFunc(lines, func(image ff.Elem) bool {
			factor := f.Product(image, inverse)
			for i := 1; i < b.Len(); i++ {
				m.Tick(f.Cost())
				if _, found := slices.BinarySearchFunc(lines, line(f.Product(factor, dual.Row(i))), ff.Compare); !found {
					return false
				}
			}
			return true
		})
	})
}
