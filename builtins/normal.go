package builtins

import (
	"context"
	"iter"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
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

func isCompletelyNormal(c *call) starlark.Value {
	if _, ok := c.value("x").(*poly); ok {
		return returned(normal.IsCompletelyNormalPoly(c.ctx, c.finitePoly("x")))
	}
	if b, ok := c.value("x").(*basis); ok {
		return wrapped(work.Must(b.raw().IsNormal(c.ctx)) && work.Must(normal.IsCompletelyNormal(c.ctx, b.raw().First())))
	}
	return returned(normal.IsCompletelyNormal(c.ctx, c.element("x")))
}

const wantedParameters = "(F, primitive=False, completely=False, self_dual=False, trace=None)"

func (c *call) wanted() normal.Wanted {
	wanted := normal.Wanted{Primitive: c.bool("primitive"), Completely: c.bool("completely"), SelfDual: c.bool("self_dual")}
	if c.has("trace") {
		wanted.Trace = c.elementOf(c.field("F").Base(), "trace", c.value("trace"))
	}
	return wanted
}

const wantedPolyParameters = "(F, n, primitive=False, normal=False, completely_normal=False, coefficients=None, terms=None)"

func (c *call) wantedPoly() normal.WantedPoly {
	wanted := normal.WantedPoly{
		Primitive: c.bool("primitive"), Normal: c.bool("normal"), CompletelyNormal: c.bool("completely_normal"),
		Terms: c.intOr("terms", 0), Coefficients: map[int]*gf.Element{},
	}
	if c.has("terms") && wanted.Terms < 1 {
		work.Failf("terms must be at least 1, not %d", wanted.Terms)
	}
	if c.has("coefficients") {
		for exponent, value := range arg[*starlark.Dict](c, "coefficients").Entries() {
			wanted.Coefficients[asInt("each key of coefficients", exponent)] = c.elementOf(c.field("F"), "each coefficient", value)
		}
	}
	return wanted
}

// lazily returns an iterable over a sequence of the runtime, which each loop starts anew.
func lazily[T any](c *call, label string, source func(context.Context) iter.Seq2[T, error]) starlark.Value {
	return c.lazy(label, -1, func(m *work.Meter) iter.Seq[starlark.Value] {
		return func(yield func(starlark.Value) bool) {
			for item, err := range source(m.Context()) {
				if !yield(returned(item, err)) {
					return
				}
			}
		}
	})
}

func projectNormal(c *call) starlark.Value {
	x := c.element("x")
	if target, ok := c.value("to").(*field); ok {
		return returned(normal.Project(c.ctx, x, target.raw()))
	}
	work.Must(x.Trace(c.ctx, c.int("to"))) // refuses a degree that does not divide, before any field is made
	return returned(normal.Project(c.ctx, x, work.Must(x.Field().Base().Extend(c.ctx, c.int("to"), gf.Options{}))))
}

func init() {
	define("normal",
		function("is_normal(x, over=1, method=None)",
			"Whether the conjugates of x are a basis over the intermediate field of degree over. "+
				"A polynomial is normal when it is irreducible with normal roots, a basis when it consists of the conjugates of such an element. "+
				`method is "standard", "matrix", "gcd" or "trace"; the default picks the fastest.`,
			"a = GF(16).gen\n[is_normal(a), is_normal(a**3)]", "[False, True]", isNormal),
		function("is_completely_normal(x)", "Whether an element, polynomial or basis is normal over every intermediate field.",
			"is_completely_normal(GF(16).gen**3)", "True", isCompletelyNormal),
		function("additive_order(x)", "The monic f of least degree with linearized(f, x) zero. It divides x^n - 1.", "additive_order(GF(16).gen)", "x^3 + x^2 + x + 1",
			func(c *call) starlark.Value { return returned(normal.AdditiveOrder(c.ctx, c.element("x"))) }),
		function("k_normality(x)", "n less the degree of the additive order: 0 for a normal element.", "k_normality(GF(16).gen)", "1",
			func(c *call) starlark.Value {
				return smallInt(c.element("x").Field().Degree() - work.Must(normal.AdditiveOrder(c.ctx, c.element("x"))).Degree())
			}),
		function("linearized(f, x)", "The sum of f[i] * x**(q**i), for f over the base field.", `linearized(Poly(GF(2), "x + 1"), GF(16).gen)`, "a^2 + a",
			func(c *call) starlark.Value {
				return returned(normal.Linearized(c.ctx, c.polyOver(c.element("x").Field().Base(), "f", c.value("f")), c.element("x")))
			}),
		function("normal_components(x)", "Elements that sum to x, one for each irreducible factor of x^n - 1 in order; a power of that factor annihilates it.",
			"normal_components(GF(8).gen + 1)", "[1, a]",
			func(c *call) starlark.Value { return returned(normal.Components(c.ctx, c.element("x"))) }),
		function("trace_polynomial(x)", "The polynomial whose coefficient i is the trace of x**(1 + q**i).", "trace_polynomial(GF(16).gen**3)", "x^3 + x + 1",
			func(c *call) starlark.Value { return returned(normal.TracePolynomial(c.ctx, c.element("x"))) }),
		function("convolution(x, y)", "The sum of x.frobenius(i) * y.frobenius(-i) over the n values of i.", "a = GF(8).gen\nconvolution(a, a + 1)", "a^2",
			func(c *call) starlark.Value {
				return returned(normal.Convolution(c.ctx, c.element("x"), c.element("y")))
			}),
		function("normal_element"+wantedParameters, "Some normal element of F with those properties, the same on every run, or None when there is none. Self-dual ones are constructed.",
			"x = normal_element(GF(3, 45), self_dual=True)\ntrace_polynomial(x)", "1",
			func(c *call) starlark.Value { return returned(normal.Find(c.ctx, c.field("F"), c.wanted())) }),
		function("normal_elements"+wantedParameters, "Every such element, lazily: least first, but self-dual ones a basis at a time.",
			"list(normal_elements(GF(8)))", "[a + 1, a^2 + 1, a^2 + a + 1]",
			func(c *call) starlark.Value {
				f, wanted := c.field("F"), c.wanted()
				return lazily(c, "normal elements", func(ctx context.Context) iter.Seq2[*gf.Element, error] { return normal.All(ctx, f, wanted) })
			}),
		function("normal_projection(x, to)", "The trace of x as an element of a smaller field over the same base; to is that field or its degree. "+
			"Normal elements, self-dual ones and Gaussian periods project to their own kind.",
			"normal_projection(gaussian_period(GF(2, 10)), 5).minpoly()", "x^5 + x^4 + x^2 + x + 1", projectNormal),
		function("normal_product(x, y, field=None)", "The normal element x * y, for normal elements of coprime degrees over one base, embedded as by product_basis.",
			"is_normal(normal_product(GF(4).gen, GF(8).gen + 1))", "True",
			func(c *call) starlark.Value {
				return returned(normal.Product(c.ctx, c.element("x"), c.element("y"), c.optionalField("field")))
			}),
	)
	define("polynomials",
		function("find_poly"+wantedPolyParameters, "The least monic irreducible polynomial of degree n over F with those properties, or None. "+
			"coefficients maps exponents to values; terms is the exact number of nonzero terms.",
			"find_poly(GF(2), 8, primitive=True, normal=True)", "x^8 + x^7 + x^2 + x + 1",
			func(c *call) starlark.Value {
				return returned(normal.FindPoly(c.ctx, c.field("F"), c.int("n"), c.wantedPoly()))
			}),
		function("all_polys"+wantedPolyParameters, "Every such polynomial, lazily and in order.", "list(all_polys(GF(2), 4, terms=3))", "[x^4 + x + 1, x^4 + x^3 + 1]",
			func(c *call) starlark.Value {
				f, n, wanted := c.field("F"), c.int("n"), c.wantedPoly()
				return lazily(c, "polynomials", func(ctx context.Context) iter.Seq2[*gf.Poly, error] { return normal.AllPolys(ctx, f, n, wanted) })
			}),
	)
}
