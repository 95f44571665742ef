package builtins

import (
	"context"
	"math/big"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/runtime/normal"
)

// countFunction declares a count that depends only on q and n.
func countFunction(name, meaning, arguments, output string, count func(context.Context, *big.Int, int) (*big.Int, error)) *declaration {
	return function(name+"(q, n)", meaning, name+arguments, output,
		func(c *call) starlark.Value { return returned(count(c.ctx, c.fieldOrder("q"), c.int("n"))) })
}

func init() {
	define("counts",
		countFunction("count_bases", "The number of ordered bases of GF(q^n) over GF(q).", "(2, 3)", "168", normal.CountBases),
		countFunction("count_self_dual_bases", "The number of ordered self-dual bases.", "(2, 4)", "48", normal.CountSelfDualBases),
		function(`count_circulants(q, n, kind="invertible")`, `The number of nonsingular n x n circulants over GF(q) that are "invertible", "symmetric" or "orthogonal".`,
			`count_circulants(2, 6, kind="orthogonal")`, "12",
			func(c *call) starlark.Value {
				kinds := []normal.CirculantKind{normal.Invertible, normal.Symmetric, normal.Orthogonal}
				return returned(normal.CountCirculants(c.ctx, c.fieldOrder("q"), c.int("n"), kinds[c.choice("kind", "invertible", "symmetric", "orthogonal")]))
			}),
	)
}
