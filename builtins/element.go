package builtins

import (
	"context"
	"fmt"
	"math/big"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
)

// An element is the runtime's own value, so wrapping allocates nothing.
type element gf.Element

func wrapElement(x *gf.Element) *element { return (*element)(x) }

func (x *element) raw() *gf.Element                         { return (*gf.Element)(x) }
func (x *element) String() string                           { return x.raw().String() }
func (x *element) Type() string                             { return "element" }
func (x *element) Freeze()                                  {}
func (x *element) Truth() starlark.Bool                     { return starlark.Bool(!x.raw().IsZero()) }
func (x *element) Hash() (uint32, error)                    { return x.raw().Hash(), nil }
func (x *element) Attr(name string) (starlark.Value, error) { return attr(x, name) }
func (x *element) AttrNames() []string                      { return attrNames(x) }

// goValue copies, because Go code may overwrite an element in place.
func (x *element) goValue() any { return copied(x.raw()) }

func copied(x *gf.Element) *gf.Element { return work.Must(x.Field().Convert(x)) }

// cheapBits is the size of element up to which a quotient needs no context.
const cheapBits = 1 << 15

func (x *element) cheap() bool { return x.raw().Field().Bits() <= cheapBits }

func (x *element) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	y := other.(*element).raw()
	return ordered(op, x.raw().Equal(y), func() (int, error) { return x.raw().Cmp(y) })
}

func (x *element) equals(other starlark.Value) (equal, known bool, err error) {
	var y *gf.Element
	switch other := other.(type) {
	case *element:
		y = other.raw()
	case starlark.Int:
		if other.Sign() == 0 {
			return x.raw().IsZero(), true, nil
		}
		if y, err = plainInteger(x.raw().Field(), other); err != nil {
			return false, true, err
		}
	default:
		return false, false, nil
	}
	order, err := x.raw().Cmp(y)
	return order == 0, true, err
}

// multipleOfOne returns 1 + ... + 1 in f.
func multipleOfOne(f *gf.Field, n starlark.Int) *gf.Element {
	if small, ok := n.Int64(); ok {
		return f.Int64(small)
	}
	return f.Integer(n.BigInt())
}

// plainInteger is multipleOfOne where an integer stands for an element, and so
// might be meant as digits.
func plainInteger(f *gf.Field, n starlark.Int) (*gf.Element, error) {
	if f.AbsoluteDegree() > 1 && bitLength(n) > 1 && n.BigInt().CmpAbs(f.Characteristic()) >= 0 {
		return nil, fmt.Errorf("%s is ambiguous in an extension of GF(%v): write F.from_int(%[1]s) for its digits, or %[1]s * F.one for the multiple of one",
			work.Digits(n.BigInt()), work.Digits(f.Characteristic()))
	}
	return multipleOfOne(f, n), nil
}

func (x *element) integer() starlark.Value {
	if x.raw().Field().AbsoluteDegree() > 1 {
		work.Failf("only an element of a prime field is an integer; x.to_int() gives the digits of any element")
	}
	return bigInt(x.raw().Int())
}

func (x *element) Unary(op syntax.Token) (starlark.Value, error) {
	return signed(op, x, func() starlark.Value { return wrapElement(x.raw().Neg()) })
}

// scalarIn returns v as an operand for arithmetic in f, or nil when it is none.
func scalarIn(f *gf.Field, v starlark.Value) *gf.Element {
	switch v := v.(type) {
	case *element:
		return v.raw()
	case starlark.Int:
		return multipleOfOne(f, v)
	}
	return nil
}

func (x *element) Binary(op syntax.Token, y starlark.Value, side starlark.Side) (starlark.Value, error) {
	if bound, ok := y.(*operand); ok {
		return bound.Binary(op, x, starlark.Right)
	}
	if other := scalarIn(x.raw().Field(), y); other != nil {
		left, right := inOrder(side, x.raw(), other)
		switch op {
		case syntax.PLUS:
			return elementOrError(left.Add(right))
		case syntax.MINUS:
			return elementOrError(left.Sub(right))
		case syntax.STAR:
			return elementOrError(left.Mul(right))
		case syntax.SLASH:
			if x.cheap() && wrapElement(other).cheap() {
				return elementOrError(left.Div(context.Background(), right))
			}
		}
	}
	return operate(x, op, y, side)
}

func elementOrError(x *gf.Element, err error) (starlark.Value, error) {
	if err != nil {
		return nil, err
	}
	return wrapElement(x), nil
}

func (x *element) binary(c *call, op syntax.Token, y starlark.Value, side starlark.Side) starlark.Value {
	other := scalarIn(x.raw().Field(), y)
	if other == nil {
		return nil
	}
	switch left, right := inOrder(side, x.raw(), other); op {
	case syntax.STAR:
		return wrapElement(work.Must(left.Mul(right)))
	case syntax.SLASH:
		return wrapElement(work.Must(left.Div(c.ctx, right)))
	case syntax.SLASHSLASH, syntax.PERCENT:
		work.Failf("%s does not apply to field elements, which divide exactly: write /", op)
	}
	return nil
}

// exponentOf reads the right side of **.
func exponentOf(v starlark.Value) *big.Int {
	if _, ok := v.(starlark.Float); ok {
		work.Failf("the exponent is a float, and must be an integer: write // to divide integers")
	}
	return asBig("the exponent", v)
}

func (x *element) power(c *call, exponent starlark.Value) starlark.Value {
	return wrapElement(work.Must(x.raw().Pow(c.ctx, exponentOf(exponent))))
}

func init() {
	wrapGo(func(x *gf.Element) *element { return wrapElement(copied(x)) })
	defineMembers("fields", "element",
		attribute("field", "The field of x.", "GF(4).gen.field.order", "4",
			func(_ *call, x *element) starlark.Value { return wrapField(x.raw().Field()) }),
		attribute("coeffs", "The n coefficients over the base field, constant term first.", "GF(16).gen.coeffs", "[0, 1, 0, 0]",
			func(_ *call, x *element) starlark.Value { return wrapped(x.raw().Coeffs()) }),
		method("to_int()", "The coefficients read as base-q digits. This orders elements.", "(GF(16).gen**4).to_int()", "3",
			func(_ *call, x *element) starlark.Value { return bigInt(x.raw().Int()) }),
		method("trace(over=1)", "The trace to the intermediate field of degree over: in the base field when over is 1, else in the field of x.",
			"(GF(16).gen**3).trace()", "1",
			func(c *call, x *element) starlark.Value { return returned(x.raw().Trace(c.ctx, c.int("over"))) }),
		method("absolute_trace()", "The trace to the prime field.", "GF(4, 2).gen.absolute_trace()", "0",
			func(c *call, x *element) starlark.Value { return returned(x.raw().AbsoluteTrace(c.ctx)) }),
		method("norm(over=1)", "The norm to the intermediate field of degree over, placed as the trace is.", "GF(16).gen.norm(over=2)", "a^2 + a",
			func(c *call, x *element) starlark.Value { return returned(x.raw().Norm(c.ctx, c.int("over"))) }),
		method("frobenius(k=1)", "x**(q**k), for any integer k.", "GF(16).gen.frobenius(2)", "a + 1",
			func(c *call, x *element) starlark.Value {
				return returned(x.raw().Frobenius(c.ctx, c.steps("k", x.raw().Field())))
			}),
		method("conjugates()", "The n values x**(q**i), repeats included.", "GF(8).gen.conjugates()", "[a, a^2, a^2 + a]",
			func(c *call, x *element) starlark.Value { return returned(x.raw().Conjugates(c.ctx)) }),
		method("minpoly()", "The minimal polynomial over the base field.", "(GF(16).gen**5).minpoly()", "x^2 + x + 1",
			func(c *call, x *element) starlark.Value { return returned(x.raw().MinPoly(c.ctx)) }),
		method("charpoly()", "The characteristic polynomial over the base field.", "(GF(16).gen**5).charpoly()", "x^4 + x^2 + 1",
			func(c *call, x *element) starlark.Value { return returned(x.raw().CharPoly(c.ctx)) }),
		method("order()", "The multiplicative order. It factors the field's order less one.", "GF(2, 8, modulus=0x11b).gen.order()", "51",
			func(c *call, x *element) starlark.Value { return returned(x.raw().Order(c.ctx)) }),
		method("is_primitive()", "Whether x generates the multiplicative group.", "GF(16).gen.is_primitive()", "True",
			func(c *call, x *element) starlark.Value { return returned(x.raw().IsPrimitive(c.ctx)) }),
		method("is_square()", "Whether x has a square root in its field.", "GF(7)(3).is_square()", "False",
			func(c *call, x *element) starlark.Value { return returned(x.raw().IsSquare(c.ctx)) }),
		method("sqrt()", "The least square root; an error if there is none.", "GF(7)(2).sqrt()", "3",
			func(c *call, x *element) starlark.Value { return returned(x.raw().Sqrt(c.ctx)) }),
		method("log(base)", "The least e >= 0 with base**e == x, or None.", "F = GF(16)\nF(\"a + 1\").log(F.gen)", "4",
			func(c *call, x *element) starlark.Value {
				if base, ok := c.value("base").(*element); ok {
					return returned(x.raw().Log(c.ctx, base.raw()))
				}
				return returned(x.raw().Log(c.ctx, c.elementOf(x.raw().Field(), "base", c.value("base"))))
			}),
	)
}

// steps reads a count of Frobenius maps of any size, modulo the degree of f.
func (c *call) steps(name string, f *gf.Field) int {
	k := c.big(name)
	return int(k.Mod(k, big.NewInt(int64(f.Degree()))).Int64())
}
