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
		r.binder = &binder{operand: operand{run: r}}
	}
	return r.binder, nil
}

// A binder ties right operands to a run; package dialect describes the protocol.
// The instruction after the binding consumes its result, so one operand and one
// probe serve the whole thread and nothing is allocated.
type binder struct {
	immutable
	operand operand
	probe   probe
}

func (b *binder) String() string        { return b.Type() }
func (b *binder) Type() string          { return "binder" }
func (b *binder) Hash() (uint32, error) { return 0, nil }

func (b *binder) Binary(op syntax.Token, y starlark.Value, _ starlark.Side) (starlark.Value, error) {
	switch op {
	case syntax.STAR, syntax.SLASH, syntax.SLASHSLASH, syntax.PERCENT:
		if !needsRun(op, y) {
			return y, nil
		}
	case syntax.PLUS:
		if !isRepeatable(y) {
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
		}
		return y, nil
	case dialect.Loop:
		return b.loop(y), nil
	case dialect.Collect:
		if f, ok := y.(*starlark.Builtin); ok {
			return gathering(f), nil
		}
		return b.operand.run.gather(y)
	}
	b.operand.Value, b.operand.op = y, op
	return &b.operand, nil
}

// Get binds the iterable of a comprehension that keeps a value for every item.
func (b *binder) Get(y starlark.Value) (starlark.Value, bool, error) {
	if r, n := b.operand.run, lengthOf(y); n > r.limits.ListLength {
		return nil, false, work.Do(r.ctx, func(*work.Meter) { r.checkLength(n) })
	}
	items := b.loop(y)
	if bound, ok := items.(*boundItems); ok {
		bound.kept = true
	}
	return items, true, nil
}

func (b *binder) loop(y starlark.Value) starlark.Value {
	if _, ok := y.(sequence); ok {
		return &boundItems{Value: y, run: b.operand.run, fail: b.operand.run.abort}
	}
	return y
}

// gathering wraps a method of one of Starlark's own types so that it gets gathered arguments.
func gathering(method *starlark.Builtin) starlark.Value {
	receiver := method.Receiver()
	switch receiver.(type) {
	case starlark.String, *starlark.List, *starlark.Dict, *starlark.Set:
	default:
		return method
	}
	return nativeFunction(method.Name(), func(c *call, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
		args = mapped(args, func(v starlark.Value) starlark.Value { return work.Must(c.gather(v)) })
		if list, ok := receiver.(*starlark.List); ok && len(args) == 1 {
			c.checkLength(list.Len() + starlark.Len(args[0]))
		}
		return work.Must(method.CallInternal(c.thread, args, kwargs))
	})
}

// needsRun reports whether a product or quotient with y on the right can be slow or large.
func needsRun(op syntax.Token, y starlark.Value) bool {
	switch y := y.(type) {
	case cheapOperand:
		return !y.cheap()
	case starlark.Int:
		return op == syntax.STAR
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
	_, lazy := v.(sequence)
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
