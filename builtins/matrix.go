package builtins

import (
	"iter"
	"math/big"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

type eitherMatrix = either[gf.Matrix, zz.Matrix]

type matrix struct{ eitherMatrix }

func wrapMatrix(a *gf.Matrix) *matrix         { return &matrix{eitherMatrix{finite: a}} }
func wrapIntegralMatrix(a *zz.Matrix) *matrix { return &matrix{eitherMatrix{integral: a}} }

func (a *matrix) Type() string                             { return "matrix" }
func (a *matrix) Attr(name string) (starlark.Value, error) { return attr(a, name) }
func (a *matrix) AttrNames() []string                      { return attrNames(a) }
func (a *matrix) Iterate() starlark.Iterator               { return iterate(a) }
func (a *matrix) weight() int                              { return pick(a.eitherMatrix, (*gf.Matrix).Weight, (*zz.Matrix).Weight) }

func (a *matrix) Hash() (uint32, error) {
	return pick(a.eitherMatrix, (*gf.Matrix).Hash, (*zz.Matrix).Hash), nil
}

// ring returns the field of entries, or nil for the integers.
func (a *matrix) ring() *gf.Field {
	if a.finite == nil {
		return nil
	}
	return a.finite.Field()
}

func (a *matrix) shape() (rows, cols int) {
	if a.finite != nil {
		return a.finite.Shape()
	}
	return a.integral.Shape()
}

func (a *matrix) count() int {
	rows, _ := a.shape()
	return rows
}

func (a *matrix) at(i, j int) starlark.Value {
	if a.finite != nil {
		return wrapElement(a.finite.At(i, j))
	}
	return bigInt(a.integral.At(i, j))
}

func (a *matrix) row(i int) starlark.Value {
	if a.finite != nil {
		return wrapped(a.finite.Row(i))
	}
	return listOf(a.integral.Row(i), bigInt)
}

func (a *matrix) each(m *work.Meter) iter.Seq[starlark.Value] {
	return func(yield func(starlark.Value) bool) {
		rows, cols := a.shape()
		m.CheckList(cols)
		for i := 0; i < rows && yield(a.row(i)); i++ {
			m.Tick(cols * itemCost / 4)
		}
	}
}

// rows returns the entries as a list of lists.
func (c *call) rows(a *matrix) starlark.Value {
	c.checkLength(work.Product(a.shape()))
	return starlark.NewList(c.collect("", a))
}

// A grid has entries by row and column.
type grid interface {
	shape() (rows, cols int)
	at(i, j int) starlark.Value
	row(i int) starlark.Value
}

// indexGrid implements M[i, j] and M[i]. Negative indices count from the end.
func indexGrid(a grid, index starlark.Value) (starlark.Value, bool, error) {
	place := func(what string, v starlark.Value, size int) int {
		i := asInt(what+" index", v)
		if i < -size || i >= size {
			work.Failf("%s index %d is out of range for %d %ss", what, i, size, what)
		}
		return (i + size) % size
	}
	found, err := detached.do(func(*call) starlark.Value {
		rows, cols := a.shape()
		if pair, ok := index.(starlark.Tuple); ok && len(pair) == 2 {
			return a.at(place("row", pair[0], rows), place("column", pair[1], cols))
		}
		return a.row(place("row", index, rows))
	})
	return found, err == nil, err
}

// Get implements indexing.
func (a *matrix) Get(index starlark.Value) (starlark.Value, bool, error) { return indexGrid(a, index) }

func (a *matrix) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	b := other.(*matrix)
	return unordered(op, a, a.finite != nil && b.finite != nil && a.finite.Equal(b.finite) ||
		a.integral != nil && b.integral != nil && a.integral.Equal(b.integral))
}

func (a *matrix) equals(other starlark.Value) (equal, known bool, err error) {
	b, ok := other.(*matrix)
	if !ok {
		return false, false, nil
	}
	_, err = detached.do(func(c *call) starlark.Value {
		left, right := c.matrixPair(a, b)
		equal, _ = left.CompareSameType(syntax.EQL, right, 0)
		return nil
	})
	return equal, true, err
}

// matrixOver returns a with its entries reduced or lifted into k.
func (c *call) matrixOver(k *gf.Field, a *matrix) *matrix {
	if a.finite != nil {
		return wrapMatrix(work.Must(a.finite.Over(c.ctx, k)))
	}
	rows, cols := a.shape()
	return wrapMatrix(work.Must(gf.MatrixFromRows(c.ctx, k, rows, cols, func(i int) ([]*gf.Element, error) {
		return mapped(a.integral.Row(i), k.Integer), nil
	})))
}

// commonRing returns the ring that holds both, where nil is the integers.
func commonRing(j, k *gf.Field) *gf.Field {
	switch {
	case j == nil:
		return k
	case k == nil:
		return j
	}
	return work.Must(gf.Common(j, k))
}

// matrixPair returns a and b over one ring.
func (c *call) matrixPair(a, b *matrix) (left, right *matrix) {
	if k := commonRing(a.ring(), b.ring()); k != nil {
		return c.matrixOver(k, a), c.matrixOver(k, b)
	}
	return a, b
}

// newMatrix builds a matrix over k, or over the integers for nil, from an iterable of rows.
func (c *call) newMatrix(k *gf.Field, rows starlark.Value) *matrix {
	if a, ok := rows.(*circulant); ok {
		rows = c.expanded(a)
	}
	if a, ok := rows.(*matrix); ok && k != nil && (a.finite == nil || k.Contains(a.ring())) {
		return c.matrixOver(k, a)
	}
	items, cols := c.collect("rows", rows), 0
	if len(items) > 0 {
		cols = len(c.collect("each row", items[0]))
	}
	if c.meter.CheckMatrix(len(items), cols); k == nil {
		integers := mapped(items, func(row starlark.Value) []*big.Int { return c.integersOf("each row", row) })
		return wrapIntegralMatrix(work.Must(zz.NewMatrix(c.ctx, integers)))
	}
	return wrapMatrix(work.Must(gf.MatrixFromRows(c.ctx, k, len(items), cols, func(i int) ([]*gf.Element, error) {
		return c.elementsOf(k, "each row", items[i]), nil
	})))
}

// vectorRing returns the ring that holds k and the items of a vector.
func (c *call) vectorRing(k *gf.Field, vector starlark.Value) *gf.Field {
	for item := range c.items("the vector", vector) {
		if x, ok := item.(*element); ok {
			k = commonRing(k, x.raw().Field())
		}
	}
	return k
}

func (c *call) identity(k *gf.Field, n int) *matrix {
	if k != nil {
		return wrapMatrix(work.Must(gf.IdentityMatrix(c.ctx, k, n)))
	}
	return wrapIntegralMatrix(work.Must(zz.Identity(c.ctx, n)))
}

func (c *call) transposed(a *matrix) *matrix {
	return ask(c, a.eitherMatrix, (*gf.Matrix).Transpose, (*zz.Matrix).Transpose).(*matrix)
}

// scaled returns a times an integer or element.
func (c *call) scaled(a *matrix, scalar starlark.Value) *matrix {
	if x, ok := scalar.(*element); ok && a.finite == nil {
		a = c.matrixOver(x.raw().Field(), a)
	}
	if a.finite != nil {
		return wrapMatrix(work.Must(a.finite.Scale(c.ctx, scalarIn(a.ring(), scalar))))
	}
	return wrapIntegralMatrix(work.Must(a.integral.Scale(c.ctx, asBig("", scalar))))
}

func (a *matrix) Unary(op syntax.Token) (starlark.Value, error) {
	return signed(op, a, func() starlark.Value { return pickValue(a.eitherMatrix, (*gf.Matrix).Neg, (*zz.Matrix).Neg) })
}

func (a *matrix) Binary(op syntax.Token, y starlark.Value, side starlark.Side) (starlark.Value, error) {
	return operate(a, op, y, side)
}

func (a *matrix) binary(c *call, op syntax.Token, y starlark.Value, side starlark.Side) starlark.Value {
	switch b := y.(type) {
	case *matrix:
		left, right := c.matrixPair(inOrder(side, a, b))
		switch op {
		case syntax.PLUS:
			return askBoth(c, left.eitherMatrix, right.eitherMatrix, (*gf.Matrix).Add, (*zz.Matrix).Add)
		case syntax.MINUS:
			return askBoth(c, left.eitherMatrix, right.eitherMatrix, (*gf.Matrix).Sub, (*zz.Matrix).Sub)
		case syntax.STAR:
			return askBoth(c, left.eitherMatrix, right.eitherMatrix, (*gf.Matrix).Mul, (*zz.Matrix).Mul)
		}
	case starlark.Int, *element:
		switch {
		case op == syntax.STAR:
			return c.scaled(a, y)
		case op == syntax.SLASH && side == starlark.Left && a.finite != nil:
			return c.scaled(a, c.binary(syntax.SLASH, wrapElement(a.ring().One()), y))
		}
		return a.binary(c, op, c.scaled(c.identity(a.ring(), a.count()), y), side)
	case *starlark.List, starlark.Tuple:
		return c.timesVector(a, a.ring(), op, y, side)
	}
	return nil
}

// timesVector multiplies a matrix or circulant over k by a list, as a column
// on its right or a row on its left.
func (c *call) timesVector(a arithmetic, k *gf.Field, op syntax.Token, list starlark.Value, side starlark.Side) starlark.Value {
	if op != syntax.STAR {
		return nil
	}
	vector := c.newMatrix(c.vectorRing(k, list), starlark.Tuple{list})
	if side == starlark.Right {
		return a.binary(c, op, vector, side).(*matrix).row(0)
	}
	return c.transposed(a.binary(c, op, c.transposed(vector), side).(*matrix)).row(0)
}

func (a *matrix) power(c *call, exponent starlark.Value) starlark.Value {
	if a.finite != nil {
		return returned(a.finite.Pow(c.ctx, exponentOf(exponent)))
	}
	return returned(a.integral.Pow(c.ctx, exponentOf(exponent)))
}

func (c *call) solve(a *matrix) starlark.Value {
	var (
		solution starlark.Value
		ok       bool
		err      error
	)
	if k := c.vectorRing(a.ring(), c.value("v")); k != nil {
		var x []*gf.Element
		x, ok, err = c.matrixOver(k, a).finite.Solve(c.ctx, c.elementsOf(k, "v", c.value("v")))
		solution = wrapped(x)
	} else {
		var x []*big.Int
		x, ok, err = a.integral.Solve(c.ctx, c.integersOf("v", c.value("v")))
		solution = wrapped(x)
	}
	if work.Check(err); !ok {
		return nil
	}
	return solution
}
