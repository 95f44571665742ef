package builtins

import (
	"math/big"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/period"
)

// cyclotomy reads the arguments r and n, with the given generator or None.
func (c *call) cyclotomy(g starlark.Value) *period.Cyclotomy {
	switch r := c.value("r").(type) {
	case *field:
		var generator *gf.Element
		if g != starlark.None {
			generator = c.elementOf(r.raw(), "g", g)
		}
		return work.Must(period.InField(c.ctx, r.raw(), c.int("n"), generator))
	case starlark.Int:
		var generator *big.Int
		if g != starlark.None {
			generator = integerOf("g", g)
		}
		return work.Must(period.Modulo(c.ctx, r.BigInt(), c.int("n"), generator))
	}
	wrongType("r", "prime or field", c.value("r"))
	return nil
}

func cyclotomicClasses(c *call) starlark.Value {
	member := smallInt
	if f, ok := c.value("r").(*field); ok {
		member = func(digits int) starlark.Value {
			return wrapElement(work.Must(f.raw().FromInt(c.ctx, big.NewInt(int64(digits)))))
		}
	}
	return listOf(work.Must(c.cyclotomy(c.value("g")).Classes(c.ctx)), func(class []int) starlark.Value {
		return listOf(class, func(u int) starlark.Value {
			c.meter.Tick(itemCost)
			return member(u)
		})
	})
}

func complexPair(z complex128) starlark.Tuple {
	return starlark.Tuple{starlark.Float(real(z)), starlark.Float(imag(z))}
}

func init() {
	define("cyclotomy",
		function("period_polynomial(r, n, reduced=False)", "The polynomial over ZZ whose roots are the n periods of r, a prime or a field. "+
			"With reduced, the roots are 1 + n times the periods.", "period_polynomial(31, 3)", "x^3 + x^2 - 10*x - 8",
			func(c *call) starlark.Value {
				if c.bool("reduced") {
					return returned(c.cyclotomy(starlark.None).ReducedPolynomial(c.ctx))
				}
				return returned(c.cyclotomy(starlark.None).Polynomial(c.ctx))
			}),
		function("cyclotomic_classes(r, n, g=None)", "The n classes of units, each sorted: class i holds the powers of g with exponent i modulo n. "+
			"r is a prime, an odd prime power (the integers modulo r) or a field; g defaults to the least generator.",
			"cyclotomic_classes(13, 3)", "[[1, 5, 8, 12], [2, 3, 10, 11], [4, 6, 7, 9]]", cyclotomicClasses),
		function("cyclotomic_numbers(r, n, g=None)", "The matrix whose entry (i, j) counts the u in class i with u + 1 in class j. "+
			"Closed forms answer for huge r when n is at most 4, when the numbers are uniform, or when a small subfield has n classes.",
			"cyclotomic_numbers(11, 2).to_list()", "[[2, 3], [2, 2]]",
			func(c *call) starlark.Value { return returned(c.cyclotomy(c.value("g")).Numbers(c.ctx)) }),
		function("is_uniform_cyclotomy(r, n)", "Whether the cyclotomic numbers depend only on which of i and j are zero or equal.", "is_uniform_cyclotomy(GF(81), 5)", "True",
			func(c *call) starlark.Value { return returned(c.cyclotomy(starlark.None).IsUniform(c.ctx)) }),
		function("quadratic_partition(r, n)", "The pair (A, B), B positive, of a prime r = 1 modulo n. For n = 3, 4*r == A**2 + 27*B**2 and A % 3 == 1; "+
			"for n = 4, r == A**2 + B**2 and A % 4 == 1.", "quadratic_partition(13, 3)", "(-5, 1)",
			func(c *call) starlark.Value {
				a, b, err := period.QuadraticPartition(c.ctx, c.big("r"), c.int("n"))
				return starlark.Tuple{returned(a, err), bigInt(b)}
			}),
		function("period_values(r, n, g=None)", "The periods as complex numbers (re, im), by class.", `format(period_values(5, 2)[0][0], ".4f")`, `"0.6180"`,
			func(c *call) starlark.Value {
				return listOf(work.Must(c.cyclotomy(c.value("g")).Values(c.ctx)), complexPair)
			}),
		function("gauss_sum(r, n, s, g=None)", "The Gauss sum (re, im) of the character that takes g to exp(2*pi*i*s/n). It is -1 when n divides s.",
			`format(gauss_sum(13, 2, 1)[0]**2, ".4f")`, `"13.0000"`,
			func(c *call) starlark.Value {
				return complexPair(work.Must(c.cyclotomy(c.value("g")).GaussSum(c.ctx, c.int("s"))))
			}),
		function("jacobi_sum(r, n, s, t, g=None)", "The sum (re, im) of chi(u)**s * chi(1 - u)**t over u other than 0 and 1, where chi takes g to exp(2*pi*i/n).",
			"jacobi_sum(5, 4, 1, 1)", "(-1.0, -2.0)",
			func(c *call) starlark.Value {
				return complexPair(work.Must(c.cyclotomy(c.value("g")).JacobiSum(c.ctx, c.int("s"), c.int("t"))))
			}),
		function("hyperperiods(r, n, k, g=None)", "For each class, the sum (re, im) of exp(-2*pi*i*(x + s*x**k)/r) over s in the class and all x.",
			`format(hyperperiods(7, 1, 1)[0][0], ".1f")`, `"7.0"`,
			func(c *call) starlark.Value {
				return listOf(work.Must(c.cyclotomy(c.value("g")).Hyperperiods(c.ctx, c.int("k"))), complexPair)
			}),
	)
}
