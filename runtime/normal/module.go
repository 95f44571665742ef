package normal

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// Linearized returns the sum of g_i * x^(q^i), for g over the base field of x.
func Linearized(ctx context.Context, g *gf.Poly, x *gf.Element) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f, words := raw.Element(x)
		return raw.WrapElement(f, f.Linearized(m, raw.Poly(work.Must(g.Over(x.Field().Base()))), words))
	})
}

// AdditiveOrder returns the monic g of least degree with Linearized(g, x) zero.
// It divides x^n - 1, and equals it exactly when x is normal.
func AdditiveOrder(ctx context.Context, x *gf.Element) (*gf.Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Poly {
		f, words := raw.Element(x)
		whole := cyclicRing(m, f).Modulus()
		return raw.WrapPoly(whole.Div(m, whole.GCD(m, f.Base().Poly(frameOf(m, f).coords(m, words)))))
	})
}

// Components splits x into a sum, with one term for each irreducible factor of
// x^n - 1, least first. A power of that factor annihilates its term.
func Components(ctx context.Context, x *gf.Element) ([]*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) (components []*gf.Element) {
		f, words := raw.Element(x)
		ring, frame := cyclicRing(m, f), frameOf(m, f)
		_, repeats := f.SplitCharacteristic(f.Degree())
		coords := frame.coords(m, words)
		for _, factor := range cyclicFactors(m, f) {
			part := ring.Product(coords, ring.Idempotent(m, factor.PowInt(m, repeats)))
			components = append(components, raw.WrapElement(f, frame.element(m, part)))
		}
		return components
	})
}

// TracePolynomial returns the polynomial whose coefficient i is Tr(x^(1+q^i)).
func TracePolynomial(ctx context.Context, x *gf.Element) (*gf.Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Poly {
		f, words := raw.Element(x)
		return raw.WrapPoly(f.Base().Poly(selfCorrelation(m, f, words)))
	})
}

// Convolution returns the sum of x^(q^i) * y^(q^-i) over the n values of i.
func Convolution(ctx context.Context, x, y *gf.Element) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f := raw.Field(work.Must(gf.Common(x.Field(), y.Field())))
		n, sum := f.Degree(), f.Zero()
		right := f.Conjugates(m, raw.In(f, y), n)
		f.EachConjugate(m, raw.In(f, x), n, func(i int, left ff.Elem) { f.Add(sum, sum, f.Product(left, right.Row((n-i)%n))) })
		return raw.WrapElement(f, sum)
	})
}

// Project returns the trace of x as an element of target, a field over the same
// base whose degree divides that of x's. It takes normal elements to normal
// elements, and self-dual ones to self-dual ones.
func Project(ctx context.Context, x *gf.Element, target *gf.Field) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f, words := raw.Element(x)
		small := raw.Field(target)
		if !small.Base().Equal(f.Base()) {
			work.Failf("%w: %s and %s must have the same base field", gf.ErrMixedFields, small.Brief(), f.Brief())
		}
		f.CheckSubfield(small.Degree())
		images := f.Powers(m, f.One(), f.Embed(m, small, small.Gen()), small.Degree())
		coeffs, _ := images.Transpose(m).Solve(m, f.TraceOver(m, words, small.Degree()))
		return raw.WrapElement(small, coeffs)
	})
}
