package normal

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

func coprime(a, b int) bool { return word.GCD(uint64(a), uint64(b)) == 1 }

// compositum returns the field in which products from f and g lie: target, or
// by default the extension of their lower base with the default modulus.
func compositum(m *work.Meter, f, g *ff.Field, target *gf.Field) *ff.Field {
	base := f.Base()
	switch {
	case g.Base().Equal(f):
	case f.Base().Equal(g):
		base = g.Base()
	case !base.Equal(g.Base()):
		work.Failf("%w %s and %s: they must share a base field, or one must be the base of the other", gf.ErrMixedFields, f.Brief(), g.Brief())
	case !coprime(f.Degree(), g.Degree()):
		work.Failf("the degrees %d and %d must be coprime, or the products are linearly dependent", f.Degree(), g.Degree())
	}
	degree := work.Product(f.Degree(), g.Degree())
	if target == nil {
		return raw.Field(work.Must((*gf.Field)(base).Extend(m.Context(), degree, gf.Options{})))
	}
	if !raw.Field(target).Base().Equal(base) || target.Degree() != degree {
		work.Failf("the products lie in a field of degree %d over %s, not in %s", degree, base.Brief(), raw.Field(target).Brief())
	}
	return raw.Field(target)
}

// ProductBasis returns the basis whose element i * len(b) + j is a[i] * b[j].
//
// The two have coprime degrees over one base field, or form a tower in which one
// spans the base field of the other. The result lies in field, an extension of
// the lowest base field, as embedded by Field.Embed; nil means the default modulus.
func ProductBasis(ctx context.Context, a, b *Basis, field *gf.Field) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f := compositum(m, a.field, b.field, field)
		rows := ff.NewTable(m, f.Base(), f.Degree(), f.Degree())
		right := mapRows(m, f, b.matrix(m), func(x ff.Elem) ff.Vec { return f.Embed(m, b.field, x) })
		for i := range a.Len() {
			products := scaledRows(m, f, right, f.Embed(m, a.field, a.matrix(m).Row(i)))
			copy(rows.Words()[i*len(products.Words()):], products.Words())
		}
		return fromRows(m, f, rows)
	})
}

// Lift returns the same elements as a basis over the extension of degree k of
// the base field. The modulus stays irreducible there when k is coprime to n.
func (b *Basis) Lift(ctx context.Context, k int) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		if ff.CheckExtensionDegree(m, k); !coprime(k, b.Len()) {
			work.Failf("a basis of degree %d lifts only by a degree coprime to it, not %d", b.Len(), k)
		}
		if k == 1 {
			return b
		}
		base := raw.Field(work.Must(b.Field().Base().Extend(ctx, k, gf.Options{})))
		return fromRows(m, ff.Extend(m, b.field.Modulus().Over(base), "", nil), b.matrix(m).Over(m, base))
	})
}

// Product returns x * y for normal elements of coprime degrees over one base
// field, which is normal too. It lies in field, as for ProductBasis.
func Product(ctx context.Context, x, y *gf.Element, field *gf.Field) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f, a := raw.Element(x)
		g, b := raw.Element(y)
		if !f.Base().Equal(g.Base()) {
			work.Failf("%w: %s and %s must have the same base field", gf.ErrMixedFields, f.Brief(), g.Brief())
		}
		requireNormal(m, f, a)
		requireNormal(m, g, b)
		both := compositum(m, f, g, field)
		return raw.WrapElement(both, both.Product(both.Embed(m, f, a), both.Embed(m, g, b)))
	})
}
