package builtins

import (
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/period"
)

// gaussianType reads the optional argument k.
func (c *call) gaussianType() int {
	k := c.intOr("k", period.LeastType)
	if c.has("k") && k < 1 {
		work.Failf("the type k must be at least 1, not %d", k)
	}
	return k
}

func init() {
	define("periods",
		function("gaussian_type(q, n)", "The least type k of a Gaussian normal basis of degree n over GF(q), or None when there is none.",
			"[gaussian_type(2, 163), gaussian_type(2, 16)]", "[4, None]",
			func(c *call) starlark.Value {
				if k := work.Must(period.GaussianType(c.ctx, c.fieldOrder("q"), c.int("n"))); k > 0 {
					return smallInt(k)
				}
				return nil
			}),
		function("gaussian_types(q, n, limit)", "The types up to limit that give a normal basis.", "gaussian_types(2, 6, 12)", "[2, 3, 6, 10, 11]",
			func(c *call) starlark.Value {
				return returned(period.GaussianTypes(c.ctx, c.fieldOrder("q"), c.int("n"), c.int("limit")))
			}),
		function("gaussian_period(F, k=None)", "The least conjugate in F of the Gaussian period of type k, by default the least type.",
			"gaussian_period(GF(2, 4))", "a^3",
			func(c *call) starlark.Value {
				return returned(period.GaussianPeriod(c.ctx, c.field("F"), c.gaussianType()))
			}),
		function("gaussian_basis(F, k=None)", "The normal basis that gaussian_period(F, k) generates.", "complexity(gaussian_basis(GF(2, 233)))", "465",
			func(c *call) starlark.Value {
				return returned(period.GaussianBasis(c.ctx, c.field("F"), c.gaussianType()))
			}),
	)
}
