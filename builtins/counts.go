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
		countFunction("count_irreducible_polys", "The number of monic irreducible polynomials of degree n over GF(q).", "(2, 8)", "30", normal.CountIrreduciblePolys),
		countFunction("count_primitive_polys", "The number of monic primitive polynomials.", "(2, 8)", "16", normal.CountPrimitivePolys),
		countFunction("count_normal_elements", "The number of normal elements.", "(2, 6)", "24", normal.CountNormalElements),
		countFunction("count_normal_bases", "The number of normal bases, each a set of conjugates.", "(2, 15)", "675", normal.CountNormalBases),
		countFunction("count_self_dual_normal_bases", "The number of self-dual normal bases.", "(2, 15)", "15", normal.CountSelfDualNormalBases),
		function("count_k_normal_elements(q, n, k)", "The number of elements whose k_normality is k.", "count_k_normal_elements(2, 6, 2)", "18",
			func(c *call) starlark.Value {
				return returned(normal.CountKNormalElements(c.ctx, c.fieldOrder("q"), c.int("n"), c.int("k")))
			}),
		countFunction("count_primitive_normal_elements", "The number of primitive normal elements. Above degree 2 it enumerates, up to q^(n-1) near 2^38.",
			"(2, 6)", "18", normal.CountPrimitiveNormalElements),
		function("count_completely_normal_elements(q, n, primitive=False)",
			"The number of completely normal elements, or of the primitive ones. Unless a formula applies it enumerates, up to q^(n-1) near 2^38.",
			"count_completely_normal_elements(2, 6)", "12",
			func(c *call) starlark.Value {
				return returned(normal.CountCompletelyNormalElements(c.ctx, c.fieldOrder("q"), c.int("n"), c.bool("primitive")))
			}),
		function(`count_circulants(q, n, kind="invertible")`, `The number of nonsingular n x n circulants over GF(q) that are "invertible", "symmetric" or "orthogonal".`,
			`count_circulants(2, 6, kind="orthogonal")`, "12",
			func(c *call) starlark.Value {
				kinds := []normal.CirculantKind{normal.Invertible, normal.Symmetric, normal.Orthogonal}
				return returned(normal.CountCirculants(c.ctx, c.fieldOrder("q"), c.int("n"), kinds[c.choice("kind", "invertible", "symmetric", "orthogonal")]))
			}),
	)
}
