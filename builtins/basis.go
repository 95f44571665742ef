package builtins

import (
	"fmt"
	"iter"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

type basis normal.Basis

func wrapBasis(b *normal.Basis) *basis { return (*basis)(b) }

func (b *basis) raw() *normal.Basis                       { return (*normal.Basis)(b) }
func (b *basis) goValue() any                             { return b.raw() }
func (b *basis) Type() string                             { return "basis" }
func (b *basis) Freeze()                                  {}
func (b *basis) Truth() starlark.Bool                     { return true }
func (b *basis) Hash() (uint32, error)                    { return b.raw().Hash(), nil }
func (b *basis) Attr(name string) (starlark.Value, error) { return attr(b, name) }
func (b *basis) AttrNames() []string                      { return attrNames(b) }
func (b *basis) Iterate() starlark.Iterator               { return iterate(b) }
func (b *basis) Len() int                                 { return b.raw().Len() }
func (b *basis) count() int                               { return b.raw().Len() }

func (b *basis) String() string {
	if b.raw().InFrobeniusOrder() {
		return fmt.Sprintf("normal_basis(%v)", b.raw().First())
	}
	elements, _ := b.raw().Elements(detached.ctx) // they are stored, so this cannot fail
	return "Basis([" + strings.Join(mapped(elements, (*gf.Element).String), ", ") + "])"
}

func (b *basis) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	return unordered(op, b, b.raw().Equal(other.(*basis).raw()))
}

// Index implements B[i] for an index that Starlark has checked.
func (b *basis) Index(i int) starlark.Value {
	return wrapElement(work.Must(b.raw().At(detached.ctx, i)))
}

// Slice implements B[i:j], which is a list.
func (b *basis) Slice(start, end, step int) starlark.Value {
	var items []starlark.Value
	step = min(max(step, -b.Len()), b.Len())
	for i := start; i*step < end*step; i += step {
		if i == start || !b.raw().InFrobeniusOrder() {
			items = append(items, b.Index(i))
			continue
		}
		// Starting from the first element each time would take quadratic time.
		items = append(items, returned(items[len(items)-1].(*element).raw().Frobenius(detached.ctx, step)))
	}
	return starlark.NewList(items)
}

// Has implements x in B.
func (b *basis) Has(v starlark.Value) (bool, error) {
	return (&searched{b, detached}).Has(v)
}

func (b *basis) each(m *work.Meter) iter.Seq[starlark.Value] {
	return func(yield func(starlark.Value) bool) {
		for i, x := 0, b.raw().First(); i < b.Len(); i++ {
			if !b.raw().InFrobeniusOrder() {
				x = work.Must(b.raw().At(m.Context(), i))
			} else if i > 0 {
				x = work.Must(x.Frobenius(m.Context(), 1))
			}
			if !yield(wrapElement(x)) {
				return
			}
		}
	}
}

// basis returns an argument that is a basis.
func (c *call) basis(name string) *normal.Basis { return arg[*basis](c, name).raw() }

func (c *call) digitOrder() normal.DigitOrder {
	return []normal.DigitOrder{normal.LittleEndian, normal.BigEndian}[c.choice("order", "little", "big")]
}

func (c *call) memberOf(b *basis, name string) *gf.Element {
	return c.elementOf(b.raw().Field(), name, c.value(name))
}

func init() {
	wrapGo(wrapBasis)
	define("bases",
		function("Basis(elements)", "The basis with these elements, over the base field. It has a length, and can be indexed and looped over.",
			"a = GF(4).gen\nBasis([a + 1, 1])[0]", "a + 1",
			func(c *call) starlark.Value { return returned(normal.NewBasis(c.ctx, c.elementList("elements"))) }),
		function("is_basis(elements)", "Whether the elements are a basis of their field.", "a = GF(4).gen\nis_basis([a, a**4])", "False",
			func(c *call) starlark.Value { return returned(normal.IsBasis(c.ctx, c.elementList("elements"))) }),
		function("normal_basis(x)", "The basis whose element i is x**(q**i). Given a field, it takes x = normal_element(F).",
			"list(normal_basis(GF(8).gen + 1))", "[a + 1, a^2 + 1, a^2 + a + 1]",
			func(c *call) starlark.Value {
				if f, ok := c.value("x").(*field); ok {
					return returned(normal.NormalBasis(c.ctx, work.Must(normal.Find(c.ctx, f.raw(), normal.Wanted{}))))
				}
				return returned(normal.NormalBasis(c.ctx, c.element("x")))
			}),
		function("dual_basis(B, scale=1)", "The basis D for which the trace of scale * B[i] * D[j] is 1 when i == j, and 0 otherwise.",
			"dual_basis(normal_basis(GF(16).gen**3))[0]", "a^3 + a^2 + a",
			func(c *call) starlark.Value {
				b := arg[*basis](c, "B")
				if scale := c.memberOf(b, "scale"); !scale.IsOne() {
					return returned(b.raw().ScaledDual(c.ctx, scale))
				}
				return returned(b.raw().Dual(c.ctx))
			}),
		function("is_self_dual(B)", "Whether B is its own dual.", "is_self_dual(gaussian_basis(GF(2, 5)))", "True",
			func(c *call) starlark.Value { return returned(c.basis("B").IsSelfDual(c.ctx)) }),
	)
	defineMembers("bases", "basis",
		attribute("field", "The field that B spans.", "normal_basis(GF(8)).field.order", "8",
			func(_ *call, b *basis) starlark.Value { return wrapField(b.raw().Field()) }),
		method("coords(x)", "The coordinates of x, in the base field.", "normal_basis(GF(8)).coords(1)", "[1, 1, 1]",
			func(c *call, b *basis) starlark.Value { return returned(b.raw().Coords(c.ctx, c.memberOf(b, "x"))) }),
		method("element(coords)", "The element with these coordinates.", "normal_basis(GF(8)).element([1, 1, 1])", "1",
			func(c *call, b *basis) starlark.Value {
				return returned(b.raw().Element(c.ctx, c.elementsOf(b.raw().Field().Base(), "coords", c.value("coords"))))
			}),
		method(`from_int(k, order="little")`, `The element whose coordinate i is base-q digit i of k. With "big", the leading of the n digits belongs to B[0], as in FIPS 186.`,
			"B = normal_basis(GF(8))\nB.from_int(0b100, order=\"big\") == B[0]", "True",
			func(c *call, b *basis) starlark.Value {
				return returned(b.raw().FromInt(c.ctx, c.big("k"), c.digitOrder()))
			}),
		method(`to_int(x, order="little")`, "The inverse of from_int.", "B = normal_basis(GF(8))\nB.to_int(B[1])", "2",
			func(c *call, b *basis) starlark.Value {
				return returned(b.raw().Int(c.ctx, c.memberOf(b, "x"), c.digitOrder()))
			}),
	)
	define("multipliers",
		function("multiplication_table(B)", "For a normal basis, the matrix whose row i is B.coords(B[0] * B[i]).",
			"multiplication_table(gaussian_basis(GF(2, 3))).to_list()", "[[0, 1, 0], [1, 0, 1], [0, 1, 1]]",
			func(c *call) starlark.Value { return returned(c.basis("B").MultiplicationTable(c.ctx)) }),
		function("complexity(B)", "The number of nonzero entries in the multiplication table. It is at least 2n - 1.",
			"complexity(gaussian_basis(GF(2, 163)))", "645",
			func(c *call) starlark.Value { return returned(c.basis("B").Complexity(c.ctx)) }),
	)
}
