package builtins

import (
	"math"
	"math/bits"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
)

// An operand is a right operand with its operator and run.
type operand struct {
	starlark.Value
	op      syntax.Token
	run     *run
	carrier *carrier // set when the product goes straight into a sum
}

// Binary applies the operator, with x on the left.
func (o *operand) Binary(_ syntax.Token, x starlark.Value, _ starlark.Side) (starlark.Value, error) {
	if o.carrier != nil {
		return o.carrier.multiply(x, o.Value)
	}
	return o.run.operate(o.op, x, o.Value)
}

// operate applies an operator under the run's context and limits.
func (r *run) operate(op syntax.Token, x, y starlark.Value) (starlark.Value, error) {
	if r.plainlySmall(op, x, y) {
		return starlark.Binary(op, x, y)
	}
	return r.do(func(c *call) starlark.Value { return c.binary(op, x, y) })
}

// plainlySmall spots the common cases that Starlark can do with no further check.
func (r *run) plainlySmall(op syntax.Token, x, y starlark.Value) bool {
	if op == syntax.PLUS {
		return isRepeatable(y) && starlark.Len(x)+starlark.Len(y) <= min(r.limits.ListLength, r.limits.Bytes)
	}
	b, ok := y.(starlark.Int)
	if !ok {
		return false
	}
	switch a := x.(type) {
	case starlark.Int:
		if op == syntax.STAR {
			return bitLength(a)+bitLength(b) <= min(r.limits.IntegerBits, quickBits)
		}
		if op == syntax.SLASH || op == syntax.SLASHSLASH || op == syntax.PERCENT {
			return bitLength(a) <= quickBits
		}
		const starlarkShiftLimit = 512
		n, fits := b.Int64()
		return op == dialect.Shift && fits && n < starlarkShiftLimit && bitLength(a)+int(n) <= r.limits.IntegerBits
	case starlark.Float:
		return op == syntax.STAR || op == syntax.PERCENT
	case cheapOperand:
		return op == syntax.STAR && a.cheap()
	}
	return false
}

func bitLength(n starlark.Int) int {
	if small, ok := n.Int64(); ok {
		return bits.Len64(uint64(max(small, -small)))
	}
	return n.BigInt().BitLen()
}

// binary applies an operator under the call's context and limits.
func (c *call) binary(op syntax.Token, x, y starlark.Value) starlark.Value {
	if _, ok := x.(starlark.String); ok && op == syntax.PERCENT {
		return c.interpolate(x, y)
	}
	return c.checked(c.promptly(func(c *call) starlark.Value { return c.compute(op, x, y) }, x, y))
}

func (c *call) compute(op syntax.Token, x, y starlark.Value) starlark.Value {
	switch op {
	case dialect.Power:
		return c.power(x, y)
	case dialect.Shift:
		return c.shift(x, y)
	case syntax.STAR:
		c.checkProduct(x, y)
		c.checkProduct(y, x)
	case syntax.PLUS:
		if isRepeatable(x) && isRepeatable(y) {
			c.checkSize(x, starlark.Len(x)+starlark.Len(y))
		}
	}
	if left, ok := x.(arithmetic); ok {
		if z := left.binary(c, op, y, starlark.Left); z != nil {
			return z
		}
	}
	if right, ok := y.(arithmetic); ok {
		if z := right.binary(c, op, x, starlark.Right); z != nil {
			return z
		}
	}
	return work.Must(starlark.Binary(op, x, y))
}

// checkProduct fails if x times the integer y is too large.
func (c *call) checkProduct(x, y starlark.Value) {
	times, ok := y.(starlark.Int)
	if !ok || times.Sign() == 0 {
		return
	}
	if n, ok := x.(starlark.Int); ok {
		c.meter.CheckBits(bitLength(n) + bitLength(times) - 1)
	} else if isRepeatable(x) && times.Sign() > 0 {
		c.checkSize(x, work.Product(starlark.Len(x), work.Size(times.BigInt())))
	}
}

func (c *call) shift(x, y starlark.Value) starlark.Value {
	n, isInt := x.(starlark.Int)
	by, byInt := y.(starlark.Int)
	if !isInt || !byInt || by.Sign() < 0 {
		return work.Must(starlark.Binary(syntax.LTLT, x, y))
	}
	if n.Sign() == 0 {
		return n
	}
	count := work.Size(by.BigInt())
	c.meter.CheckBits(min(count, math.MaxInt-bitLength(n)) + bitLength(n))
	return n.Lsh(uint(count))
}

// power returns x ** y.
func (c *call) power(x, y starlark.Value) starlark.Value {
	if base, ok := x.(powerBase); ok {
		if z := base.power(c, y); z != nil {
			return z
		}
	}
	base, isInt := x.(starlark.Int)
	if exponent, ok := y.(starlark.Int); ok && isInt && exponent.Sign() >= 0 {
		return returned(integer.Pow(c.ctx, base.BigInt(), exponent.BigInt()))
	}
	a, aIsNumber := starlark.AsFloat(x)
	b, bIsNumber := starlark.AsFloat(y)
	if !aIsNumber || !bIsNumber {
		work.Failf("unknown binary op: %s ** %s", x.Type(), y.Type())
	}
	z := math.Pow(a, b)
	switch {
	case isInt && math.IsInf(a, 0):
		work.Failf("int too large to convert to float")
	case a == 0 && b < 0:
		work.Failf("division by zero: 0 has no negative power")
	case math.IsNaN(z) && !math.IsNaN(a) && !math.IsNaN(b):
		work.Failf("a negative number has no fractional power")
	case math.IsInf(z, 0) && !math.IsInf(a, 0) && !math.IsInf(b, 0):
		work.Failf("the power is too large for a float")
	}
	return starlark.Float(z)
}
