// Package circuit builds multipliers for a basis of a finite field. One netlist
// is counted, evaluated and printed, so the cost reported is that of the circuit.
//
// Over GF(2) the gates are AND and XOR. Over a larger base field the same
// netlist is a straight-line program of multiplications, additions and scalings.
package circuit

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

// Architecture is a way to build a multiplier.
type Architecture int

const (
	// Reduced is bit-parallel. It first adds up the terms a_i*b_j whose basis
	// elements have equal products, then sends each sum where it is needed.
	Reduced Architecture = iota
	// MasseyOmura is bit-parallel, with one tree over the terms a_i*b_j for each coordinate.
	MasseyOmura
	// Serial gives one coordinate a cycle while the operands rotate. It needs a normal basis.
	Serial
	// Digit is Serial with several coordinates a cycle.
	Digit
)

// Options choose a multiplier. The zero value is the plain reduced one.
type Options struct {
	Architecture Architecture
	// Digit is the number of coordinates a cycle, from 1 to n, for the Digit architecture only.
	Digit int
	// Share computes partial sums that several trees have in common only once.
	// It saves additions and may add depth.
	Share bool
}

// Cost is the size of a multiplier.
type Cost struct {
	// Complexity is that of a normal basis. For any basis it is the number of
	// nonzero structure constants over n, rounded up.
	Complexity int
	// Multiplications and Additions count gates; over GF(2), AND and XOR.
	// Scalings are multiplications by a constant other than 1.
	Multiplications, Additions, Scalings int
	// MultiplicationDepth and AdditionDepth are the most gates of that kind on any path.
	MultiplicationDepth, AdditionDepth int
	// Cycles counts the clock edges from loading to the result: 0 when there is no clock.
	Cycles int
	// Registers counts the cells that hold a coordinate, and the flag that says done.
	// The multiplexers that load, clear and hold them are not counted as gates.
	Registers int
}

// Multiplier is a circuit that multiplies two elements given by their coordinates.
type Multiplier struct {
	basis      *normal.Basis
	options    Options
	complexity int
	step       int // coordinates a cycle, or 0 without a clock
	net        *netlist
}

// New builds a multiplier for b. Its gates are bounded by the limits of ctx.
func New(ctx context.Context, b *normal.Basis, options Options) (*Multiplier, error) {
	return work.Run(ctx, func(m *work.Meter) *Multiplier {
		c := &Multiplier{basis: b, options: options, step: stepOf(b, options)}
		build := newBuilder(m, b, options.Share)
		if c.step == 0 {
			c.complexity = build.parallel(options.Architecture == Reduced)
		} else {
			c.complexity = build.serial(b.Len()-c.cycles()*c.step, c.step)
		}
		c.net = build.net
		return c
	})
}

func stepOf(b *normal.Basis, options Options) int {
	switch arch := options.Architecture; {
	case arch < Reduced || arch > Digit:
		work.Failf("unknown architecture %d", arch)
	case arch == Digit && (options.Digit < 1 || options.Digit > b.Len()):
		work.Failf("the digit architecture needs a digit size from 1 to the degree %d, not %d", b.Len(), options.Digit)
	case arch != Digit && options.Digit != 0:
		work.Failf("a digit size belongs only to the digit architecture")
	case arch == Reduced || arch == MasseyOmura:
		return 0
	case !b.InFrobeniusOrder():
		work.Failf("the basis is %w in Frobenius order, which a clocked multiplier needs in order to rotate its operands", normal.ErrNotNormal)
	}
	return max(options.Digit, 1)
}

func (c *Multiplier) base() *ff.Field { return raw.Field(c.basis.Field()).Base() }

func (c *Multiplier) cycles() int {
	if c.step == 0 {
		return 0
	}
	return (c.basis.Len() + c.step - 1) / c.step
}

// Cost counts the netlist.
func (c *Multiplier) Cost() Cost {
	cost := Cost{Complexity: c.complexity, Cycles: c.cycles()}
	if c.step > 0 {
		cost.Registers = 3*c.basis.Len() + 1
	}
	var counts [scale + 1]int
	for _, g := range c.net.gates {
		counts[g.op]++
	}
	cost.Multiplications, cost.Additions, cost.Scalings = counts[multiply], counts[add], counts[scale]
	for _, output := range c.net.outputs {
		cost.MultiplicationDepth = max(cost.MultiplicationDepth, int(c.net.gates[output].multiplications))
		cost.AdditionDepth = max(cost.AdditionDepth, int(c.net.gates[output].additions))
	}
	return cost
}

// Multiply runs the circuit on x and y, cycle by cycle if it has a clock.
func (c *Multiplier) Multiply(ctx context.Context, x, y *gf.Element) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		k, n := c.base(), c.basis.Len()
		a, b := raw.Vector(k, work.Must(c.basis.Coords(ctx, x))), raw.Vector(k, work.Must(c.basis.Coords(ctx, y)))
		product := c.net.evaluate(m, k, a, b)
		if c.step > 0 {
			// Each cycle's outputs enter at the top of a register that shifts down.
			history := k.Slice(product, 0, c.cycles()*c.step)
			for cycle := 1; cycle < c.cycles(); cycle++ {
				a, b = k.Rotate(a, n, -c.step), k.Rotate(b, n, -c.step)
				k.AddShifted(history, c.net.evaluate(m, k, a, b), cycle*c.step)
			}
			product = k.Slice(history, c.cycles()*c.step-n, n)
		}
		return work.Must(c.basis.Element(ctx, raw.WrapVector(k, product, n)))
	})
}
