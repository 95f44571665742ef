package builtins

import (
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

// sampleCirculant starts the examples of the methods.
const sampleCirculant = "C = Circulant(GF(7), [1, 2, 0])\n"

func init() {
	wrapGo(wrapCirculant)
	wrapGo(wrapIntegralCirculant)
	define("circulants",
		function("Circulant(R, first_row, twist=1)",
			"The square matrix over R, a field or ZZ, in which each row is the one above shifted right, the wrapped entry times twist. "+
				"It is stored as n entries, a residue modulo x^n - twist. Circulants have + - * ** and mix with matrices, scalars and lists. "+
				"For x in an extension of R, C * x is linearized(C.poly, x), and x * C scales.",
			sampleCirculant+"(C * C).row", "[1, 4, 4]",
			func(c *call) starlark.Value {
				return c.newCirculant(c.ring("R"), c.value("first_row"), c.value("twist"))
			}),
	)
	defineMembers("circulants", "circulant",
		attribute("row", "The first row.", sampleCirculant+"C.row", "[1, 2, 0]", func(_ *call, a *circulant) starlark.Value { return a.row(0) }),
		attribute("poly", "The first row as a polynomial.", sampleCirculant+"C.poly", "2*x + 1", func(_ *call, a *circulant) starlark.Value { return a.poly() }),
		attribute("twist", "The factor that an entry takes when it wraps round.", sampleCirculant+"C.twist", "1",
			func(_ *call, a *circulant) starlark.Value { return a.twist() }),
		attribute("ring", "The field of entries, or ZZ.", sampleCirculant+"C.ring", "GF(7)", func(_ *call, a *circulant) starlark.Value { return ringValue(a.ring()) }),
		attribute("shape", "The numbers of rows and columns.", sampleCirculant+"C.shape", "(3, 3)",
			func(_ *call, a *circulant) starlark.Value {
				return starlark.Tuple{smallInt(a.size()), smallInt(a.size())}
			}),
		method("matrix()", "The matrix with all its entries.", sampleCirculant+"C.matrix().to_list()", "[[1, 2, 0], [0, 1, 2], [2, 0, 1]]",
			func(c *call, a *circulant) starlark.Value { return c.expanded(a) }),
		method("transpose()", "The transpose, a circulant with the inverse twist.", sampleCirculant+"C.transpose().row", "[1, 0, 2]",
			func(c *call, a *circulant) starlark.Value {
				return ask(c, a.eitherCirculant, (*gf.Circulant).Transpose, (*zz.Circulant).Transpose)
			}),
		method("det()", "The determinant, computed as a resultant.", "Circulant(ZZ, [1, 2, 3, 0, 0]).det()", "246",
			func(c *call, a *circulant) starlark.Value {
				return ask(c, a.eitherCirculant, (*gf.Circulant).Det, (*zz.Circulant).Det)
			}),
		method("rank()", "The rank, computed from a gcd.", "Circulant(GF(2), [1, 1, 0]).rank()", "2",
			func(c *call, a *circulant) starlark.Value {
				return ask(c, a.eitherCirculant, (*gf.Circulant).Rank, (*zz.Circulant).Rank)
			}),
		method("inverse()", "The inverse.", sampleCirculant+"C.inverse().row", "[4, 6, 2]",
			func(c *call, a *circulant) starlark.Value {
				return ask(c, a.eitherCirculant, (*gf.Circulant).Inverse, (*zz.Circulant).Inverse)
			}),
		method("eigenvalues()", "The n eigenvalues, repeats included, in the least extension of R where x^n - twist splits: C.poly at its roots.",
			sampleCirculant+"C.eigenvalues()", "[3, 5, 2]",
			func(c *call, a *circulant) starlark.Value { return returned(a.overField("C").Eigenvalues(c.ctx)) }),
		method("is_invertible()", "Whether C has an inverse over its ring.", sampleCirculant+"C.is_invertible()", "True", (*call).isInvertible),
		method("is_symmetric()", "Whether C equals its transpose.", sampleCirculant+"C.is_symmetric()", "False",
			func(_ *call, a *circulant) starlark.Value {
				return pickValue(a.eitherCirculant, (*gf.Circulant).IsSymmetric, (*zz.Circulant).IsSymmetric)
			}),
		method("is_orthogonal()", "Whether the transpose of C is its inverse.", "Circulant(GF(2), [1, 1, 1, 0]).is_orthogonal()", "True",
			func(c *call, a *circulant) starlark.Value {
				return ask(c, a.eitherCirculant, (*gf.Circulant).IsOrthogonal, (*zz.Circulant).IsOrthogonal)
			}),
	)
}
