package builtins

import (
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/runtime/gf"
)

// A carrier serves a * b + c and a * b - c, where only the sum sees the product;
// see dialect.Carry. The product brings the run with it, so c needs no binding,
// and a product of elements lives in scratch space, so only the sum allocates.
type carrier struct {
	unseen
	binder  *binder
	operand operand
	spare   *carried // nil while it is in use, as when c holds another such sum
}

// A carried is a product on its way to a sum.
type carried struct {
	unseen
	carrier *carrier
	product starlark.Value // nil when the product is in scratch
	scratch *gf.Element
}

// Get binds b.
func (c *carrier) Get(b starlark.Value) (starlark.Value, bool, error) {
	c.operand.Value = b
	return &c.operand, true, nil
}

// multiply returns a * b for the sum that follows.
func (c *carrier) multiply(a, b starlark.Value) (starlark.Value, error) {
	x, _ := a.(*element)
	if y, ok := b.(*element); ok && x != nil && x.raw().Field() == y.raw().Field() && y.cheap() {
		result := c.take(nil)
		if result.scratch == nil || result.scratch.Field() != x.raw().Field() {
			result.scratch = x.raw().Field().Zero()
		}
		return result, result.scratch.SetMul(x.raw(), y.raw())
	}
	var (
		product starlark.Value
		err     error
	)
	if needsRun(syntax.STAR, b) {
		product, err = c.operand.run.operate(syntax.STAR, a, b)
	} else {
		product, err = starlark.Binary(syntax.STAR, a, b)
	}
	switch product.(type) {
	case nil, starlark.Int, starlark.Float, *element:
		return product, err
	}
	return c.take(product), nil
}

func (c *carrier) take(product starlark.Value) *carried {
	result := c.spare
	if c.spare = nil; result == nil {
		result = &carried{carrier: c}
	}
	result.product = product
	return result
}

// Binary adds or subtracts term.
func (p *carried) Binary(op syntax.Token, term starlark.Value, _ starlark.Side) (starlark.Value, error) {
	product := p.product
	p.product, p.carrier.spare = nil, p
	if product == nil {
		switch term.(type) {
		case *element, starlark.Int:
			return wrapElement(p.scratch).Binary(op, term, starlark.Left)
		}
		product = wrapElement(copied(p.scratch)) // a host's type might keep its operand
	}
	bound, _ := p.carrier.binder.Binary(op, term, starlark.Left)
	return starlark.Binary(op, product, bound)
}
