package builtins

import (
	"maps"
	"math"
	"math/big"

	starlarkjson "go.starlark.net/lib/json"
	starlarkmath "go.starlark.net/lib/math"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/work"
)

func init() {
	mathModule, jsonModule := copyModule(starlarkmath.Module), copyModule(starlarkjson.Module)
	mathModule.Members["log"] = adapt(mathModule.Members["log"], logOfHuge)
	jsonModule.Members["encode"] = adapt(jsonModule.Members["encode"], encodes)
	jsonModule.Members["encode_indent"] = adapt(jsonModule.Members["encode_indent"], encodesIndented)
	jsonModule.Members["indent"] = adapt(jsonModule.Members["indent"], indents)
	jsonModule.Members["decode"] = adapt(jsonModule.Members["decode"], decodes)
	define("starlark",
		constant("math", "Floating-point functions and constants: sqrt, log, exp, floor, ceil, sin, pi and more.",
			"math.floor(math.log(1000, 2))", "9", mathModule),
		constant("json", "JSON text: json.encode(value), json.encode_indent(value), json.decode(text) and json.indent(text). "+
			"Fields, elements, polys, matrices, circulants, bases and search results carry their modulus and read back equal.",
			`json.decode(json.encode({"n": [1, 2], "x": GF(4).gen}))`, `{"n": [1, 2], "x": a}`, jsonModule),
		constant("struct(**fields)", "An immutable record.",
			"struct(n=8, q=2).n", "8", starlark.NewBuiltin("struct", starlarkstruct.Make)),
	)
}

func copyModule(module *starlarkstruct.Module) *starlarkstruct.Module {
	return &starlarkstruct.Module{Name: module.Name, Members: maps.Clone(module.Members)}
}

// logOfHuge takes the logarithm of an integer beyond the floats, such as the order of a large field.
func logOfHuge(c *call, in *invocation) starlark.Value {
	if len(in.args) == 0 {
		return nil
	}
	n, ok := in.args[0].(starlark.Int)
	if !ok || !math.IsInf(float64(n.Float()), 1) {
		return nil
	}
	logOf := func(x float64) float64 {
		in.args[0] = starlark.Float(x)
		return float64(work.Must(in.function.CallInternal(c.thread, in.args, in.kwargs)).(starlark.Float))
	}
	fraction, exponent := splitFloat(n.BigInt())
	return starlark.Float(logOf(fraction) + float64(exponent)*logOf(2))
}

// splitFloat is math.Frexp for an integer of any size.
func splitFloat(n *big.Int) (fraction float64, exponent int) {
	var mantissa big.Float
	exponent = new(big.Float).SetInt(n).MantExp(&mantissa)
	fraction, _ = mantissa.Float64()
	return fraction, exponent
}
