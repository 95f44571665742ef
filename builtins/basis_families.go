package builtins

import (
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

// generator returns an argument that is an element, or the generator of a field.
func (c *call) generator(name string) *gf.Element {
	if f, ok := c.value(name).(*field); ok {
		return f.raw().Gen()
	}
	return c.element(name)
}

// optionalField returns an argument that is a field, or nil for None.
func (c *call) optionalField(name string) *gf.Field { return optional[*field](c, name).raw() }

func (c *call) basePoints() []*gf.Element {
	return c.elementsOf(c.field("F").Base(), "points", c.value("points"))
}

func init() {
	define("bases",
		function("power_basis(x)", "The basis 1, x, x**2, ... Given a field, it takes the generator.", "power_basis(GF(8))", "Basis([1, a, a^2])",
			func(c *call) starlark.Value { return returned(normal.PowerBasis(c.ctx, c.generator("x"))) }),
		function("triangular_basis(x)", "The coefficients of f(X) / (X - x), for the minimal polynomial f of x: the dual of the power basis times f'(x).",
			"triangular_basis(GF(16).gen)", "Basis([a^3 + 1, a^2, a, 1])",
			func(c *call) starlark.Value { return returned(normal.TriangularBasis(c.ctx, c.generator("x"))) }),
		function("binomial_basis(F, c)", "The powers of gen - c, for c in the base field.", "binomial_basis(GF(8), 1)", "Basis([1, a + 1, a^2 + 1])",
			func(c *call) starlark.Value {
				return returned(normal.BinomialBasis(c.ctx, c.field("F"), c.elementOf(c.field("F").Base(), "c", c.value("c"))))
			}),
		function("newton_basis(F, points)", "1, gen - points[0], (gen - points[0]) * (gen - points[1]), ... for n - 1 points of the base field; an n-th is ignored.",
			"newton_basis(GF(27), [0, 1])", "Basis([1, a, a^2 + 2*a])",
			func(c *call) starlark.Value { return returned(normal.NewtonBasis(c.ctx, c.field("F"), c.basePoints())) }),
		function("lagrange_basis(F, points)", "The Lagrange polynomials in gen for n distinct points of the base field.", "list(lagrange_basis(GF(9), [0, 1]))", "[2*a + 1, a]",
			func(c *call) starlark.Value {
				return returned(normal.LagrangeBasis(c.ctx, c.field("F"), c.basePoints()))
			}),
		function("self_dual_basis(F)", "A basis that is its own dual. One exists when q is even or n is odd.", "is_self_dual(self_dual_basis(GF(256)))", "True",
			func(c *call) starlark.Value { return returned(normal.SelfDualBasis(c.ctx, c.field("F"))) }),
		function("product_basis(A, B, field=None)", "The basis whose element i * len(B) + j is A[i] * B[j]. A and B have coprime degrees over one base, "+
			"or one spans the base field of the other. They are embedded in field, by default the extension of the lowest base with the default modulus.",
			"complexity(product_basis(gaussian_basis(GF(4)), gaussian_basis(GF(8))))", "15",
			func(c *call) starlark.Value {
				return returned(normal.ProductBasis(c.ctx, c.basis("A"), c.basis("B"), c.optionalField("field")))
			}),
		function("lift_basis(B, k)", "The same elements as a basis of GF(q^(n*k)) over GF(q^k), for k coprime to n.", "lift_basis(power_basis(GF(8)), 2).field.base.order", "4",
			func(c *call) starlark.Value { return returned(c.basis("B").Lift(c.ctx, c.int("k"))) }),
		function("is_weakly_self_dual(B)", "Whether the dual is B up to order, factors from the base field, and one common factor.",
			"is_weakly_self_dual(power_basis(GF(2, 233)))", "True",
			func(c *call) starlark.Value { return returned(c.basis("B").IsWeaklySelfDual(c.ctx)) }),
		function("discriminant(B)", "The determinant of the trace matrix of a basis, or the discriminant of a polynomial.", "discriminant(power_basis(GF(9)))", "2",
			func(c *call) starlark.Value {
				if f, ok := c.value("B").(*poly); ok {
					return c.polyDiscriminant(f)
				}
				return returned(c.basis("B").Discriminant(c.ctx))
			}),
		function("trace_matrix(B)", "The matrix of the traces of B[i] * B[j].", "trace_matrix(power_basis(GF(4))).to_list()", "[[0, 1], [1, 1]]",
			func(c *call) starlark.Value { return returned(c.basis("B").TraceMatrix(c.ctx)) }),
		function("conjugate_matrix(B)", "The matrix over B.field whose entry (i, j) is B[j]**(q**i).", "conjugate_matrix(power_basis(GF(4))).to_list()", "[[1, a], [1, a + 1]]",
			func(c *call) starlark.Value { return returned(c.basis("B").ConjugateMatrix(c.ctx)) }),
		function("change_of_basis(A, B)", "The matrix whose row i is B.coords(A[i]), so that A.coords(x) times it is B.coords(x).",
			"change_of_basis(power_basis(GF(4)), normal_basis(GF(4))).to_list()", "[[1, 1], [1, 0]]",
			func(c *call) starlark.Value { return returned(normal.ChangeOfBasis(c.ctx, c.basis("A"), c.basis("B"))) }),
		function("structure_constants(B)", "A list of n matrices, in which [i][j, k] is coordinate k of B[i] * B[j].", "structure_constants(power_basis(GF(4)))[1][1]", "[1, 1]",
			func(c *call) starlark.Value { return returned(c.basis("B").StructureConstants(c.ctx)) }),
	)
}
