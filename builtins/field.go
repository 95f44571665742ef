package builtins

import (
	"iter"
	"math/big"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
)

type field gf.Field

func wrapField(f *gf.Field) *field { return (*field)(f) }

func (f *field) raw() *gf.Field                           { return (*gf.Field)(f) }
func (f *field) goValue() any                             { return f.raw() }
func (f *field) String() string                           { return f.raw().String() }
func (f *field) Type() string                             { return "field" }
func (f *field) Name() string                             { return "field" }
func (f *field) Freeze()                                  {}
func (f *field) Truth() starlark.Bool                     { return true }
func (f *field) Hash() (uint32, error)                    { return f.raw().Hash(), nil }
func (f *field) Attr(name string) (starlark.Value, error) { return attr(f, name) }
func (f *field) AttrNames() []string                      { return attrNames(f) }
func (f *field) Iterate() starlark.Iterator               { return iterate(f) }
func (f *field) count() int                               { return work.Size(f.raw().Order()) }

func (f *field) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	return unordered(op, f, f.raw().Equal(other.(*field).raw()))
}

func (f *field) each(*work.Meter) iter.Seq[starlark.Value] {
	return func(yield func(starlark.Value) bool) {
		for x := range f.raw().All() {
			if !yield(wrapElement(x)) {
				return
			}
		}
	}
}

// Has implements x in F.
func (f *field) Has(v starlark.Value) (bool, error) {
	x, ok := v.(*element)
	if !ok {
		return false, nil
	}
	_, err := f.raw().Convert(x.raw())
	return err == nil, nil
}

// CallInternal implements F(v).
func (f *field) CallInternal(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	return runOf(thread).do(func(c *call) starlark.Value {
		if len(args) != 1 || len(kwargs) > 0 {
			work.Failf("a field takes one value: F(3), F(\"a + 1\") or F([1, 1])")
		}
		return wrapElement(c.elementOf(f.raw(), "the value", args[0]))
	})
}

// integerRing is ZZ.
type integerRing struct{ immutable }

func (integerRing) String() string        { return "ZZ" }
func (integerRing) Type() string          { return "ring" }
func (integerRing) Hash() (uint32, error) { return 0x5a5a, nil }

// ringValue wraps a field, or ZZ for nil.
func ringValue(k *gf.Field) starlark.Value {
	if k == nil {
		return integerRing{}
	}
	return wrapField(k)
}

func makeField(c *call) starlark.Value {
	base, n := c.baseAndDegree()
	var options gf.Options
	if c.has("name") {
		if options.Name = c.string("name"); options.Name == "" {
			work.Failf("name cannot be empty")
		}
	}
	if c.has("factors") {
		options.Factors = listArg(c, "factors", knownPrime)
	}
	implied := !c.has("n") && n == 1
	if c.value("modulus") == starlark.String("conway") {
		options.Modulus = work.Must(gf.ConwayPoly(c.ctx, base.Order(), n))
	} else if digits, ok := c.value("modulus").(starlark.Int); ok {
		options.Modulus = work.Must(gf.PolyFromInt(c.ctx, base, digits.BigInt()))
	} else if c.has("modulus") {
		options.Modulus = c.polyOver(base, "modulus", c.value("modulus"))
	} else if implied && base.AbsoluteDegree() > 1 {
		return returned(base.Base().Extend(c.ctx, base.Degree(), gf.Options{Modulus: base.Modulus(), Name: options.Name, Factors: options.Factors}))
	}
	if implied && options.Modulus != nil {
		n = options.Modulus.Degree()
	}
	return returned(base.Extend(c.ctx, n, options))
}

// knownPrime reads a prime, or a (prime, exponent) pair as factor gives them.
func knownPrime(what string, v starlark.Value) *big.Int {
	if pair, ok := v.(starlark.Tuple); ok && len(pair) == 2 {
		v = pair[0]
	}
	return asBig(what, v)
}

// baseAndDegree reads the first two arguments of GF.
func (c *call) baseAndDegree() (base *gf.Field, n int) {
	switch q := c.value("q").(type) {
	case *field:
		return q.raw(), c.intOr("n", 1)
	case starlark.Int:
		if c.has("n") {
			return work.Must(gf.OfOrder(c.ctx, q.BigInt())), c.int("n")
		}
		base, n, err := gf.PrimeSubfield(c.ctx, q.BigInt())
		work.Check(err)
		return base, n
	}
	wrongType("q", "prime power or field", c.value("q"))
	return nil, 0
}

func init() {
	wrapGo(wrapField)
	define("fields",
		function("GF(q, n=None, modulus=None, name=None, factors=None)",
			"The extension of degree n of GF(q), where q is a prime power or a field; without n, the field of order q over its prime field. "+
				`modulus is a poly, a string, a coefficient list, an integer of base-q digits or "conway". `+
				"name is how the generator prints. factors lists known primes of the order less one. "+
				"Call the field to make an element from an integer, a string or a coefficient list; loop over it for all its elements.",
			"F = GF(2, 8, modulus=0x11b)\nF(\"a^7 + 1\") * F.gen", "a^4 + a^3 + 1", makeField),
		constant("ZZ", "The ring of integers, for Poly and Matrix.", `Poly(ZZ, "x - 1")**2`, "x^2 - 2*x + 1", integerRing{}),
	)
	defineMembers("fields", "field",
		attribute("base", "The field that F extends. A prime field is its own base.", "GF(4, 3).base.order", "4",
			func(_ *call, f *field) starlark.Value { return wrapField(f.raw().Base()) }),
		attribute("degree", "The degree over the base field.", "GF(256).degree", "8",
			func(_ *call, f *field) starlark.Value { return smallInt(f.raw().Degree()) }),
		attribute("order", "The number of elements.", "GF(4, 3).order", "64",
			func(_ *call, f *field) starlark.Value { return bigInt(f.raw().Order()) }),
		attribute("characteristic", "The prime p.", "GF(9).characteristic", "3",
			func(_ *call, f *field) starlark.Value { return bigInt(f.raw().Characteristic()) }),
		attribute("modulus", "The monic polynomial over the base field that defines F.", "GF(2, 233).modulus", "x^233 + x^74 + 1",
			func(_ *call, f *field) starlark.Value { return wrapPoly(f.raw().Modulus()) }),
		attribute("gen", "The class of x, a root of the modulus.", "GF(16).gen**4", "a + 1",
			func(_ *call, f *field) starlark.Value { return wrapElement(f.raw().Gen()) }),
		attribute("zero", "The element 0.", "GF(16).zero", "0",
			func(_ *call, f *field) starlark.Value { return wrapElement(f.raw().Zero()) }),
		attribute("one", "The element 1.", "GF(16).one", "1",
			func(_ *call, f *field) starlark.Value { return wrapElement(f.raw().One()) }),
		method("from_int(k)", "The element whose coefficients are the base-q digits of k.", "GF(256).from_int(0x53)", "a^6 + a^4 + a + 1",
			func(c *call, f *field) starlark.Value { return returned(f.raw().FromInt(c.ctx, c.big("k"))) }),
		method("random()", "A uniform element. Draws repeat from run to run unless the seed changes.", "GF(16).random()**16 in GF(16)", "True",
			func(c *call, f *field) starlark.Value { return wrapElement(f.raw().Random(c.random())) }),
		method("primitive_element()", "The least generator of the multiplicative group.", "GF(2, 8, modulus=0x11b).primitive_element()", "a + 1",
			func(c *call, f *field) starlark.Value { return returned(f.raw().PrimitiveElement(c.ctx)) }),
		method("embed(x)", "The image of x under a fixed embedding of its field in F.", "GF(16).embed(GF(4).gen)", "a^2 + a",
			func(c *call, f *field) starlark.Value { return returned(f.raw().Embed(c.ctx, c.element("x"))) }),
	)
}
