package builtins

import (
	"context"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// either holds a runtime value over a finite field or one over the integers.
// Scripts see one type for both. Exactly one of the two is set.
type either[F, Z any] struct {
	immutable
	finite   *F
	integral *Z
}

func (e either[F, Z]) goValue() any {
	if e.finite != nil {
		return e.finite
	}
	return e.integral
}

// overField returns the value, and fails when it is over the integers.
func (e either[F, Z]) overField(what string) *F {
	if e.finite == nil {
		work.Failf("%s must be over a finite field, not ZZ", what)
	}
	return e.finite
}

// pick applies whichever of two plain methods fits.
func pick[F, Z, T any](e either[F, Z], finite func(*F) T, integral func(*Z) T) T {
	if e.finite != nil {
		return finite(e.finite)
	}
	return integral(e.integral)
}

// pickValue is pick for methods whose results differ in type.
func pickValue[F, Z, A, B any](e either[F, Z], finite func(*F) A, integral func(*Z) B) starlark.Value {
	if e.finite != nil {
		return wrapped(finite(e.finite))
	}
	return wrapped(integral(e.integral))
}

// ask is pickValue for slow methods.
func ask[F, Z, A, B any](c *call, e either[F, Z],
	finite func(*F, context.Context) (A, error), integral func(*Z, context.Context) (B, error),
) starlark.Value {
	if e.finite != nil {
		return returned(finite(e.finite, c.ctx))
	}
	return returned(integral(e.integral, c.ctx))
}

// askBoth is ask for two values of the same kind.
func askBoth[F, Z, A, B any](c *call, left, right either[F, Z],
	finite func(*F, context.Context, *F) (A, error), integral func(*Z, context.Context, *Z) (B, error),
) starlark.Value {
	if left.finite != nil {
		return returned(finite(left.finite, c.ctx, right.finite))
	}
	return returned(integral(left.integral, c.ctx, right.integral))
}
