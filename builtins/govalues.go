package builtins

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"reflect"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/search"
)

// goWrappers is filled during package initialisation.
var goWrappers = map[reflect.Type]func(any) starlark.Value{}

// wrapGo declares how a Go value of the concrete type T enters a script.
func wrapGo[T any, V starlark.Value](wrap func(T) V) {
	goWrappers[reflect.TypeFor[T]()] = func(v any) starlark.Value { return wrap(v.(T)) }
}

func init() { wrapGo(bigInt) }

var (
	contextType = reflect.TypeFor[context.Context]()
	errorType   = reflect.TypeFor[error]()
	valueType   = reflect.TypeFor[starlark.Value]()
)

// FromGo converts a Go value for use in a script: nil, a bool, number, string,
// *big.Int or starlark.Value, a value of the runtime, a slice or map of those,
// or a function, which takes the given name. A function may take a
// context.Context first, and returns at most a value and an error.
func FromGo(name string, value any) (starlark.Value, error) {
	return detached.do(func(c *call) starlark.Value { return c.fromGo(name, reflect.ValueOf(value), 0) })
}

func (c *call) fromGo(name string, v reflect.Value, depth int) starlark.Value {
	c.checkNesting(depth)
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if !v.IsValid() || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Func) && v.IsNil() {
		return starlark.None
	}
	if wrap := goWrappers[v.Type()]; wrap != nil {
		if isUnmade(v.Interface()) {
			work.Failf("a zero %s has no script value: make it with a function of its package", v.Type().Elem())
		}
		return wrap(v.Interface())
	}
	switch kind := v.Kind(); {
	case v.Type().Implements(valueType):
		return v.Interface().(starlark.Value)
	case kind == reflect.Bool:
		return starlark.Bool(v.Bool())
	case kind == reflect.String:
		return starlark.String(v.String())
	case v.CanInt():
		return starlark.MakeInt64(v.Int())
	case v.CanUint():
		return starlark.MakeUint64(v.Uint())
	case v.CanFloat():
		return starlark.Float(v.Float())
	case v.Type() == reflect.TypeFor[[]byte]():
		return starlark.Bytes(v.Bytes())
	case kind == reflect.Slice || kind == reflect.Array:
		items := make([]starlark.Value, v.Len())
		for i := range items {
			items[i] = c.fromGo(name, v.Index(i), depth+1)
		}
		return starlark.NewList(items)
	case kind == reflect.Map:
		return c.fromGoMap(name, v, depth+1)
	case kind == reflect.Func:
		return goFunction(name, v)
	}
	work.Failf("a Go %s has no script value", v.Type())
	return nil
}

// isUnmade reports a zero value of the runtime, which belongs to no field.
func isUnmade(value any) bool {
	switch v := value.(type) {
	case *gf.Field:
		return v.Base() == nil
	case *gf.Circulant:
		return reflect.ValueOf(v).Elem().IsZero()
	case *search.Result:
		return v.Field == nil
	case interface{ Field() *gf.Field }:
		return v.Field() == nil
	}
	return false
}

// fromGoMap sorts the keys, so that scripts see the same order on every run.
func (c *call) fromGoMap(name string, v reflect.Value, depth int) starlark.Value {
	var pairs []starlark.Tuple
	for key, value := range v.Seq2() {
		pairs = append(pairs, starlark.Tuple{c.fromGo(name, key, depth), c.fromGo(name, value, depth)})
	}
	slices.SortFunc(pairs, func(a, b starlark.Tuple) int {
		x, y := a[0], b[0]
		if ordered, ok := x.(starlark.Int); ok && y.Type() == x.Type() {
			return work.Must(ordered.Cmp(y, 1))
		}
		return cmp.Or(cmp.Compare(x.Type(), y.Type()), cmp.Compare(x.String(), y.String()))
	})
	dict := starlark.NewDict(len(pairs))
	for _, pair := range pairs {
		work.Check(dict.SetKey(pair[0], pair[1]))
	}
	return dict
}

func goFunction(name string, f reflect.Value) starlark.Value {
	t := f.Type()
	results := t.NumOut()
	canFail := results > 0 && t.Out(results-1) == errorType
	if canFail {
		results--
	}
	if results > 1 {
		work.Failf("a Go function may return a value and an error, but %s is a %s", name, t)
	}
	return nativeFunction(name, func(c *call, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
		if len(kwargs) > 0 {
			work.Failf("%s takes no keyword arguments", name)
		}
		out := f.Call(c.goArguments(name, t, args))
		if canFail && !out[results].IsNil() {
			work.Failf("%s: %w", name, out[results].Interface().(error))
		}
		if results == 0 {
			return starlark.None
		}
		return c.checked(c.fromGo(name, out[0], 0))
	})
}

// nativeFunction makes a builtin that unpacks its own arguments.
func nativeFunction(name string, body func(c *call, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		return runOf(thread).do(func(c *call) starlark.Value { return body(c, args, kwargs) })
	})
}

func (c *call) goArguments(name string, t reflect.Type, args starlark.Tuple) []reflect.Value {
	var in []reflect.Value
	if t.NumIn() > 0 && t.In(0) == contextType {
		in = append(in, reflect.ValueOf(c.ctx))
	}
	fixed := t.NumIn()
	if t.IsVariadic() {
		fixed--
	}
	if want := fixed - len(in); len(args) < want || len(args) > want && !t.IsVariadic() {
		work.Failf("%s: got %d arguments, want %d", name, len(args), want)
	}
	for i, v := range args {
		parameter := t.In(min(len(in), t.NumIn()-1))
		if len(in) >= fixed {
			parameter = parameter.Elem()
		}
		in = append(in, c.toGo(fmt.Sprintf("%s: argument %d", name, i+1), v, parameter, 0))
	}
	return in
}

// ToGo converts a script value to the Go type T, which may be any type that
// FromGo takes but a function. Where T is any, an integer becomes a *big.Int, a
// list, tuple or set a []any, and a struct or dictionary a map[string]any.
func ToGo[T any](value starlark.Value) (result T, err error) {
	_, err = detached.do(func(c *call) starlark.Value {
		reflect.ValueOf(&result).Elem().Set(c.toGo("value", orNone(value), reflect.TypeFor[T](), 0))
		return nil
	})
	return result, err
}

func (c *call) toGo(what string, v starlark.Value, t reflect.Type, depth int) reflect.Value {
	c.checkNesting(depth)
	out := reflect.New(t).Elem()
	if s, ok := v.(*starlarkstruct.Struct); ok && !t.Implements(valueType) {
		v = fieldsOf(s)
	}
	plain := reflect.ValueOf(plainGo(v))
	dict, isDict := v.(*starlark.Dict)
	_, isIterable := v.(starlark.Iterable)
	number, isNumber := starlark.AsFloat(v)
	switch kind := t.Kind(); {
	case t.Implements(valueType) && reflect.TypeOf(v).AssignableTo(t):
		out.Set(reflect.ValueOf(v))
	case v == starlark.None && (kind == reflect.Interface || kind == reflect.Pointer):
	case plain.IsValid() && plain.Type().AssignableTo(t):
		out.Set(plain)
	case plain.IsValid() && plain.Kind() == kind && (kind == reflect.String || kind == reflect.Bool):
		out.Set(plain.Convert(t))
	case out.CanInt() || out.CanUint():
		setInteger(what, out, asBig(what, v))
	case out.CanFloat() && isNumber:
		out.SetFloat(number)
	case kind == reflect.Map && isDict:
		out.Set(reflect.MakeMap(t))
		for key, value := range dict.Entries() {
			out.SetMapIndex(c.toGo(what, key, t.Key(), depth+1), c.toGo(what, value, t.Elem(), depth+1))
		}
	case kind == reflect.Slice && isIterable:
		out.Set(reflect.MakeSlice(t, 0, 0))
		for _, item := range c.collect(what, v) {
			out.Set(reflect.Append(out, c.toGo(what, item, t.Elem(), depth+1)))
		}
	case t != reflect.TypeFor[any]():
		wrongType(what, "a Go "+t.String(), v)
	case isDict:
		out.Set(c.toGo(what, v, reflect.TypeFor[map[string]any](), depth))
	case isIterable:
		out.Set(c.toGo(what, v, reflect.TypeFor[[]any](), depth))
	default:
		out.Set(reflect.ValueOf(v))
	}
	return out
}

// plainGo returns the Go value behind a value that is no container, or nil.
func plainGo(v starlark.Value) any {
	switch v := v.(type) {
	case goBacked:
		return v.goValue()
	case starlark.Bool:
		return bool(v)
	case starlark.Int:
		return v.BigInt()
	case starlark.Float:
		return float64(v)
	case starlark.String:
		return string(v)
	case starlark.Bytes:
		return []byte(v)
	}
	return nil
}

func setInteger(what string, out reflect.Value, n *big.Int) {
	switch {
	case out.CanInt() && n.IsInt64() && !out.OverflowInt(n.Int64()):
		out.SetInt(n.Int64())
	case out.CanUint() && n.IsUint64() && !out.OverflowUint(n.Uint64()):
		out.SetUint(n.Uint64())
	default:
		work.Failf("%s does not fit a Go %s", what, out.Type())
	}
}

func (r *run) checkNesting(depth int) { work.Within("nesting depth", depth, r.limits.Nesting) }
