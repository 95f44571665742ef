// Package builtins holds the Starlark values and functions of gfsh. They
// unpack arguments, call the runtime and wrap its results.
//
// Most hosts want package lang, which adds the dialect and load. A host with
// its own Starlark thread passes [Predeclared] to the interpreter and calls
// [Attach] to give the thread a context, output and files.
//
// # Adding a function
//
// One declaration gives the signature, the meaning, an example, the example's
// output and the body. Unpacking, help and the manual all come from it.
//
//	func init() {
//		define("integers",
//			function("order_mod(a, m=7)", "The multiplicative order of a modulo m.",
//				"order_mod(2, 23)", "11",
//				func(c *call) starlark.Value {
//					return bigInt(work.Must(ints.Order(c.ctx, c.big("a"), c.big("m"))))
//				}),
//		)
//	}
//
// A signature is that of a def with literal defaults; it may have *values or a
// bare *. An example is a program. Its output is what it prints, then the repr
// of its last expression unless that is None. A body gives up with work.Failf,
// work.Check or work.Must, and a nil result is None. The accessors are in
// arguments.go, the result helpers in results.go, and what a body can reach
// (c.ctx, c.meter, c.random, c.print, c.files) is in call.go.
//
// # Adding a type
//
// A type is a pointer with String, Type, Freeze, Truth and Hash; embedding
// immutable gives the Freeze and an always true Truth. Members are found by
// the name that Type returns, and several files may add to one type.
//
//	func (x *element) Attr(name string) (starlark.Value, error) { return attr(x, name) }
//	func (x *element) AttrNames() []string                      { return attrNames(x) }
//
//	func init() {
//		defineMembers("fields", "element",
//			attribute("field", "The field of x.", "GF(4).gen.field.order", "4",
//				func(c *call, x *element) starlark.Value { ... }),
//			method("trace(over=1)", "The trace of x.", "GF(4).gen.trace()", "1",
//				func(c *call, x *element) starlark.Value { ... c.int("over") ... }),
//		)
//		wrapGo(func(x gf.Element) starlark.Value { return &element{x: x} })
//	}
//
// The interfaces in hooks.go add operators, **, loose equality, int(x), the Go
// value and the echo. Those in sequence.go add lazy iteration.
//
// # Adding a test
//
// The tests run every example, and every file testdata/*.star. A line of ---
// starts a new session, and ### "regexp" marks the line where a part must fail.
//
//	assert.eq(gcd(12, 18), 6)                    # also ne, true and false
//	assert.fails(lambda: isqrt(-1), "negative")
//	---
//	x = 1 // 0 ### "division by zero"
package builtins
