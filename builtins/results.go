package builtins

import (
	"math/big"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
)

func smallInt(n int) starlark.Value { return starlark.MakeInt(n) }

// bigInt wraps an integer; nil becomes None.
func bigInt(n *big.Int) starlark.Value {
	if n == nil {
		return starlark.None
	}
	return starlark.MakeBigInt(n)
}

// listOf wraps each item: listOf(divisors, bigInt).
func listOf[T any, V starlark.Value](items []T, wrap func(T) V) starlark.Value {
	return starlark.NewList(mapped(items, func(item T) starlark.Value { return wrap(item) }))
}

// record makes a struct.
func record(fields starlark.StringDict) starlark.Value {
	return starlarkstruct.FromStringDict(starlarkstruct.Default, fields)
}

func mapped[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
