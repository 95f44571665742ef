package builtins

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// immutable gives a value that never changes its Freeze, and a Truth that is always true.
type immutable struct{}

func (immutable) Freeze()              {}
func (immutable) Truth() starlark.Bool { return true }

// An arithmetic value has the operators + - * / // %. It also declares
//
//	func (x *T) Binary(op syntax.Token, y starlark.Value, side starlark.Side) (starlark.Value, error) {
//		return operate(x, op, y, side)
//	}
//
// with any fast path before the call of operate.
type arithmetic interface {
	starlark.HasBinary
	// binary applies op with the receiver on the given side, or returns nil
	// for an operand it does not know. For + and -, c may have no context.
	binary(c *call, op syntax.Token, other starlark.Value, side starlark.Side) starlark.Value
}

// A cheapOperand can say that * / // with it on the right are too quick to
// need the context. Starlark then calls Binary directly.
type cheapOperand interface{ cheap() bool }

// A powerBase can be raised by **.
type powerBase interface {
	power(c *call, exponent starlark.Value) starlark.Value
}

// A looseValue can equal values of other types under ==, != and in. Both sides
// are asked, left first, until one knows. Dictionary and set keys use
// CompareSameType instead, which must not fail for == and !=.
type looseValue interface {
	equals(other starlark.Value) (equal, known bool, err error)
}

// An integral value converts with int(x). It may fail through package work.
type integral interface{ integer() starlark.Value }

// A goBacked value stands for a value of the runtime; wrapGo declares the way back.
type goBacked interface{ goValue() any }

// A displayer has an echo other than its String: abridged, perhaps on several lines.
type displayer interface{ display() string }

// operate implements starlark.HasBinary for an arithmetic value.
func operate(x arithmetic, op syntax.Token, y starlark.Value, side starlark.Side) (starlark.Value, error) {
	if _, bound := y.(*operand); bound {
		return nil, nil // Starlark asks y next, which calls binary under its context.
	}
	if op == syntax.CIRCUMFLEX {
		return nil, fmt.Errorf("^ is XOR and does not apply to %s values: write ** for a power", x.Type())
	}
	return detached.do(func(c *call) starlark.Value { return x.binary(c, op, y, side) })
}
