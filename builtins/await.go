package builtins

import (
	"slices"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
)

// The runtime looks at the context between steps, but on a heavy value one step,
// such as a product or a division by math/big, can itself take seconds.

// heavyBits is the size above which a value is heavy.
const heavyBits = quickBits

// isPure reports whether the bodies of a topic only compute.
func isPure(topic string) bool {
	return slices.Contains([]string{
		"bases", "circulants", "counts", "cyclotomy", "fields", "integers", "matrices", "normal", "periods", "polynomials",
	}, topic)
}

// bitsOf estimates the memory of a number or a value of the runtime, and is 0 for any other.
func bitsOf(v starlark.Value) int {
	switch v := v.(type) {
	case starlark.Int:
		return bitLength(v)
	case *element:
		return v.raw().Field().Bits()
	case *poly:
		if v.integral != nil {
			return v.integral.Bits()
		}
		return work.Product(v.degree()+1, entryBits(v.ring()))
	case *circulant:
		return v.size() * entryBits(v.ring())
	case *matrix:
		return work.Product(work.Product(v.shape()), entryBits(v.ring()))
	case *basis:
		return work.Product(v.Len(), v.raw().Field().Bits())
	}
	return 0
}

func entryBits(k *gf.Field) int {
	if k == nil {
		return 64
	}
	return k.Bits()
}

func isHeavy(v starlark.Value) bool { return bitsOf(v) > heavyBits }

// isInert reports whether reading v is safe while its thread runs on.
func isInert(v starlark.Value) bool {
	switch v := v.(type) {
	case starlark.NoneType, starlark.Bool, starlark.Int, starlark.Float, starlark.String,
		integerRing, *field, *element, *poly, *circulant, *matrix, *basis:
		return true
	case starlark.Tuple:
		return !slices.ContainsFunc(v, func(item starlark.Value) bool {
			_, nested := item.(starlark.Tuple)
			return nested || !isInert(item)
		})
	}
	return false
}

// promptly runs a body that only computes with the operands, through await if they or the result are heavy.
func (c *call) promptly(body func(c *call) starlark.Value, operands ...starlark.Value) starlark.Value {
	if c.awaited || c.ctx.Done() == nil || !slices.ContainsFunc(operands, isHeavy) && !c.asksForMuch() ||
		slices.ContainsFunc(operands, func(v starlark.Value) bool { return !isInert(v) }) {
		return body(c)
	}
	return c.await(body)
}

// asksForMuch reports whether a degree or order n is so large that the result may be heavy.
func (c *call) asksForMuch() bool {
	const largeSize = 1000
	if len(c.names) < 2 || !slices.Contains(c.names, "n") {
		return false
	}
	n, err := starlark.AsInt32(c.value("n"))
	return err == nil && n > largeSize
}

// await runs body on its own goroutine, with no host and no thread. If the context
// ends, the call fails at once and leaves body to stop when it next looks.
func (c *call) await(body func(c *call) starlark.Value) starlark.Value {
	c.meter.Poll()
	// The interpreter reuses the memory of the arguments.
	aside := call{run: &run{ctx: c.ctx, limits: c.limits}, names: c.names, values: slices.Clone(c.values), rest: slices.Clone(c.rest), awaited: true}
	result := work.Must(work.Aside(c.ctx, func() (starlark.Value, error) {
		return aside.do(func(inner *call) starlark.Value {
			aside.meter = inner.meter
			return body(&aside)
		})
	}))
	if items, ok := result.(*lazyItems); ok {
		items.origin = c.run
	}
	return result
}
