package builtins

import (
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

// sampleMatrix starts the examples of the methods.
const sampleMatrix = "M = Matrix(GF(5), [[1, 2], [3, 4]])\n"

func init() {
	wrapGo(wrapMatrix)
	wrapGo(wrapIntegralMatrix)
	define("matrices",
		function("Matrix(R, rows)", "The matrix over R, a field or ZZ, with these rows. Matrices have + - * **; a scalar stands for its multiple of the identity, "+
			"and a list for a vector. M[i, j] is an entry and M[i] a row.",
			sampleMatrix+"[(M * M)[1, 1], M * [1, 1]]", "[2, [3, 2]]",
			func(c *call) starlark.Value { return c.newMatrix(c.ring("R"), c.value("rows")) }),
		function("identity_matrix(R, n)", "The identity matrix of size n.", "identity_matrix(ZZ, 2)", "Matrix(ZZ, [[1, 0], [0, 1]])",
			func(c *call) starlark.Value { return c.identity(c.ring("R"), c.int("n")) }),
		function("vandermonde_matrix(points)", "The matrix whose entry (i, j) is points[i]**j.", "vandermonde_matrix([GF(5)(2), 3]).to_list()", "[[1, 2], [1, 3]]",
			func(c *call) starlark.Value { return returned(gf.VandermondeMatrix(c.ctx, c.elementList("points"))) }),
		function("fourier_matrix(w)", "The matrix whose entry (i, j) is w**(i*j). Its size is the order of w.", "fourier_matrix(GF(7)(2))[2]", "[1, 4, 2]",
			func(c *call) starlark.Value { return returned(gf.FourierMatrix(c.ctx, c.element("w"))) }),
		function("multiplication_matrix(x)", "The matrix whose row i holds the coefficients of x * gen**i.", "multiplication_matrix(GF(4).gen).to_list()", "[[0, 1], [1, 1]]",
			func(c *call) starlark.Value { return returned(gf.MultiplicationMatrix(c.ctx, c.element("x"))) }),
		function("frobenius_matrix(F, k=1)", "The matrix whose row i holds the coefficients of (gen**i)**(q**k). Given a polynomial for F, it is Berlekamp's matrix.",
			"frobenius_matrix(GF(4)).to_list()", "[[1, 0], [1, 1]]",
			func(c *call) starlark.Value {
				if _, ok := c.value("F").(*poly); ok {
					return returned(gf.BerlekampMatrix(c.ctx, c.finitePoly("F"), c.int("k")))
				}
				return returned(gf.FrobeniusMatrix(c.ctx, c.field("F"), c.steps("k", c.field("F"))))
			}),
		function("hadamard_matrix(n)", "A matrix over ZZ of 1 and -1 with orthogonal rows, by Sylvester's construction, Paley's two, or products of these.",
			"hadamard_matrix(2).to_list()", "[[1, 1], [1, -1]]",
			func(c *call) starlark.Value { return returned(zz.Hadamard(c.ctx, c.int("n"))) }),
		function("conference_matrix(n)", "A matrix over ZZ with zero diagonal, 1 and -1 elsewhere, and orthogonal rows, by Paley's construction or its doubling.",
			"conference_matrix(6)[1]", "[1, 0, 1, -1, -1, 1]",
			func(c *call) starlark.Value { return returned(zz.Conference(c.ctx, c.int("n"))) }),
	)
	defineMembers("matrices", "matrix",
		attribute("shape", "The numbers of rows and columns.", sampleMatrix+"M.shape", "(2, 2)",
			func(_ *call, a *matrix) starlark.Value {
				rows, cols := a.shape()
				return starlark.Tuple{smallInt(rows), smallInt(cols)}
			}),
		attribute("ring", "The field of entries, or ZZ.", sampleMatrix+"M.ring", "GF(5)",
			func(_ *call, a *matrix) starlark.Value { return ringValue(a.ring()) }),
		method("to_list()", "The rows, as a list of lists.", sampleMatrix+"M.to_list()", "[[1, 2], [3, 4]]", (*call).rows),
		method("transpose()", "The transpose.", sampleMatrix+"M.transpose().to_list()", "[[1, 3], [2, 4]]",
			func(c *call, a *matrix) starlark.Value { return c.transposed(a) }),
		method("trace()", "The sum of the diagonal.", sampleMatrix+"M.trace()", "0",
			func(_ *call, a *matrix) starlark.Value {
				if a.finite != nil {
					return returned(a.finite.Trace())
				}
				return returned(a.integral.Trace())
			}),
		method("det()", "The determinant.", sampleMatrix+"M.det()", "3",
			func(c *call, a *matrix) starlark.Value {
				return ask(c, a.eitherMatrix, (*gf.Matrix).Det, (*zz.Matrix).Det)
			}),
		method("rank()", "The rank.", sampleMatrix+"M.rank()", "2",
			func(c *call, a *matrix) starlark.Value {
				return ask(c, a.eitherMatrix, (*gf.Matrix).Rank, (*zz.Matrix).Rank)
			}),
		method("inverse()", "The inverse. Over ZZ it must have integer entries.", sampleMatrix+"M.inverse().to_list()", "[[3, 1], [4, 2]]",
			func(c *call, a *matrix) starlark.Value {
				return ask(c, a.eitherMatrix, (*gf.Matrix).Inverse, (*zz.Matrix).Inverse)
			}),
		method("kernel()", "A basis of the vectors v with M * v zero, as a list of lists.", "Matrix(GF(5), [[1, 2], [2, 4]]).kernel()", "[[3, 1]]",
			func(c *call, a *matrix) starlark.Value {
				return c.rows(ask(c, a.eitherMatrix, (*gf.Matrix).Kernel, (*zz.Matrix).Kernel).(*matrix))
			}),
		method("solve(v)", "A list x with M * x == v, or None when there is none.", sampleMatrix+"M.solve([3, 2])", "[1, 1]", (*call).solve),
		method("charpoly()", "The characteristic polynomial.", sampleMatrix+"M.charpoly()", "x^2 + 3",
			func(c *call, a *matrix) starlark.Value {
				return ask(c, a.eitherMatrix, (*gf.Matrix).CharPoly, (*zz.Matrix).CharPoly)
			}),
		method("minpoly()", "The minimal polynomial.", "identity_matrix(GF(2), 3).minpoly()", "x + 1",
			func(c *call, a *matrix) starlark.Value {
				return ask(c, a.eitherMatrix, (*gf.Matrix).MinPoly, (*zz.Matrix).MinPoly)
			}),
		method("kron(N)", "The Kronecker product: each entry of M times N.", sampleMatrix+"M.kron(M)[0]", "[1, 2, 2, 4]",
			func(c *call, a *matrix) starlark.Value {
				left, right := c.matrixPair(a, arg[*matrix](c, "N"))
				return askBoth(c, left.eitherMatrix, right.eitherMatrix, (*gf.Matrix).Kron, (*zz.Matrix).Kron)
			}),
		method("weight()", "The number of nonzero entries.", sampleMatrix+"M.weight()", "4",
			func(_ *call, a *matrix) starlark.Value { return smallInt(a.weight()) }),
		method("excess()", "The weight of a square matrix less its size: 0 for a permutation.", sampleMatrix+"M.excess()", "2",
			func(_ *call, a *matrix) starlark.Value {
				rows, cols := a.shape()
				if rows != cols {
					work.Failf("the excess needs a square matrix, not one of shape %d x %d", rows, cols)
				}
				return smallInt(a.weight() - rows)
			}),
	)
}
