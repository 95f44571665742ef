package gf

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Trace returns the trace of x to the intermediate field of degree over. The
// result lies in the base field when over is 1, and otherwise in the field of x.
func (x *Element) Trace(ctx context.Context, over int) (*Element, error) {
	return x.descend(ctx, over, x.field().Trace, x.field().TraceOver)
}

// Norm is like Trace, with the product of the conjugates in place of their sum.
func (x *Element) Norm(ctx context.Context, over int) (*Element, error) {
	return x.descend(ctx, over, x.field().Norm, x.field().NormOver)
}

func (x *Element) descend(ctx context.Context, over int,
	toBase func(*work.Meter, ff.Elem) ff.Elem, toMiddle func(*work.Meter, ff.Elem, int) ff.Elem,
) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element {
		if x.field().CheckSubfield(over); over == 1 {
			return x.Field().Base().box(toBase(m, x.words()))
		}
		return x.Field().box(toMiddle(m, x.words(), over))
	})
}

// AbsoluteTrace returns the trace of x to the prime field.
func (x *Element) AbsoluteTrace(ctx context.Context) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element {
		return (*Field)(x.field().PrimeField()).box(x.field().AbsoluteTrace(m, x.words()))
	})
}

// Frobenius returns x^(q^k) for any integer k.
func (x *Element) Frobenius(ctx context.Context, k int) (*Element, error) {
	return x.derive(ctx, func(f *ff.Field, m *work.Meter, a ff.Elem) ff.Elem { return f.Frobenius(m, a, k) })
}

// Conjugates returns x^(q^i) for i from 0 to n - 1.
func (x *Element) Conjugates(ctx context.Context) ([]*Element, error) {
	return work.Run(ctx, func(m *work.Meter) []*Element {
		f := x.field()
		return unpack(f, f.Conjugates(m, x.words(), f.Degree()).Words(), f.Degree())
	})
}

// MinPoly returns the minimal polynomial of x over the base field.
func (x *Element) MinPoly(ctx context.Context) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly { return x.field().MinPoly(m, x.words()) })
}

// CharPoly returns the characteristic polynomial of x over the base field.
func (x *Element) CharPoly(ctx context.Context) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly { return x.field().CharPoly(m, x.words()) })
}

// Order returns the multiplicative order of x. It factors the order of the group.
func (x *Element) Order(ctx context.Context) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int {
		if x.IsZero() {
			work.Failf("zero has no multiplicative order")
		}
		return x.field().ElementOrder(m, x.words())
	})
}

// IsPrimitive reports whether x generates the multiplicative group.
func (x *Element) IsPrimitive(ctx context.Context) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool { return x.field().IsPrimitive(m, x.words()) })
}

// IsSquare reports whether x has a square root in its field.
func (x *Element) IsSquare(ctx context.Context) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool { return x.field().IsSquare(m, x.words()) })
}

// Sqrt returns the least square root of x, or an error when x is not a square.
func (x *Element) Sqrt(ctx context.Context) (*Element, error) {
	return x.derive(ctx, func(f *ff.Field, m *work.Meter, a ff.Elem) ff.Elem {
		if !f.IsSquare(m, a) {
			work.Failf("%s is not a square in %s", work.Abridge(x.String()), f.Brief())
		}
		return f.Sqrt(m, a)
	})
}

// Log returns the least e >= 0 with base^e = x, or nil when there is none.
func (x *Element) Log(ctx context.Context, base *Element) (*big.Int, error) {
	f, a, b, err := operands(x, base)
	if err != nil {
		return nil, err
	}
	return work.Run(ctx, func(m *work.Meter) *big.Int { return f.Log(m, a, b) })
}
