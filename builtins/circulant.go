package builtins

import (
	"fmt"
	"math/big"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

type eitherCirculant = either[gf.Circulant, zz.Circulant]

type circulant struct{ eitherCirculant }

func wrapCirculant(a *gf.Circulant) *circulant { return &circulant{eitherCirculant{finite: a}} }

func wrapIntegralCirculant(a *zz.Circulant) *circulant {
	return &circulant{eitherCirculant{integral: a}}
}

func (a *circulant) Type() string                             { return "circulant" }
func (a *circulant) Attr(name string) (starlark.Value, error) { return attr(a, name) }
func (a *circulant) AttrNames() []string                      { return attrNames(a) }
func (a *circulant) display() string                          { return displayGrid(a) }
func (a *circulant) shape() (rows, cols int)                  { return a.size(), a.size() }
func (a *circulant) ring() *gf.Field                          { return a.poly().ring() }

func (a *circulant) size() int {
	return pick(a.eitherCirculant, (*gf.Circulant).Size, (*zz.Circulant).Size)
}

func (a *circulant) Hash() (uint32, error) {
	return pick(a.eitherCirculant, (*gf.Circulant).Hash, (*zz.Circulant).Hash), nil
}

func (a *circulant) poly() *poly {
	return pickValue(a.eitherCirculant, (*gf.Circulant).Poly, (*zz.Circulant).Poly).(*poly)
}

func (a *circulant) twist() starlark.Value {
	return pickValue(a.eitherCirculant, (*gf.Circulant).Twist, (*zz.Circulant).Twist)
}

func (a *circulant) at(i, j int) starlark.Value {
	if a.finite != nil {
		return wrapElement(a.finite.At(i, j))
	}
	return bigInt(a.integral.At(i, j))
}

func (a *circulant) row(i int) starlark.Value {
	entries := make([]starlark.Value, a.size())
	for j := range entries {
		entries[j] = a.at(i, j)
	}
	return starlark.NewList(entries)
}

// String returns the expression that makes the circulant.
func (a *circulant) String() string {
	text := fmt.Sprintf("Circulant(%v, %v", ringValue(a.ring()), a.row(0))
	if twist := a.twist().String(); twist != "1" {
		text += ", twist=" + twist
	}
	return text + ")"
}

// Get implements indexing.
func (a *circulant) Get(index starlark.Value) (starlark.Value, bool, error) {
	return indexGrid(a, index)
}

func (a *circulant) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	b := other.(*circulant)
	return unordered(op, a, a.finite != nil && b.finite != nil && a.finite.Equal(b.finite) ||
		a.integral != nil && b.integral != nil && a.integral.Equal(b.integral))
}

// equals compares as matrices. Between circulants the first rows settle that,
// with the twists unless they are scalar.
func (a *circulant) equals(other starlark.Value) (same, known bool, err error) {
	b, ok := other.(grid)
	if !ok {
		return false, false, nil
	}
	rows, cols := b.shape()
	same = rows == a.size() && cols == rows
	if _, ok := b.(*circulant); ok {
		rows = 1
	}
	for i := 0; i < rows && same && err == nil; i++ {
		same, err = equal(a.row(i), b.row(i))
	}
	if b, ok := b.(*circulant); ok && same && a.poly().degree() > 0 {
		same, err = equal(a.twist(), b.twist())
	}
	return same, true, err
}

func (c *call) newCirculant(k *gf.Field, row, twist starlark.Value) *circulant {
	if k == nil {
		return wrapIntegralCirculant(work.Must(zz.NewCirculant(c.ctx, c.integersOf("first_row", row), integerOf("twist", twist))))
	}
	return wrapCirculant(work.Must(gf.NewCirculant(c.ctx, k, c.elementsOf(k, "first_row", row), c.elementOf(k, "twist", twist))))
}

// reducedInto returns a circulant over the integers as one over k, and any other as it is.
func (c *call) reducedInto(k *gf.Field, a *circulant) *circulant {
	if k == nil || a.finite != nil {
		return a
	}
	reduce := func(n starlark.Value) starlark.Value { return wrapElement(scalarIn(k, n)) }
	return c.newCirculant(k, starlark.Tuple(mapped(c.collect("", a.row(0)), reduce)), reduce(a.twist()))
}

func (c *call) expanded(a *circulant) *matrix {
	return ask(c, a.eitherCirculant, (*gf.Circulant).Matrix, (*zz.Circulant).Matrix).(*matrix)
}

func (a *circulant) Unary(op syntax.Token) (starlark.Value, error) {
	return signed(op, a, func() starlark.Value { return pickValue(a.eitherCirculant, (*gf.Circulant).Neg, (*zz.Circulant).Neg) })
}

func (a *circulant) Binary(op syntax.Token, y starlark.Value, side starlark.Side) (starlark.Value, error) {
	return operate(a, op, y, side)
}

func (a *circulant) binary(c *call, op syntax.Token, y starlark.Value, side starlark.Side) starlark.Value {
	switch b := y.(type) {
	case *circulant:
		left, right := inOrder(side, c.reducedInto(b.ring(), a).eitherCirculant, c.reducedInto(a.ring(), b).eitherCirculant)
		switch op {
		case syntax.PLUS:
			return askBoth(c, left, right, (*gf.Circulant).Add, (*zz.Circulant).Add)
		case syntax.MINUS:
			return askBoth(c, left, right, (*gf.Circulant).Sub, (*zz.Circulant).Sub)
		case syntax.STAR:
			return askBoth(c, left, right, (*gf.Circulant).Mul, (*zz.Circulant).Mul)
		}
	case *element:
		if op == syntax.STAR && side == starlark.Left && a.actsOn(b.raw().Field()) {
			return returned(normal.Linearized(c.ctx, c.polyOver(b.raw().Field().Base(), "", a.poly()), b.raw()))
		}
		reduced := c.reducedInto(b.raw().Field(), a)
		return reduced.binary(c, op, returned(reduced.finite.Scalar(c.ctx, b.raw())), side)
	case starlark.Int:
		if a.finite != nil {
			return a.binary(c, op, returned(a.finite.Scalar(c.ctx, multipleOfOne(a.ring(), b))), side)
		}
		return a.binary(c, op, wrapped(a.integral.Scalar(b.BigInt())), side)
	case *matrix:
		return a.withMatrix(c, op, b, side)
	case *starlark.List, starlark.Tuple:
		return c.timesVector(a, a.ring(), op, y, side)
	}
	return nil
}

// actsOn reports whether a times an element of f is a sum of its conjugates, and not a scaling.
func (a *circulant) actsOn(f *gf.Field) bool {
	return (a.finite == nil || f.Base().Contains(a.ring())) && (!f.Base().Equal(f) || a.size() == 1)
}

func (a *circulant) withMatrix(c *call, op syntax.Token, b *matrix, side starlark.Side) starlark.Value {
	k := commonRing(a.ring(), b.ring())
	switch {
	case op != syntax.STAR || k == nil:
		return c.expanded(a).binary(c, op, b, side)
	case side == starlark.Left:
		return returned(c.reducedInto(k, a).finite.MulMatrix(c.ctx, c.matrixOver(k, b).finite))
	}
	return returned(c.matrixOver(k, b).finite.MulCirculant(c.ctx, c.reducedInto(k, a).finite))
}

func (a *circulant) power(c *call, exponent starlark.Value) starlark.Value {
	if a.finite != nil {
		return returned(a.finite.Pow(c.ctx, exponentOf(exponent)))
	}
	return returned(a.integral.Pow(c.ctx, exponentOf(exponent)))
}

func (c *call) isInvertible(a *circulant) starlark.Value {
	if a.finite != nil {
		return wrapped(work.Must(a.finite.Rank(c.ctx)) == a.size())
	}
	return wrapped(work.Must(a.integral.Det(c.ctx)).CmpAbs(big.NewInt(1)) == 0)
}
