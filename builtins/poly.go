package builtins

import (
	"context"
	"math/big"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/task"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

type eitherPoly = either[gf.Poly, zz.Poly]

type poly struct{ eitherPoly }

func wrapPoly(f *gf.Poly) *poly         { return &poly{eitherPoly{finite: f}} }
func wrapIntegralPoly(f *zz.Poly) *poly { return &poly{eitherPoly{integral: f}} }

func (f *poly) String() string                           { return pick(f.eitherPoly, (*gf.Poly).String, (*zz.Poly).String) }
func (f *poly) Type() string                             { return "poly" }
func (f *poly) Name() string                             { return "poly" }
func (f *poly) Truth() starlark.Bool                     { return f.degree() >= 0 }
func (f *poly) Attr(name string) (starlark.Value, error) { return attr(f, name) }
func (f *poly) AttrNames() []string                      { return attrNames(f) }
func (f *poly) degree() int                              { return pick(f.eitherPoly, (*gf.Poly).Degree, (*zz.Poly).Degree) }

func (f *poly) Hash() (uint32, error) {
	return pick(f.eitherPoly, (*gf.Poly).Hash, (*zz.Poly).Hash), nil
}

// ring returns the field of coefficients, or nil for the integers.
func (f *poly) ring() *gf.Field {
	if f.finite == nil {
		return nil
	}
	return f.finite.Field()
}

func (f *poly) coeff(i int) starlark.Value {
	if f.finite != nil {
		return wrapElement(f.finite.Coeff(i))
	}
	return bigInt(f.integral.Coeff(i))
}

// Get implements f[i], the coefficient of x^i.
func (f *poly) Get(index starlark.Value) (starlark.Value, bool, error) {
	coefficient, err := detached.do(func(*call) starlark.Value {
		i := asInt("the index of a poly", index)
		if i < 0 {
			work.Failf("f[i] is the coefficient of x^i, so i cannot be negative; f[f.degree] leads")
		}
		return f.coeff(i)
	})
	return coefficient, err == nil, err
}

func (f *poly) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	switch g := other.(*poly); {
	case f.finite != nil && g.finite != nil:
		return ordered(op, f.finite.Equal(g.finite), func() (int, error) { return f.finite.Cmp(g.finite) })
	case f.integral != nil && g.integral != nil:
		return ordered(op, f.integral.Equal(g.integral), func() (int, error) { return f.integral.Cmp(g.integral), nil })
	}
	return unordered(op, f, false)
}

func (f *poly) equals(other starlark.Value) (equal, known bool, err error) {
	switch other.(type) {
	case starlark.Int, *element, *poly:
	default:
		return false, false, nil
	}
	_, err = detached.do(func(c *call) starlark.Value {
		if n, ok := other.(starlark.Int); ok && f.finite != nil {
			other = wrapElement(work.Must(plainInteger(f.ring(), n)))
		}
		left, right, _ := c.polyPair(f, other)
		if equal = left.integral != nil && left.integral.Equal(right.integral); left.finite != nil {
			equal = work.Must(left.finite.Cmp(right.finite)) == 0
		}
		return nil
	})
	return equal, true, err
}

// asPoly reads an operand of polynomial arithmetic.
func asPoly(v starlark.Value) (eitherPoly, bool) {
	switch v := v.(type) {
	case *poly:
		return v.eitherPoly, true
	case *element:
		return eitherPoly{finite: gf.ConstantPoly(v.raw())}, true
	case starlark.Int:
		return eitherPoly{integral: zz.NewPoly([]*big.Int{v.BigInt()})}, true
	}
	return eitherPoly{}, false
}

// polyPair reads two operands as polynomials of one kind. Integer coefficients
// reduce into the field of the other.
func (c *call) polyPair(a, b starlark.Value) (left, right eitherPoly, ok bool) {
	left, leftOK := asPoly(a)
	right, rightOK := asPoly(b)
	if !leftOK || !rightOK {
		return left, right, false
	}
	reduced := func(f, like eitherPoly) eitherPoly {
		if f.finite != nil || like.finite == nil {
			return f
		}
		return eitherPoly{finite: c.polyOver(like.finite.Field(), "", &poly{f})}
	}
	return reduced(left, right), reduced(right, left), true
}

// polyOperands is polyPair for arguments, which must fit.
func (c *call) polyOperands(a, b starlark.Value) (left, right eitherPoly) {
	left, right, ok := c.polyPair(a, b)
	if !ok {
		work.Failf("got %s and %s, want polynomials", a.Type(), b.Type())
	}
	return left, right
}

func (f *poly) Unary(op syntax.Token) (starlark.Value, error) {
	return signed(op, f, func() starlark.Value { return pickValue(f.eitherPoly, (*gf.Poly).Neg, (*zz.Poly).Neg) })
}

func (f *poly) Binary(op syntax.Token, y starlark.Value, side starlark.Side) (starlark.Value, error) {
	return operate(f, op, y, side)
}

func (f *poly) binary(c *call, op syntax.Token, y starlark.Value, side starlark.Side) starlark.Value {
	left, right, ok := c.polyPair(inOrder[starlark.Value](side, f, y))
	switch {
	case !ok:
	case op == syntax.PLUS && left.finite != nil:
		return returned(left.finite.Add(right.finite))
	case op == syntax.PLUS:
		return wrapped(left.integral.Add(right.integral))
	case op == syntax.MINUS && left.finite != nil:
		return returned(left.finite.Sub(right.finite))
	case op == syntax.MINUS:
		return wrapped(left.integral.Sub(right.integral))
	case op == syntax.STAR:
		return askBoth(c, left, right, (*gf.Poly).Mul, (*zz.Poly).Mul)
	case op == syntax.SLASHSLASH:
		return c.polyDivMod(left, right)[0]
	case op == syntax.PERCENT:
		return c.polyDivMod(left, right)[1]
	case op == syntax.SLASH:
		division := c.polyDivMod(left, right)
		if division[1].Truth() {
			work.Failf("the division leaves a remainder: write // for the quotient and %% for the remainder")
		}
		return division[0]
	}
	return nil
}

func (c *call) polyDivMod(f, g eitherPoly) starlark.Tuple {
	if f.finite != nil {
		quotient, remainder, err := f.finite.DivMod(c.ctx, g.finite)
		return starlark.Tuple{returned(quotient, err), wrapped(remainder)}
	}
	quotient, remainder, err := f.integral.DivMod(c.ctx, g.integral)
	return starlark.Tuple{returned(quotient, err), wrapped(remainder)}
}

func (f *poly) power(c *call, exponent starlark.Value) starlark.Value {
	if f.finite != nil {
		return returned(f.finite.Pow(c.ctx, exponentOf(exponent)))
	}
	return returned(f.integral.Pow(c.ctx, exponentOf(exponent)))
}

func (f *poly) euclid(ctx context.Context, name string, args []starlark.Value) (starlark.Value, error) {
	return (&run{ctx: ctx, limits: task.LimitsOf(ctx)}).do(func(c *call) starlark.Value {
		if name == "factor" {
			return c.factorPoly(f)
		}
		a, b := c.polyOperands(args[0], args[len(args)-1])
		switch {
		case name == "divmod":
			return c.polyDivMod(a, b)
		case name == "gcd":
			return askBoth(c, a, b, (*gf.Poly).GCD, (*zz.Poly).GCD)
		case name == "lcm":
			return askBoth(c, a, b, (*gf.Poly).LCM, integralLCM)
		case name == "pow" && a.finite != nil:
			return returned(a.finite.PowMod(ctx, exponentOf(args[1]), b.finite))
		case name == "pow":
			return returned(a.integral.PowMod(ctx, exponentOf(args[1]), b.integral))
		case a.finite != nil:
			d, s, t, err := a.finite.XGCD(ctx, b.finite)
			return starlark.Tuple{returned(d, err), wrapped(s), wrapped(t)}
		}
		d, s, t, err := a.integral.XGCD(ctx, b.integral)
		return starlark.Tuple{returned(d, err), wrapped(s), wrapped(t)}
	})
}

func integralLCM(f *zz.Poly, ctx context.Context, g *zz.Poly) (*zz.Poly, error) {
	product := work.Must(f.Mul(ctx, g))
	if product.Degree() < 0 {
		return product, nil
	}
	if product.Coeff(product.Degree()).Sign() < 0 {
		product = product.Neg()
	}
	multiple, _, err := product.DivMod(ctx, work.Must(f.GCD(ctx, g)))
	return multiple, err
}

func (c *call) factorPoly(f *poly) starlark.Value {
	if f.finite != nil {
		return listOf(work.Must(f.finite.Factor(c.ctx)), func(p gf.Factor) starlark.Tuple {
			return starlark.Tuple{wrapPoly(p.Poly), smallInt(p.Multiplicity)}
		})
	}
	return listOf(work.Must(f.integral.Factor(c.ctx)), func(p zz.Factor) starlark.Tuple {
		return starlark.Tuple{wrapIntegralPoly(p.Poly), smallInt(p.Multiplicity)}
	})
}

// CallInternal implements f(x).
func (f *poly) CallInternal(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	return runOf(thread).do(func(c *call) starlark.Value {
		if len(args) != 1 || len(kwargs) > 0 {
			work.Failf("a polynomial is evaluated at one value: f(x)")
		}
		at := args[0] // the interpreter reuses args
		return c.checked(c.promptly(func(c *call) starlark.Value { return c.evaluate(f, at) }, f, at))
	})
}

func (c *call) evaluate(f *poly, at starlark.Value) starlark.Value {
	switch x := at.(type) {
	case *poly:
		outer, inner := c.polyOperands(f, x)
		return askBoth(c, outer, inner, (*gf.Poly).Compose, (*zz.Poly).Compose)
	case *element:
		reduced, _ := c.polyOperands(f, x)
		return returned(reduced.finite.Eval(c.ctx, x.raw()))
	case starlark.Int:
		if f.finite != nil {
			return returned(f.finite.Eval(c.ctx, work.Must(plainInteger(f.ring(), x))))
		}
		return returned(f.integral.Eval(c.ctx, x.BigInt()))
	case arithmetic, starlark.Float:
		value := c.binary(syntax.STAR, at, smallInt(0))
		for _, coefficient := range slices.Backward(c.collect("", f.coeffs())) {
			c.meter.Tick(itemCost)
			value = c.binary(syntax.PLUS, c.binary(syntax.STAR, value, at), coefficient)
		}
		return value
	}
	wrongType("the argument of a polynomial", "number, element, poly or matrix", at)
	return nil
}

func (f *poly) coeffs() starlark.Value {
	return pickValue(f.eitherPoly, (*gf.Poly).Coeffs, (*zz.Poly).Coeffs)
}
