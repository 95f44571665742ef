package builtins

import (
	"math/big"
	"reflect"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

// returned wraps the result of a runtime call, or fails with its error.
func returned[T any](value T, err error) starlark.Value {
	work.Check(err)
	return wrapped(value)
}

// wrapped converts a value of the runtime, or a slice of them. A nil pointer becomes None.
func wrapped[T any](value T) starlark.Value {
	switch v := any(value).(type) {
	case bool:
		return starlark.Bool(v)
	case int:
		return smallInt(v)
	case *gf.Element:
		if v != nil {
			return wrapElement(v)
		}
	case []*gf.Element:
		return listOf(v, wrapElement)
	}
	return (&call{run: detached}).fromGo("", reflect.ValueOf(value), 0)
}

// elementOf reads v as an element of f: an element of its tower, an integer,
// text, a coefficient list, or a polynomial to evaluate at the generator.
func (c *call) elementOf(f *gf.Field, what string, v starlark.Value) *gf.Element {
	switch v := v.(type) {
	case *element:
		if v.raw().Field().Equal(f) {
			return v.raw()
		}
		return work.Must(f.Convert(v.raw()))
	case starlark.Int:
		return work.Must(plainInteger(f, v))
	case starlark.String:
		return work.Must(f.Parse(c.ctx, string(v)))
	case *poly:
		return work.Must(c.polyOver(f.Base(), what, v).Eval(c.ctx, f.Gen()))
	case *starlark.List, starlark.Tuple:
		c.checkNesting(c.depth)
		c.depth++
		defer func() { c.depth-- }()
		return work.Must(f.FromCoeffs(c.elementsOf(f.Base(), what, v)))
	}
	wrongType(what, "element, int, string or list of coefficients", v)
	return nil
}

// elementsOf reads each item of an iterable as an element of f.
func (c *call) elementsOf(f *gf.Field, what string, v starlark.Value) []*gf.Element {
	items := c.collect(what, v)
	c.meter.CheckBytes(len(items), max(f.Bits()/8, 1))
	return mapped(items, func(item starlark.Value) *gf.Element {
		c.meter.Tick(itemCost + f.Bits()/8)
		return c.elementOf(f, what, item)
	})
}

// elementList reads an iterable of elements, among which integers may stand.
func (c *call) elementList(name string) []*gf.Element {
	items := c.list(name)
	var field *gf.Field
	for _, item := range items {
		if x, ok := item.(*element); ok && field == nil {
			field = x.raw().Field()
		} else if ok {
			field = work.Must(gf.Common(field, x.raw().Field()))
		}
	}
	if len(items) == 0 {
		return nil
	}
	if field == nil {
		wrongType("each item of "+name, "element", items[0])
	}
	return c.elementsOf(field, name, starlark.Tuple(items))
}

// polyOver reads v as a polynomial over k: a polynomial to reduce or lift,
// text, a coefficient list, or a constant.
func (c *call) polyOver(k *gf.Field, what string, v starlark.Value) *gf.Poly {
	switch v := v.(type) {
	case *poly:
		if v.integral != nil {
			return work.Must(gf.PolyFromIntegers(c.ctx, k, v.integral.Coeffs()))
		}
		return work.Must(v.finite.Over(k))
	case starlark.String:
		return work.Must(gf.ParsePoly(c.ctx, k, string(v)))
	case *element:
		return gf.ConstantPoly(c.elementOf(k, what, v))
	case starlark.Int:
		if n := v.BigInt(); n.CmpAbs(k.Characteristic()) >= 0 {
			work.Failf(`%s: the integer %s could be a constant or digits; write [%[2]s], or use poly_from_int`, what, n)
		}
		return gf.ConstantPoly(k.Integer(v.BigInt()))
	case starlark.Iterable:
		return work.Must(gf.NewPoly(c.ctx, k, c.elementsOf(k, what, v)))
	}
	wrongType(what, "poly, string or list of coefficients", v)
	return nil
}

// integerOf reads an integer, or the representative of an element of a prime field.
func integerOf(what string, v starlark.Value) *big.Int {
	if x, ok := v.(*element); ok {
		v = x.integer()
	}
	return asBig(what, v)
}

// integersOf reads each item of an iterable with integerOf.
func (c *call) integersOf(what string, v starlark.Value) []*big.Int {
	size := 0
	return mapped(c.collect(what, v), func(item starlark.Value) *big.Int {
		n := integerOf(what, item)
		size += n.BitLen() / 8
		c.meter.Tick(itemCost + n.BitLen()/8)
		work.Within("size in bytes", size, c.limits.Bytes)
		return n
	})
}

// integralPoly is polyOver for the integers.
func (c *call) integralPoly(what string, v starlark.Value) *zz.Poly {
	switch v := v.(type) {
	case *poly:
		if v.integral != nil {
			return v.integral
		}
		return c.integralPoly(what, wrapped(v.finite.Coeffs()))
	case starlark.String:
		return work.Must(zz.ParsePoly(c.ctx, string(v)))
	case starlark.Int:
		return zz.NewPoly([]*big.Int{v.BigInt()})
	}
	coeffs := c.integersOf(what, v)
	c.meter.CheckDegree(len(coeffs) - 1)
	return zz.NewPoly(coeffs)
}

// field returns an argument that is a field.
func (c *call) field(name string) *gf.Field { return arg[*field](c, name).raw() }

// element returns an argument that is an element.
func (c *call) element(name string) *gf.Element { return arg[*element](c, name).raw() }

// ring returns an argument that is a field, or nil for ZZ.
func (c *call) ring(name string) *gf.Field {
	switch v := c.value(name).(type) {
	case *field:
		return v.raw()
	case integerRing:
		return nil
	}
	wrongType(name, "field or ZZ", c.value(name))
	return nil
}

// fieldOrder returns an argument that is a prime power or a field, as its order.
func (c *call) fieldOrder(name string) *big.Int {
	if f, ok := c.value(name).(*field); ok {
		return f.raw().Order()
	}
	return c.big(name)
}

// finitePoly returns an argument that is a polynomial over a field.
func (c *call) finitePoly(name string) *gf.Poly { return arg[*poly](c, name).overField(name) }
