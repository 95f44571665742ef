package builtins

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

func init() { globalTable[dialect.Enter] = starlark.NewBuiltin(dialect.Enter, enter) }

// enter returns the binder of the calling thread. Asking on each function call,
// not once for each module, keeps a function that sessions share under the
// context of its caller.
func enter(thread *starlark.Thread, _ *starlark.Builtin, _ starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	r := runOf(thread)
	const ownFrames = 2 // the top level and this call
	if thread.CallStackDepth()-ownFrames > r.limits.Recursion {
		return nil, fmt.Errorf("recursion is over the %w of %d calls", task.ErrLimit, r.limits.Recursion)
	}
	if r.binder == nil {
		r.binder = &binder{operand: operand{run: r}, guard: guard{run: r}}
		r.binder.carrier = carrier{binder: r.binder, operand: operand{run: r, carrier: &r.binder.carrier}}
	}
	return r.binder, nil
}

// A binder ties right operands to a run; package dialect describes the protocol.
// The instruction after the binding consumes its result, so one operand and one
// probe serve the whole thread and nothing is allocated.
type binder struct {
	unseen
	operand operand
	probe   probe
	guard   guard
	carrier carrier
}

// unseen completes a value that only rewritten code holds.
type unseen struct{ immutable }

func (u unseen) String() string      { return u.Type() }
func (unseen) Type() string          { return "binder" }
func (unseen) Hash() (uint32, error) { return 0, nil }

// Unary implements dialect.Carry and dialect.Guard.
func (b *binder) Unary(op syntax.Token) (starlark.Value, error) {
	if op == dialect.Carry {
		return &b.carrier, nil
	}
	return &b.guard, nil
}

func (b *binder) Binary(op syntax.Token, y starlark.Value, _ starlark.Side) (starlark.Value, error) {
	switch op {
	case dialect.Keep:
		return b.keep(y)
	case syntax.SLASH, syntax.SLASHSLASH:
		if !needsRun(op, y) {
			return y, nil
		}
	case syntax.PLUS, syntax.MINUS:
		if !isLargeTerm(y) && (op == syntax.MINUS || !isRepeatable(y)) {
			return y, nil
		}
	case dialect.Equal:
		b.probe = probe{Value: y}
		return &b.probe, nil
	case dialect.Member:
		switch y.(type) {
		case *starlark.List, starlark.Tuple:
			b.probe = probe{Value: y, search: true}
			return &b.probe, nil
		case *basis:
			return &searched{y, b.operand.run}, nil
		}
		return y, nil
	case dialect.Collect:
		return b.operand.run.gather(y)
	}
	b.operand.Value, b.operand.op = y, op
	return &b.operand, nil
}

// Get binds the right operand of *.
func (b *binder) Get(y starlark.Value) (starlark.Value, bool, error) {
	if !needsRun(syntax.STAR, y) {
		return y, true, nil
	}
	b.operand.Value, b.operand.op = y, syntax.STAR
	return &b.operand, true, nil
}

// keep binds the iterable of a comprehension that keeps a value for every item.
func (b *binder) keep(y starlark.Value) (starlark.Value, error) {
	if r, n := b.operand.run, lengthOf(y); n > r.limits.ListLength {
		return nil, work.Do(r.ctx, func(*work.Meter) { r.checkLength(n) })
	}
	items := b.guard.loop(y)
	if bound, ok := items.(*boundItems); ok {
		bound.kept = true
	}
	return items, nil
}

// isLargeTerm reports whether a sum or difference with y on the right can be slow.
func isLargeTerm(y starlark.Value) bool {
	switch y.(type) {
	case *poly, *circulant, *matrix:
		return isHeavy(y)
	}
	return false
}

// needsRun reports whether a product or quotient with y on the right can be slow or large.
func needsRun(op syntax.Token, y starlark.Value) bool {
	switch y := y.(type) {
	case cheapOperand:
		return !y.cheap()
	case starlark.Int:
		_, small := y.Int64()
		return op == syntax.STAR || !small
	case arithmetic:
		return true
	}
	return op == syntax.STAR && isRepeatable(y)
}

// isRepeatable reports whether + joins and * repeats values like v.
func isRepeatable(v starlark.Value) bool {
	switch v.(type) {
	case starlark.String, starlark.Bytes, *starlark.List, starlark.Tuple:
		return true
	}
	return false
}

// gather prepares v for Starlark code that keeps all its items: it checks the
// length, and reads a sequence now, while a failure can still be returned.
func (r *run) gather(v starlark.Value) (starlark.Value, error) {
	lazy := isLazy(v)
	if !lazy && starlark.Len(v) <= min(r.limits.ListLength, r.limits.Bytes) {
		return v, nil
	}
	return r.do(func(c *call) starlark.Value {
		if lazy {
			return starlark.Tuple(c.collect("operand", v))
		}
		r.checkSize(v, starlark.Len(v))
		return v
	})
}

// checkSize fails if a value of the same kind as like cannot have this length.
func (r *run) checkSize(like starlark.Value, length int) {
	switch like.(type) {
	case starlark.String, starlark.Bytes:
		work.Within("string length", length, r.limits.Bytes)
	case starlark.Iterable:
		r.checkLength(length)
	}
}
