package circuit

import (
	"cmp"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

type operation uint8

const (
	input operation = iota
	multiply
	add
	scale
)

// A wire is the index of the gate that drives it.
type wire = int32

// A gate reads only earlier wires. A scaling has the index of its constant for y.
type gate struct {
	x, y            wire
	op              operation
	multiplications uint8 // on the longest path to it
	additions       uint16
}

// netlist starts with the n inputs of a and the n of b. Every gate feeds an output.
type netlist struct {
	n         int
	gates     []gate
	constants []ff.Elem // constant 0 is 1
	outputs   []wire
}

func (net *netlist) push(g gate) wire {
	net.gates = append(net.gates, g)
	return wire(len(net.gates) - 1)
}

func (net *netlist) join(op operation, x, y wire) wire {
	left, right := net.gates[x], net.gates[y]
	g := gate{x, y, op, max(left.multiplications, right.multiplications), max(left.additions, right.additions)}
	if op == add {
		g.additions++
	} else {
		g.multiplications++
	}
	return net.push(g)
}

func (net *netlist) scaled(x wire, constant int32) wire {
	if constant == 0 {
		return x
	}
	return net.push(gate{x, constant, scale, net.gates[x].multiplications, net.gates[x].additions})
}

// sum adds terms, which it overwrites, in a tree of least depth: it always joins
// the two that are ready first. The sums so made come in order of depth too.
func (net *netlist) sum(terms []wire) wire {
	slices.SortStableFunc(terms, func(x, y wire) int { return cmp.Compare(net.gates[x].additions, net.gates[y].additions) })
	made := wire(len(net.gates))
	take := func() wire {
		if int(made) < len(net.gates) && (len(terms) == 0 || net.gates[made].additions < net.gates[terms[0]].additions) {
			made++
			return made - 1
		}
		first := terms[0]
		terms = terms[1:]
		return first
	}
	for range len(terms) - 1 {
		net.join(add, take(), take())
	}
	return take()
}

// evaluate returns the outputs for two vectors of inputs over k.
func (net *netlist) evaluate(m *work.Meter, k *ff.Field, a, b ff.Vec) ff.Vec {
	k.CheckVec(m, 1, len(net.gates))
	values, result := k.NewVec(len(net.gates)), k.Zero()
	k.AddShifted(values, a, 0)
	k.AddShifted(values, b, net.n)
	for at := 2 * net.n; at < len(net.gates); at++ {
		m.Tick(k.Cost())
		switch g := net.gates[at]; g.op {
		case add:
			k.Add(result, k.At(values, int(g.x)), k.At(values, int(g.y)))
		case multiply:
			k.Mul(result, k.At(values, int(g.x)), k.At(values, int(g.y)))
		default:
			k.Mul(result, k.At(values, int(g.x)), net.constants[g.y])
		}
		k.Put(values, at, result)
	}
	outputs := k.NewVec(len(net.outputs))
	for i, output := range net.outputs {
		k.Put(outputs, i, k.At(values, int(output)))
	}
	return outputs
}
