package builtins

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// unordered answers a comparison between values of the type of x, which have no order.
func unordered(op syntax.Token, x starlark.Value, same bool) (bool, error) {
	if op != syntax.EQL && op != syntax.NEQ {
		return false, fmt.Errorf("%s %s %s not implemented", x.Type(), op, x.Type())
	}
	return same == (op == syntax.EQL), nil
}

// ordered answers a comparison. Equality is strict and never fails; only the
// other operators ask for the order.
func ordered(op syntax.Token, same bool, order func() (int, error)) (bool, error) {
	if op == syntax.EQL || op == syntax.NEQ {
		return same == (op == syntax.EQL), nil
	}
	sign, err := order()
	if sign == 0 {
		return op == syntax.LE || op == syntax.GE, err
	}
	return sign < 0 == (op == syntax.LT || op == syntax.LE), err
}

// inOrder returns the receiver of an operator and the other operand as left and right.
func inOrder[T any](side starlark.Side, receiver, other T) (left, right T) {
	if side == starlark.Left {
		return receiver, other
	}
	return other, receiver
}

// signed applies a unary operator to x, given its negative.
func signed(op syntax.Token, x starlark.Value, negative func() starlark.Value) (starlark.Value, error) {
	switch op {
	case syntax.MINUS:
		return negative(), nil
	case syntax.PLUS:
		return x, nil
	}
	return nil, nil
}
