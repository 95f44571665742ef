package builtins

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// value returns the argument for a parameter, or its default.
func (c *call) value(name string) starlark.Value { return c.values[slices.Index(c.names, name)] }

// has reports whether an argument is other than None.
func (c *call) has(name string) bool { return c.value(name) != starlark.None }

func (c *call) int(name string) int       { return asInt(name, c.value(name)) }
func (c *call) big(name string) *big.Int  { return asBig(name, c.value(name)) }
func (c *call) bool(name string) bool     { return bool(arg[starlark.Bool](c, name)) }
func (c *call) string(name string) string { return string(arg[starlark.String](c, name)) }

// intOr returns an integer argument, or fallback for None.
func (c *call) intOr(name string, fallback int) int {
	if !c.has(name) {
		return fallback
	}
	return c.int(name)
}

// choice returns the position of a string argument among options.
func (c *call) choice(name string, options ...string) int {
	i := slices.Index(options, c.string(name))
	if i < 0 {
		work.Failf(`%s must be one of "%s", not %s`, name, strings.Join(options, `", "`), work.Abridge(c.value(name).String()))
	}
	return i
}

// list returns the items of an iterable argument in a new slice.
func (c *call) list(name string) []starlark.Value { return c.collect(name, c.value(name)) }

// arg returns an argument of type T, whose Type method must work on the zero value.
func arg[T starlark.Value](c *call, name string) T { return as[T](name, c.value(name)) }

// optional is arg with the zero T for None.
func optional[T starlark.Value](c *call, name string) (value T) {
	if c.has(name) {
		value = arg[T](c, name)
	}
	return value
}

// listArg converts each item of an iterable argument: listArg(c, "points", as[*element]).
func listArg[T any](c *call, name string, convert func(what string, v starlark.Value) T) []T {
	what := "each item of " + name
	return mapped(c.list(name), func(v starlark.Value) T { return convert(what, v) })
}

// as returns v as a T, or fails saying what has the wrong type.
func as[T starlark.Value](what string, v starlark.Value) T {
	typed, ok := v.(T)
	if !ok {
		want := "another type"
		if zero := starlark.Value(typed); zero != nil {
			want = zero.Type()
		}
		wrongType(what, want, v)
	}
	return typed
}

// wrongType fails because v is not of the wanted kind.
func wrongType(what, want string, v starlark.Value) {
	work.Failf("%s: got %s, want %s", what, v.Type(), want)
}

// asBig returns a copy of an integer.
func asBig(what string, v starlark.Value) *big.Int { return as[starlark.Int](what, v).BigInt() }

func asInt(what string, v starlark.Value) int {
	n, ok := as[starlark.Int](what, v).Int64()
	if !ok || n > math.MaxInt || n < -math.MaxInt {
		work.Failf("%s is over the %w of a machine integer", what, task.ErrLimit)
	}
	return int(n)
}
