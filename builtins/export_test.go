package builtins

import (
	"errors"
	"fmt"
	"iter"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Residue is the Go value behind a residue.
type Residue struct{ N int }

// A residue is an integer modulo 7 that uses every hook. Its % runs until cancelled.
type residue struct {
	immutable
	n int
}

func init() { wrapGo(func(r Residue) *residue { return &residue{n: r.N} }) }

func (r *residue) String() string          { return fmt.Sprint(r.n) }
func (r *residue) Type() string            { return "residue" }
func (r *residue) Hash() (uint32, error)   { return uint32(r.n), nil }
func (r *residue) integer() starlark.Value { return smallInt(r.n) }
func (r *residue) goValue() any            { return Residue{r.n} }
func (r *residue) display() string         { return r.String() + "\n(mod 7)" }

func (r *residue) Binary(op syntax.Token, y starlark.Value, side starlark.Side) (starlark.Value, error) {
	return operate(r, op, y, side)
}

func (r *residue) binary(c *call, op syntax.Token, other starlark.Value, _ starlark.Side) starlark.Value {
	for op == syntax.PERCENT {
		c.meter.Poll()
	}
	if y, ok := other.(integral); ok {
		other = y.integer()
	}
	if n, err := starlark.AsInt32(other); err == nil && op == syntax.STAR {
		return &residue{n: r.n * n % 7}
	}
	return nil
}

func (r *residue) power(_ *call, exponent starlark.Value) starlark.Value {
	z := 1
	for range asInt("exponent", exponent) {
		z = z * r.n % 7
	}
	return &residue{n: z}
}

func (r *residue) equals(other starlark.Value) (equal, known bool, err error) {
	if _, ok := other.(starlark.Float); ok {
		return false, true, errors.New("no residue is a float")
	}
	n, err := starlark.AsInt32(other)
	return n%7 == r.n, err == nil, nil
}

// Fixtures returns values that use the hooks: three, and lazy iterables that
// end well, fail after two items, never yield, and never end.
func Fixtures() starlark.StringDict {
	lazy := func(count int, source func(m *work.Meter, yield func(starlark.Value) bool)) starlark.Value {
		return nativeFunction("lazy", func(c *call, _ starlark.Tuple, _ []starlark.Tuple) starlark.Value {
			return c.lazy("fixture", count, func(m *work.Meter) iter.Seq[starlark.Value] {
				return func(yield func(starlark.Value) bool) { source(m, yield) }
			})
		})
	}
	pair := func(yield func(starlark.Value) bool) bool {
		return yield(starlark.String("a")) && yield(starlark.String("b"))
	}
	return starlark.StringDict{
		"three": &residue{n: 3},
		"sound": lazy(2, func(_ *work.Meter, yield func(starlark.Value) bool) { pair(yield) }),
		"broken": lazy(-1, func(_ *work.Meter, yield func(starlark.Value) bool) {
			if pair(yield) {
				work.Failf("it broke")
			}
		}),
		"stuck": lazy(-1, func(m *work.Meter, _ func(starlark.Value) bool) {
			for {
				m.Poll()
			}
		}),
		"endless": lazy(-1, func(_ *work.Meter, yield func(starlark.Value) bool) {
			for more := true; more; {
				more = pair(yield)
			}
		}),
	}
}

// Idle is a cheap operand whose operators do nothing, which leaves the interpreter's own cost.
type Idle struct{ residue }

func (v *Idle) cheap() bool { return true }

func (v *Idle) Binary(syntax.Token, starlark.Value, starlark.Side) (starlark.Value, error) {
	return v, nil
}
