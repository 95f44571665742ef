package builtins

import (
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// A guard keeps what Starlark's own statements and methods make within the
// limits; package dialect describes the protocol.
type guard struct {
	unseen
	run  *run
	held starlark.Value
}

func (g *guard) Binary(op syntax.Token, y starlark.Value, _ starlark.Side) (starlark.Value, error) {
	switch op {
	case dialect.Hold:
		g.held = y
		return g, nil
	case dialect.Onto:
		added := g.held
		if g.held = nil; !isRepeatable(y) {
			if isLargeTerm(added) {
				return &operand{added, syntax.PLUS, g.run}, nil
			}
			return added, nil
		}
		added, err := g.run.gather(added)
		if err != nil {
			return nil, err
		}
		return added, g.run.fits(y, starlark.Len(y)+starlark.Len(added))
	case dialect.Loop:
		return g.loop(y), nil
	case dialect.Room:
		switch y := y.(type) {
		case *starlark.List:
			return y, g.run.fits(y, y.Len()+1)
		case *starlark.Set:
			return y, g.run.fits(y, y.Len()) // the item may be there already
		}
		return y, nil
	}
	return g.run.attribute(y)
}

func (g *guard) loop(y starlark.Value) starlark.Value {
	if _, ok := y.(sequence); ok {
		return &boundItems{Value: y, run: g.run, fail: g.run.abort}
	}
	return y
}

// fits is checkSize for code that returns errors.
func (r *run) fits(like starlark.Value, length int) error {
	if length <= min(r.limits.ListLength, r.limits.Bytes) {
		return nil
	}
	return work.Do(r.ctx, func(*work.Meter) { r.checkSize(like, length) })
}

// attribute checks a list, and wraps a method of one of Starlark's own types so
// that it gets gathered arguments and keeps to the limits.
func (r *run) attribute(v starlark.Value) (starlark.Value, error) {
	switch v := v.(type) {
	case *starlark.List:
		return v, r.fits(v, v.Len())
	case *starlark.Builtin:
		switch v.Receiver().(type) {
		case starlark.String, *starlark.List, *starlark.Dict, *starlark.Set:
			return guarded(v), nil
		}
	}
	return v, nil
}

func guarded(method *starlark.Builtin) starlark.Value {
	receiver := method.Receiver()
	return nativeFunction(method.Name(), func(c *call, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
		if method.Name() == "format" {
			args = mapped(args, c.ready)
			kwargs = mapped(kwargs, func(pair starlark.Tuple) starlark.Tuple { return starlark.Tuple{pair[0], c.ready(pair[1])} })
		} else {
			args = mapped(args, func(v starlark.Value) starlark.Value { return work.Must(c.gather(v)) })
		}
		if text, ok := receiver.(starlark.String); ok {
			c.checkTextMethod(string(text), method.Name(), args)
		} else if list, ok := receiver.(*starlark.List); ok && len(args) == 1 {
			c.checkLength(list.Len() + starlark.Len(args[0]))
		}
		result := work.Must(method.CallInternal(c.thread, args, kwargs))
		c.checked(receiver)
		return c.checked(result)
	}).BindReceiver(receiver)
}

// checkTextMethod refuses, before it runs, a method whose result can be many
// times the size of its arguments. The method itself explains wrong arguments.
func (c *call) checkTextMethod(text, method string, args starlark.Tuple) {
	if len(args) == 0 {
		return
	}
	first, isText := args[0].(starlark.String)
	matches := func(limitAt int) int {
		count := strings.Count(text, string(first))
		if len(args) > limitAt {
			if limit, err := starlark.AsInt32(args[limitAt]); err == nil && limit >= 0 {
				return min(count, limit)
			}
		}
		return count
	}
	size := 0
	switch items, isIterable := args[0].(starlark.Iterable); {
	case method == "join" && isIterable:
		size = -len(text)
		for item := range c.items("join", items) {
			size += len(text) + max(starlark.Len(item), 0)
		}
	case method == "replace" && isText && len(args) > 1:
		size = len(text) + matches(2)*(starlark.Len(args[1])-len(first))
	case (method == "split" || method == "rsplit") && isText && first != "":
		c.checkLength(matches(1) + 1)
	}
	c.checkSize(starlark.String(""), size)
}

// checked returns a result once it is within the limits. Code that can make a
// value far larger than its operands checks before it allocates, too.
func (c *call) checked(v starlark.Value) starlark.Value {
	switch v := v.(type) {
	case starlark.Int:
		work.Within("integer bit length", bitLength(v), c.limits.IntegerBits)
	case starlark.String, starlark.Bytes, *starlark.List, starlark.Tuple, *starlark.Dict, *starlark.Set:
		c.checkSize(v, starlark.Len(v))
	case *poly:
		work.Within("degree", v.degree(), c.limits.Degree)
	case *circulant:
		work.Within("degree", v.size(), c.limits.Degree)
	case *matrix:
		work.Within("matrix entry count", work.Product(v.shape()), c.limits.MatrixEntries)
	}
	return v
}
