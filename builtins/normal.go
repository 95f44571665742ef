package builtins

import (
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

func isNormal(c *call) starlark.Value {
	over, method := c.int("over"), normal.Fastest
	if c.has("method") {
		method = []normal.Method{normal.Standard, normal.Matrix, normal.GCD, normal.Trace}[c.choice("method", "standard", "matrix", "gcd", "trace")]
	}
	switch x := c.value("x").(type) {
	case *element:
		return returned(normal.IsNormalOver(c.ctx, x.raw(), over, method))
	case *poly:
		return returned(normal.IsNormalPoly(c.ctx, x.overField("x"), over, method))
	case *basis:
		return wrapped(work.Must(normal.IsNormalOver(c.ctx, x.raw().First(), over, method)) && work.Must(x.raw().IsNormal(c.ctx)))
	}
	wrongType("x", "element, poly or basis", c.value("x"))
	return nil
}

func init() {
	define("normal",
		function("is_normal(x, over=1, method=None)",
			"Whether the conjugates of x are a basis over the intermediate field of degree over. "+
				"A polynomial is normal when it is irreducible with normal roots, a basis when it consists of the conjugates of such an element. "+
				`method is "standard", "matrix", "gcd" or "trace"; the default picks the fastest.`,
			"a = GF(16).gen\n[is_normal(a), is_normal(a**3)]", "[False, True]", isNormal),
	)
}
