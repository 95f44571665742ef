package normal

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// Linearized returns the sum of g_i * x^(q^i), for g over the base field of x.
func Linearized(ctx context.Context, g *gf.Poly, x *gf.Element) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f, words := raw.Element(x)
		return raw.WrapElement(f, f.Linearized(m, raw.Poly(work.Must(g.Over(x.Field().Base()))), words))
	})
}
