package builtins

import (
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

func (c *call) polyDiscriminant(f *poly) starlark.Value {
	return ask(c, f.eitherPoly, (*gf.Poly).Discriminant, (*zz.Poly).Discriminant)
}

func init() {
	wrapGo(wrapPoly)
	wrapGo(wrapIntegralPoly)
	define("polynomials",
		function("Poly(R, v)", "The polynomial over R, a field or ZZ, from a string, a coefficient list with the constant term first, or a poly to reduce or lift. "+
			"Polynomials have + - * // % **; f(x) evaluates or composes, and f[i] is the coefficient of x^i.",
			"f = Poly(GF(5), \"x^2 + 1\")\n[f * f, f(2)]", "[x^4 + 2*x^2 + 1, 0]",
			func(c *call) starlark.Value {
				if k := c.ring("R"); k != nil {
					return wrapPoly(c.polyOver(k, "v", c.value("v")))
				}
				return wrapIntegralPoly(c.integralPoly("v", c.value("v")))
			}),
		function("poly_from_int(F, k)", "The polynomial over F whose coefficients are the base-q digits of k.", "poly_from_int(GF(2), 0x13)", "x^4 + x + 1",
			func(c *call) starlark.Value { return returned(gf.PolyFromInt(c.ctx, c.field("F"), c.big("k"))) }),
		function("conway_poly(p, n)", "The Conway polynomial of degree n over GF(p), found by search.", "conway_poly(3, 4)", "x^4 + 2*x^3 + 2",
			func(c *call) starlark.Value { return returned(gf.ConwayPoly(c.ctx, c.fieldOrder("p"), c.int("n"))) }),
		function("cyclotomic_poly(n)", "The n-th cyclotomic polynomial, over ZZ.", "cyclotomic_poly(12)", "x^4 - x^2 + 1",
			func(c *call) starlark.Value { return returned(zz.Cyclotomic(c.ctx, c.int("n"))) }),
		function("dickson(n, a=1, kind=1)", "The Dickson polynomial of the first or second kind, over ZZ.", "dickson(5)", "x^5 - 5*x^3 + 5*x",
			func(c *call) starlark.Value {
				return returned(zz.Dickson(c.ctx, c.int("n"), c.big("a"), c.int("kind")))
			}),
		function("poly_phi(f)", "The number of residues modulo f that are coprime to it.", `poly_phi(Poly(GF(2), "x^6 + 1"))`, "24",
			func(c *call) starlark.Value { return returned(c.finitePoly("f").Phi(c.ctx)) }),
		function("poly_moebius(f)", "0 when f has a repeated factor, else -1 to the number of its factors.", `poly_moebius(Poly(GF(2), "x^3 + 1"))`, "1",
			func(c *call) starlark.Value { return returned(c.finitePoly("f").Moebius(c.ctx)) }),
		function("power_sums(f, d)", "The sums of the first, second, ..., d-th powers of the roots of f.", `power_sums(Poly(ZZ, "x^2 - x - 1"), 5)`, "[1, 3, 4, 7, 11]",
			func(c *call) starlark.Value {
				if f := arg[*poly](c, "f"); f.integral != nil {
					return returned(f.integral.PowerSums(c.ctx, c.int("d")))
				}
				return returned(c.finitePoly("f").PowerSums(c.ctx, c.int("d")))
			}),
		function("from_power_sums(R, sums)", "The monic polynomial of degree len(sums) with these power sums. Over a field the degree must be below p.",
			"from_power_sums(ZZ, [1, 3])", "x^2 - x - 1",
			func(c *call) starlark.Value {
				if k := c.ring("R"); k != nil {
					return returned(gf.FromPowerSums(c.ctx, k, c.elementsOf(k, "sums", c.value("sums"))))
				}
				return returned(zz.FromPowerSums(c.ctx, c.integersOf("sums", c.value("sums"))))
			}),
	)
	defineMembers("polynomials", "poly",
		attribute("degree", "The degree, -1 for zero.", `Poly(ZZ, "x^3 + 1").degree`, "3",
			func(_ *call, f *poly) starlark.Value { return smallInt(f.degree()) }),
		attribute("coeffs", "The coefficients, constant term first.", `Poly(ZZ, "x^2 - 3").coeffs`, "[-3, 0, 1]",
			func(_ *call, f *poly) starlark.Value { return f.coeffs() }),
		attribute("ring", "The field of coefficients, or ZZ.", `Poly(GF(3), "x").ring`, "GF(3)",
			func(_ *call, f *poly) starlark.Value { return ringValue(f.ring()) }),
		method("to_int()", "The coefficients read as base-q digits. This orders polynomials over a field.", "hex(GF(16).modulus.to_int())", `"0x13"`,
			func(c *call, f *poly) starlark.Value { return returned(f.overField("f").Int(c.ctx)) }),
		method("weight()", "The number of nonzero terms.", "GF(2, 163).modulus.weight()", "5",
			func(c *call, f *poly) starlark.Value {
				if f.finite != nil {
					return smallInt(f.finite.Weight())
				}
				weight := 0
				for _, coefficient := range f.integral.Coeffs() {
					weight += coefficient.Sign() & 1
				}
				return smallInt(weight)
			}),
		method("monic()", "f over its leading coefficient.", `Poly(GF(5), "2*x + 1").monic()`, "x + 3",
			func(c *call, f *poly) starlark.Value { return ask(c, f.eitherPoly, (*gf.Poly).Monic, (*zz.Poly).Monic) }),
		method("derivative()", "The formal derivative.", `Poly(GF(3), "x^3 + x^2").derivative()`, "2*x",
			func(_ *call, f *poly) starlark.Value {
				return pickValue(f.eitherPoly, (*gf.Poly).Derivative, (*zz.Poly).Derivative)
			}),
		method("reciprocal()", "f with its coefficients reversed.", "GF(16).modulus.reciprocal()", "x^4 + x^3 + 1",
			func(_ *call, f *poly) starlark.Value {
				return pickValue(f.eitherPoly, (*gf.Poly).Reciprocal, (*zz.Poly).Reciprocal)
			}),
		method("resultant(g)", "The resultant of f and g.", `Poly(ZZ, "x^2 + 1").resultant(Poly(ZZ, "x - 2"))`, "5",
			func(c *call, f *poly) starlark.Value {
				left, right := c.polyOperands(f, c.value("g"))
				return askBoth(c, left, right, (*gf.Poly).Resultant, (*zz.Poly).Resultant)
			}),
		method("discriminant()", "The discriminant.", `Poly(ZZ, "x^2 + x + 3").discriminant()`, "-11", (*call).polyDiscriminant),
		method("is_irreducible()", "Whether f has positive degree and no proper factor.", `Poly(GF(2), "x^4 + x^2 + 1").is_irreducible()`, "False",
			func(c *call, f *poly) starlark.Value {
				return ask(c, f.eitherPoly, (*gf.Poly).IsIrreducible, (*zz.Poly).IsIrreducible)
			}),
		method("is_primitive()", "Whether f is irreducible and its roots generate the multiplicative group of their field.", "GF(16).modulus.is_primitive()", "True",
			func(c *call, f *poly) starlark.Value { return returned(f.overField("f").IsPrimitive(c.ctx)) }),
		method("order()", "The least e >= 1 for which f, with any factor x removed, divides x^e - 1.", `Poly(GF(2), "x^4 + x^2 + 1").order()`, "6",
			func(c *call, f *poly) starlark.Value { return returned(f.overField("f").Order(c.ctx)) }),
		method("roots()", "The distinct roots in the ring of coefficients, sorted.", `Poly(GF(5), "x^2 + 1").roots()`, "[2, 3]",
			func(c *call, f *poly) starlark.Value { return ask(c, f.eitherPoly, (*gf.Poly).Roots, (*zz.Poly).Roots) }),
		method("factor()", "The sorted list of (irreducible factor, multiplicity). Over a field the factors are monic.",
			`Poly(GF(2), "x^6 + 1").factor()`, "[(x + 1, 2), (x^2 + x + 1, 2)]", (*call).factorPoly),
	)
}
