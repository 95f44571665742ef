package builtins

import (
	"strconv"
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
				return &operand{Value: added, op: syntax.PLUS, run: g.run}, nil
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
	if owner, ok := y.(starlark.HasAttrs); ok {
		return &guardedOwner{owner, g.run}, nil
	}
	return y, nil
}

// A guardedOwner gives the attributes of a value under a run.
type guardedOwner struct {
	starlark.HasAttrs
	run *run
}

func (o *guardedOwner) Attr(name string) (value starlark.Value, err error) {
	if isHeavy(o.HasAttrs) && memberTable[o.Type()][name] != nil {
		value, err = o.run.do(func(c *call) starlark.Value {
			return c.promptly(func(*call) starlark.Value { return work.Must(o.HasAttrs.Attr(name)) }, o.HasAttrs)
		})
	} else {
		value, err = o.HasAttrs.Attr(name)
	}
	if err != nil {
		return nil, err
	}
	return o.run.attribute(value)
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
			c.checkRepeatedFields(plainText(receiver), "{", "}!:", func(key string) starlark.Value { return fieldValue(key, args, kwargs) })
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
	if isSplitter := method == "split" || method == "rsplit" || method == "splitlines"; isSplitter && len(text) > c.limits.ListLength {
		c.checkPieces(text, method, args)
	}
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

// checkPieces counts the lines or words that a method would list.
func (c *call) checkPieces(text, method string, args starlark.Tuple) {
	pieces := strings.Lines(text)
	if method != "splitlines" {
		if len(args) > 1 || len(args) == 1 && args[0] != starlark.None {
			return
		}
		pieces = strings.FieldsSeq(text)
	}
	count := 0
	for range pieces {
		c.meter.Tick(itemCost)
		count++
		c.checkLength(count)
	}
}

// checkRepeatedFields refuses a layout that is too long once filled, which it
// can be by naming one value many times. A field's key lies between opening and
// one of closers; a doubled first character of opening stands for itself.
func (c *call) checkRepeatedFields(layout, opening, closers string, valueOf func(key string) starlark.Value) {
	sizes, total := map[string]int{}, 0
	_, fields, _ := strings.Cut(strings.ReplaceAll(layout, opening[:1]+opening[:1], ""), opening)
	for field := range strings.SplitSeq(fields, opening) {
		c.meter.Tick(itemCost)
		key := field[:max(strings.IndexAny(field, closers), 0)]
		if _, known := sizes[key]; !known {
			sizes[key] = 0
			if value := valueOf(key); value != nil {
				sizes[key] = len(plainText(c.ready(value)))
			}
		}
		total += sizes[key]
		c.checkSize(starlark.String(""), total)
	}
}

// fieldValue returns the argument of format that a key names, or nil.
func fieldValue(key string, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
	if i, err := strconv.Atoi(key); err == nil && 0 <= i && i < len(args) {
		return args[i]
	}
	for _, pair := range kwargs {
		if pair[0] == starlark.String(key) {
			return pair[1]
		}
	}
	return nil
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
