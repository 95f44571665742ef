package normal

import (
	"context"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// generatingPoly returns the minimal polynomial of x, which must generate f.
func generatingPoly(m *work.Meter, f *ff.Field, x ff.Elem) ff.Poly {
	g := f.MinPoly(m, x)
	if g.Degree() < f.Degree() {
		work.Failf("%w: the powers of %s are linearly dependent, as it has degree %d, not %d",
			ErrNotBasis, work.Abridge(f.Format(x)), g.Degree(), f.Degree())
	}
	return g
}

// PowerBasis returns 1, x, x^2, ... for an x that generates its field.
func PowerBasis(ctx context.Context, x *gf.Element) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f, words := raw.Element(x)
		rows := f.Powers(m, f.One(), words, f.Degree())
		generatingPoly(m, f, words)
		return fromRows(m, f, rows)
	})
}

// TriangularBasis returns the coefficients of g(X) / (X - x), where g is the
// minimal polynomial of x. They are the dual of the power basis times g'(x).
func TriangularBasis(ctx context.Context, x *gf.Element) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f, words := raw.Element(x)
		f.CheckVec(m, 1, f.Degree())
		return fromRows(m, f, cofactorRows(m, f, words, generatingPoly(m, f, words)))
	})
}

// BinomialBasis returns the powers of gen - c, for c in the base field.
func BinomialBasis(ctx context.Context, field *gf.Field, c *gf.Element) (*Basis, error) {
	return NewtonBasis(ctx, field, slices.Repeat([]*gf.Element{c}, field.Degree()))
}

// NewtonBasis returns the basis whose element i is the product of gen - points[j]
// for j below i. It takes n - 1 points of the base field, or n and ignores the last.
func NewtonBasis(ctx context.Context, field *gf.Field, points []*gf.Element) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f := raw.Field(field)
		k, n := f.Base(), f.Degree()
		if len(points) != n-1 && len(points) != n {
			work.Failf("a Newton basis of degree %d needs %d or %d points, not %d", n, n-1, n, len(points))
		}
		roots, rows := raw.Vector(k, points), ff.NewTable(m, k, n, n)
		copy(rows.Row(0), f.One())
		for i := 1; i < n; i++ {
			m.Tick(f.Cost())
			f.Mul(rows.Row(i), rows.Row(i-1), f.Lift(k.Linear(k.At(roots, i-1)).Vec()))
		}
		return fromRows(m, f, rows)
	})
}

// LagrangeBasis returns the polynomials in gen of which element i is 1 at
// points[i] and 0 at the others. It takes n distinct points of the base field.
func LagrangeBasis(ctx context.Context, field *gf.Field, points []*gf.Element) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f := raw.Field(field)
		k, n := f.Base(), f.Degree()
		if len(points) != n || work.Size(k.Order()) < n {
			work.Failf("a Lagrange basis of degree %d needs %d distinct points of the base field; got %d, and the base field has %s elements",
				n, n, len(points), k.Order())
		}
		roots, rows, factors := raw.Vector(k, points), ff.NewTable(m, k, n, n), make([]ff.Poly, n)
		for i := range factors {
			factors[i] = k.Linear(k.At(roots, i))
		}
		all := ff.ProductOf(m, k, factors)
		for i, factor := range factors {
			others := all.Div(m, factor)
			value := k.Evaluate(m, others, k.At(roots, i))
			if ff.IsZero(value) {
				work.Failf("the points of a Lagrange basis must be distinct, but %v is repeated", points[i])
			}
			copy(rows.Row(i), others.Scale(k.Inv(m, value)).Vec())
		}
		return fromRows(m, f, rows)
	})
}
