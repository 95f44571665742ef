package builtins

import (
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// Starlark's own code gets through this many items, or the digits of this many
// bits, too soon to need watching.
const (
	quickLength = 10_000
	quickBits   = 1 << 18
)

// An invocation is a call of one of Starlark's own functions that has not happened yet.
type invocation struct {
	function *starlark.Builtin
	args     starlark.Tuple
	kwargs   []starlark.Tuple
}

// adapted declares one of Starlark's own functions with a step before it,
// which may change the arguments or return the result itself.
func adapted(signature, meaning, example, output string, before func(c *call, in *invocation) starlark.Value) *declaration {
	d := constant(signature, meaning, example, output, nil)
	d.value = adapt(starlark.Universe[d.Name], before)
	return d
}

func adapt(function starlark.Value, before func(c *call, in *invocation) starlark.Value) starlark.Value {
	original := function.(*starlark.Builtin)
	return nativeFunction(original.Name(), func(c *call, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
		in := &invocation{original, slices.Clone(args), kwargs}
		if result := before(c, in); result != nil {
			return c.checked(result)
		}
		return c.checked(work.Must(original.CallInternal(c.thread, in.args, in.kwargs)))
	})
}

func init() {
	define("starlark",
		adapted("all(iterable)", "Whether every item is true. It stops at the first that is not.", "all([1, 2, 0])", "False", streamsOne),
		adapted("any(iterable)", "Whether some item is true. It stops at the first that is.", "any([0, 0, 3])", "True", streamsOne),
		adapted("bytes(x)", "The bytes of a string, or of integers below 256.", "bytes([71, 70])", `b"GF"`, keepsFirst),
		adapted("dict(pairs=(), **entries)", "A new dictionary.", `dict([("n", 8)], q=2)`, `{"n": 8, "q": 2}`, keepsFirst),
		adapted("enumerate(iterable, start=0)", "The list of (position, item) pairs.", `enumerate(["a", "b"])`, `[(0, "a"), (1, "b")]`, keepsFirst),
		adapted(`fail(*values, sep=" ")`, "Stops the script, with the values as its message.", `gcd(3, 8) == 1 or fail("not coprime")`, "True", writesAll),
		adapted("getattr(x, name, default=None)", "The attribute or method of x with this name. Without a default, a missing one is an error.",
			`getattr(GF(9), "order")`, "9", getsAttribute),
		adapted("int(x, base=10)", "The integer for a number, a string or an element of a prime field.", `int("11b", 16)`, "283", toInteger),
		adapted("list(iterable=())", "A new list of the items.", "list(range(3))", "[0, 1, 2]", keepsFirst),
		adapted("max(*values, key=None)", "The greatest argument, or the greatest item of a single iterable.", "max([3, -7], key=abs)", "-7", streamsOne),
		adapted("min(*values, key=None)", "The least argument, or the least item of a single iterable.", "min(3, -7)", "-7", streamsOne),
		adapted(`print(*values, sep=" ")`, "Writes the values in full on one line.", `print("n =", 8)`, "n = 8", printLine),
		adapted("repr(x)", "The text of x, with strings quoted.", `repr("a")`, `"\"a\""`, writesAll),
		adapted("reversed(iterable)", "A new list of the items, last first.", "reversed(range(3))", "[2, 1, 0]", keepsFirst),
		adapted("set(iterable=())", "A new set of the items.", "set([1, 2, 1])", "set([1, 2])", keepsFirst),
		adapted("sorted(iterable, key=None, reverse=False)", "A new list of the items in order.", "sorted([3, 1, 2])", "[1, 2, 3]", sorts),
		adapted("str(x)", "The text of x, as print writes it.", "str([1, 2])", `"[1, 2]"`, writesAll),
		adapted("tuple(iterable=())", "A tuple of the items.", "tuple([1, 2])", "(1, 2)", keepsFirst),
		adapted("zip(*iterables)", "The list of tuples of matching items, as long as the shortest iterable.", `zip([1, 2], ["a", "b", "c"])`, `[(1, "a"), (2, "b")]`, zips),
	)
}

func streamsOne(c *call, in *invocation) starlark.Value {
	if len(in.args) == 1 {
		in.args[0] = c.watch(in.args[0], false)
	}
	return nil
}

func keepsFirst(c *call, in *invocation) starlark.Value {
	if len(in.args) > 0 {
		in.args[0] = c.keep(in.args[0])
	}
	return nil
}

func zips(c *call, in *invocation) starlark.Value {
	rows, known := math.MaxInt, len(in.args) > 0
	for i, v := range in.args {
		rows, known = min(rows, lengthOf(v)), known && lengthOf(v) >= 0
		in.args[i] = c.watch(v, true)
	}
	if known {
		c.checkLength(rows)
	}
	return nil
}

func toInteger(c *call, in *invocation) starlark.Value {
	if len(in.args) == 1 && len(in.kwargs) == 0 {
		if x, ok := in.args[0].(integral); ok {
			return x.integer()
		}
	}
	if len(in.args) > 0 {
		// Each significant digit adds at least a bit, and reading many takes quadratic time.
		if text, ok := in.args[0].(starlark.String); ok {
			c.meter.CheckBits(len(strings.TrimLeft(string(text), "+-0bB")))
			if len(text) > quickLength {
				return c.await(func(*call) starlark.Value { return work.Must(in.function.CallInternal(nil, in.args, in.kwargs)) })
			}
		}
	}
	return nil
}

func writesAll(c *call, in *invocation) starlark.Value {
	for i, v := range in.args {
		in.args[i] = c.ready(v)
	}
	return nil
}

func getsAttribute(c *call, in *invocation) starlark.Value {
	value := work.Must(in.function.CallInternal(c.thread, in.args, in.kwargs))
	if name, _ := starlark.AsString(in.args[1]); dialect.Watched(name) {
		return work.Must(c.attribute(value))
	}
	return value
}

func printLine(c *call, in *invocation) starlark.Value {
	writesAll(c, in)
	// Starlark's print has no way to report that writing failed.
	printer := &starlark.Thread{Print: func(_ *starlark.Thread, line string) { c.print(line) }}
	return work.Must(in.function.CallInternal(printer, in.args, in.kwargs))
}

// sorts makes the comparisons of a long sort watch the context.
func sorts(c *call, in *invocation) starlark.Value {
	var items, key, reverse starlark.Value = nil, nil, starlark.False
	if starlark.UnpackArgs("sorted", in.args, in.kwargs, "iterable", &items, "key?", &key, "reverse?", &reverse) != nil {
		return nil // sorted explains
	}
	items = c.keep(items)
	_, callable := key.(starlark.Callable)
	if given := key; starlark.Len(items) > quickLength && (callable || given == nil) {
		key = nativeFunction("key", func(_ *call, args starlark.Tuple, _ []starlark.Tuple) starlark.Value {
			if given == nil {
				return &sortKey{args[0], c.meter}
			}
			return &sortKey{c.apply(given, args[0]), c.meter}
		})
	}
	in.args, in.kwargs = starlark.Tuple{items}, []starlark.Tuple{{starlark.String("reverse"), reverse}}
	if key != nil {
		in.args = append(in.args, key)
	}
	return nil
}

type sortKey struct {
	starlark.Value
	meter *work.Meter
}

func (k *sortKey) CompareSameType(op syntax.Token, other starlark.Value, depth int) (bool, error) {
	k.meter.Tick(itemCost)
	return starlark.CompareDepth(op, k.Value, other.(*sortKey).Value, depth)
}

// keep prepares an argument whose items one of Starlark's functions will all hold.
func (c *call) keep(v starlark.Value) starlark.Value {
	return c.watch(work.Must(c.gather(v)), true)
}

// watch makes a long or lazy iterable fail through package work when the context
// ends, or when kept items pass the list limit. Other values pass unchanged.
func (c *call) watch(v starlark.Value, kept bool) starlark.Value {
	if isLazy(v) {
		return &boundItems{Value: v, run: c.run, fail: work.Fail, kept: kept}
	}
	_, mapping := v.(starlark.Mapping)
	if long, ok := v.(starlark.Sequence); ok && !mapping && long.Len() > quickLength {
		return &watched{long, c.meter}
	}
	return v
}

type watched struct {
	starlark.Sequence
	meter *work.Meter
}

func (w *watched) Iterate() starlark.Iterator { return &watchedIterator{w.Sequence.Iterate(), w.meter} }

type watchedIterator struct {
	starlark.Iterator
	meter *work.Meter
}

func (it *watchedIterator) Next(item *starlark.Value) bool {
	it.meter.Tick(itemCost)
	return it.Iterator.Next(item)
}
