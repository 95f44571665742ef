package builtins

import (
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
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
		function("optimal_types(q, n)", "Which of the types 1 and 2 give an optimal normal basis, of complexity 2n - 1. Type 2 does only for even q.",
			"optimal_types(2, 18)", "[1, 2]",
			func(c *call) starlark.Value {
				return returned(period.OptimalTypes(c.ctx, c.fieldOrder("q"), c.int("n")))
			}),
		function("gaussian_complexity(q, n, k=None)", "The complexity of the Gaussian basis of type k, from cyclotomic numbers. It builds no field.",
			"gaussian_complexity(2, 571)", "5637",
			func(c *call) starlark.Value {
				return returned(period.GaussianComplexity(c.ctx, c.fieldOrder("q"), c.int("n"), c.gaussianType()))
			}),
		function("gaussian_table(q, n, k=None)", "The multiplication table of the Gaussian basis of type k, from cyclotomic numbers.",
			"gaussian_table(2, 3).to_list()", "[[0, 1, 0], [1, 0, 1], [0, 1, 1]]",
			func(c *call) starlark.Value {
				base, ok := c.value("q").(*field)
				if !ok {
					base = wrapField(work.Must(gf.OfOrder(c.ctx, c.big("q"))))
				}
				return returned(period.GaussianTable(c.ctx, base.raw(), c.int("n"), c.gaussianType()))
			}),
		function("gaussian_dual(F, k=None)", "The generator of the dual of gaussian_basis(F, k), by its closed form.", "gaussian_dual(GF(2, 4))", "a^3 + a^2 + a",
			func(c *call) starlark.Value {
				return returned(period.GaussianDual(c.ctx, c.field("F"), c.gaussianType()))
			}),
		function("gaussian_is_self_dual(q, n, k=None)", "Whether the Gaussian basis of type k is self-dual. Above degree 2, k must be even and a multiple of p.",
			"gaussian_is_self_dual(3, 5, 6)", "True",
			func(c *call) starlark.Value {
				return returned(period.GaussianIsSelfDual(c.ctx, c.fieldOrder("q"), c.int("n"), c.gaussianType()))
			}),
		function("general_period(F, r, subgroup)", "The least conjugate of the general period of a subgroup of the units modulo r, for any r coprime to q. "+
			"The subgroup has index n and generates the units together with q; the period is then normal.",
			"general_period(GF(2, 6), 9, [1]).minpoly()", "x^6 + x^5 + 1",
			func(c *call) starlark.Value {
				return returned(period.GeneralPeriod(c.ctx, c.field("F"), c.int("r"), listArg(c, "subgroup", asInt)))
			}),
		function("subset_period(F, r, subset)", "The sum of z**e over any set of exponents, for the least primitive r-th root of unity z in the least extension of F that has one. "+
			"It lies in F when it can, else in that extension.",
			"subset_period(GF(16), 5, [1, 2])", "a^2",
			func(c *call) starlark.Value {
				return returned(period.SubsetPeriod(c.ctx, c.field("F"), c.int("r"), listArg(c, "subset", asInt)))
			}),
	)
}
