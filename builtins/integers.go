package builtins

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
)

// A euclidean value takes over pow (with a modulus), gcd, lcm, xgcd, divmod and
// factor when it is any of the arguments. The name is the builtin's; gcd and lcm
// always come with two arguments.
type euclidean interface {
	euclid(ctx context.Context, name string, args []starlark.Value) (starlark.Value, error)
}

// delegate returns the result of the first euclidean argument, or nil if there is none.
func (c *call) delegate(name string, args ...starlark.Value) starlark.Value {
	for _, v := range args {
		if owner, ok := v.(euclidean); ok {
			return work.Must(owner.euclid(c.ctx, name, slices.Clone(args)))
		}
	}
	return nil
}

// euclideanFunction declares a function whose body runs unless an argument takes over.
func euclideanFunction(signature, meaning, example, output string, body func(c *call) starlark.Value) *declaration {
	name := newEntry(signature, meaning, example, output).Name
	return function(signature, meaning, example, output, func(c *call) starlark.Value {
		if result := c.delegate(name, c.values...); result != nil {
			return result
		}
		return body(c)
	})
}

func init() {
	define("integers",
		function("pow(a, b, m=None)", "a ** b, or that power modulo an integer or polynomial m. With m, a negative b inverts a.",
			"pow(3, -1, 7)", "5", modularPower),
		function("sum(iterable, start=0)", "The sum of start and the items.",
			"sum(range(5))", "10",
			func(c *call) starlark.Value { return c.accumulate(syntax.PLUS) }),
		function("prod(iterable, start=1)", "The product of start and the items.",
			"prod([2, 3, 7])", "42",
			func(c *call) starlark.Value { return c.accumulate(syntax.STAR) }),
		function("gcd(*values)", "The greatest common divisor of integers or polynomials, given as arguments or as one iterable.",
			"gcd(12, 18)", "6",
			func(c *call) starlark.Value { return c.fold("gcd", 0, c.integerGCD) }),
		function("lcm(*values)", "The least common multiple of integers or polynomials, given as arguments or as one iterable.",
			"lcm([4, 6, 10])", "60",
			func(c *call) starlark.Value { return c.fold("lcm", 1, c.integerLCM) }),
		euclideanFunction("xgcd(a, b)", "The tuple (g, x, y) with g = gcd(a, b) = a*x + b*y, for integers or polynomials.",
			"xgcd(240, 46)", "(2, -9, 47)",
			func(c *call) starlark.Value {
				g, x, y, err := integer.XGCD(c.ctx, c.big("a"), c.big("b"))
				work.Check(err)
				return starlark.Tuple{bigInt(g), bigInt(x), bigInt(y)}
			}),
		euclideanFunction("divmod(a, b)", "The tuple (a // b, a % b), for numbers or polynomials.",
			"divmod(-7, 2)", "(-4, 1)",
			func(c *call) starlark.Value {
				a, b := c.value("a"), c.value("b")
				return starlark.Tuple{c.binary(syntax.SLASHSLASH, a, b), c.binary(syntax.PERCENT, a, b)}
			}),
		function("hex(n)", "The integer n in base 16, after 0x.",
			"hex(283)", `"0x11b"`,
			func(c *call) starlark.Value { return starlark.String(fmt.Sprintf("%#x", c.big("n"))) }),
		function("bin(n)", "The integer n in base 2, after 0b.",
			"bin(-5)", `"-0b101"`,
			func(c *call) starlark.Value { return starlark.String(fmt.Sprintf("%#b", c.big("n"))) }),
		function("isqrt(n)", "The square root of n, rounded down.",
			"isqrt(99)", "9",
			func(c *call) starlark.Value { return bigInt(work.Must(integer.Sqrt(c.ctx, c.big("n")))) }),
		function("binomial(n, k)", "The coefficient of x^k in (1 + x)^n. It is 0 for negative k, and n may be negative.",
			"binomial(10, 3)", "120",
			func(c *call) starlark.Value {
				return bigInt(work.Must(integer.Binomial(c.ctx, c.big("n"), c.big("k"))))
			}),
		function("is_prime(n)", "Whether n is prime: proven below 2^64, and by the Baillie-PSW test above.",
			"is_prime(2**127 - 1)", "True",
			func(c *call) starlark.Value { return starlark.Bool(work.Must(integer.IsPrime(c.ctx, c.big("n")))) }),
		function("primes(lo, hi)", "The list of primes p with lo <= p < hi.",
			"primes(10, 23)", "[11, 13, 17, 19]",
			func(c *call) starlark.Value {
				return listOf(work.Must(integer.Primes(c.ctx, c.big("lo"), c.big("hi"))), bigInt)
			}),
		euclideanFunction("factor(n)", "The ascending list of (prime, exponent) pairs of a positive integer, or the factors of a polynomial.",
			"factor(2**12 - 1)", "[(3, 2), (5, 1), (7, 1), (13, 1)]",
			func(c *call) starlark.Value {
				return listOf(work.Must(integer.Factor(c.ctx, c.big("n"))), func(f integer.PrimePower) starlark.Tuple {
					return starlark.Tuple{bigInt(f.Prime), smallInt(f.Exponent)}
				})
			}),
		function("divisors(n)", "The ascending list of positive divisors of n.",
			"divisors(12)", "[1, 2, 3, 4, 6, 12]",
			func(c *call) starlark.Value { return listOf(work.Must(integer.Divisors(c.ctx, c.big("n"))), bigInt) }),
		function("euler_phi(n)", "How many integers from 1 to n are coprime to n.",
			"euler_phi(45)", "24",
			func(c *call) starlark.Value { return bigInt(work.Must(integer.EulerPhi(c.ctx, c.big("n")))) }),
		function("moebius(n)", "0 if a square above 1 divides n, else -1 to the number of primes in n.",
			"moebius(30)", "-1",
			func(c *call) starlark.Value { return smallInt(work.Must(integer.Moebius(c.ctx, c.big("n")))) }),
		function("order_mod(a, m)", "The multiplicative order of a modulo m. They must be coprime.",
			"order_mod(2, 23)", "11",
			func(c *call) starlark.Value {
				return bigInt(work.Must(integer.OrderMod(c.ctx, c.big("a"), c.big("m"))))
			}),
		function("primitive_root(m)", "The least generator of the units modulo m, which must be 1, 2, 4, p^k or 2*p^k for an odd prime p.",
			"primitive_root(41)", "6",
			func(c *call) starlark.Value { return bigInt(work.Must(integer.PrimitiveRoot(c.ctx, c.big("m")))) }),
		function("jacobi(a, m)", "The Jacobi symbol of a over an odd positive m.",
			"jacobi(5, 21)", "1",
			func(c *call) starlark.Value {
				return smallInt(work.Must(integer.Jacobi(c.ctx, c.big("a"), c.big("m"))))
			}),
	)
}

func modularPower(c *call) starlark.Value {
	if !c.has("m") {
		return c.power(c.value("a"), c.value("b"))
	}
	if result := c.delegate("pow", c.values...); result != nil {
		return result
	}
	m := c.big("m")
	if m.Sign() == 0 {
		work.Failf("division by zero: the modulus is 0")
	}
	power := work.Must(integer.PowMod(c.ctx, c.big("a"), c.big("b"), new(big.Int).Abs(m)))
	if m.Sign() < 0 && power.Sign() != 0 { // As with %, the result has the sign of m.
		power.Add(power, m)
	}
	return bigInt(power)
}

// accumulate joins start and the items of iterable with op, from the left.
func (c *call) accumulate(op syntax.Token) starlark.Value {
	total := c.value("start")
	for item := range c.items("iterable", c.value("iterable")) {
		c.meter.Poll() // One step on long integers costs far more than an item is charged.
		total = c.binary(op, total, item)
	}
	return total
}

// fold joins the arguments, or the items of a single iterable, two at a time.
func (c *call) fold(name string, neutral int, onIntegers func(a, b *big.Int) *big.Int) starlark.Value {
	join := func(a, b starlark.Value) starlark.Value {
		if result := c.delegate(name, a, b); result != nil {
			return result
		}
		return bigInt(onIntegers(asBig("each value", a), asBig("each value", b)))
	}
	var values starlark.Value = c.rest
	if len(c.rest) == 1 {
		_, single := c.rest[0].(euclidean)
		if iterable, ok := c.rest[0].(starlark.Iterable); ok && !single {
			values = iterable
		}
	}
	total, count := smallInt(neutral), 0
	for item := range c.items("values", values) {
		if count++; count == 1 {
			total = item
		} else {
			total = join(total, item)
		}
	}
	if count == 1 {
		return join(total, total) // This makes a lone value positive or monic.
	}
	return total
}

func (c *call) integerGCD(a, b *big.Int) *big.Int { return work.Must(integer.GCD(c.ctx, a, b)) }

func (c *call) integerLCM(a, b *big.Int) *big.Int {
	if a.Sign() == 0 || b.Sign() == 0 {
		return new(big.Int)
	}
	multiple := new(big.Int).Quo(a, c.integerGCD(a, b))
	c.meter.CheckBits(multiple.BitLen() + b.BitLen() - 1)
	return multiple.Abs(multiple.Mul(multiple, b))
}
