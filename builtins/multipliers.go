package builtins

import (
	"context"
	"io"
	"strings"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/circuit"
)

const (
	multiplierParameters = `(B, arch="reduced", digit=None, share=False)`
	verilogParameters    = `(B, arch="reduced", digit=None, name="gf_mul", share=False)`
	sampleGaussian       = "B = gaussian_basis(GF(2, 4))\n"
)

func (c *call) multiplier() *circuit.Multiplier {
	architectures := []circuit.Architecture{circuit.MasseyOmura, circuit.Reduced, circuit.Serial, circuit.Digit}
	options := circuit.Options{
		Architecture: architectures[c.choice("arch", "massey_omura", "reduced", "serial", "digit")],
		Digit:        c.intOr("digit", 0), Share: c.bool("share"),
	}
	if isDigit := options.Architecture == circuit.Digit; isDigit != c.has("digit") {
		work.Failf(`digit, the number of coordinates a cycle, goes with arch="digit" and only with it`)
	}
	return work.Must(circuit.New(c.ctx, c.basis("B"), options))
}

func multiplierCost(c *call) starlark.Value {
	cost := c.multiplier().Cost()
	counts := map[string]int{
		"complexity": cost.Complexity, "cycles": cost.Cycles, "registers": cost.Registers,
		"multiplications": cost.Multiplications, "additions": cost.Additions, "scalings": cost.Scalings,
	}
	if work.Size(c.basis("B").Field().Base().Order()) == 2 {
		counts["and_gates"], counts["xor_gates"] = cost.Multiplications, cost.Additions
		counts["and_depth"], counts["xor_depth"] = cost.MultiplicationDepth, cost.AdditionDepth
	}
	fields := starlark.StringDict{}
	for name, count := range counts {
		fields[name] = smallInt(count)
	}
	return record(fields)
}

// limitedText collects text up to the limit on the size of a string.
type limitedText struct {
	strings.Builder
	limit int
}

func (t *limitedText) Write(bytes []byte) (int, error) {
	work.Within("string length", t.Len()+len(bytes), t.limit)
	return t.Builder.Write(bytes)
}

// circuitText returns what write prints for the multiplier that the arguments describe.
func (c *call) circuitText(write func(*circuit.Multiplier, context.Context, io.Writer, string) error, name string) starlark.Value {
	const bytesPerGate = 40
	m, text := c.multiplier(), &limitedText{limit: c.limits.Bytes}
	cost := m.Cost()
	text.Grow(min(bytesPerGate*(cost.Multiplications+cost.Additions), text.limit))
	work.Check(write(m, c.ctx, text, name))
	return starlark.String(text.String())
}

func runnableMultiplier(c *call) starlark.Value {
	m, f := c.multiplier(), c.basis("B").Field()
	return nativeFunction("multiplier", func(c *call, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
		if len(args) != 2 || len(kwargs) > 0 {
			work.Failf("a multiplier takes two elements")
		}
		return returned(m.Multiply(c.ctx, c.elementOf(f, "x", args[0]), c.elementOf(f, "y", args[1])))
	})
}

func init() {
	define("multipliers",
		function("multiplier_cost"+multiplierParameters,
			`The cost of the circuit for B. arch is "massey_omura" or "reduced" (bit-parallel, any basis), or "serial" or "digit" (clocked, normal bases). `+
				"share computes common partial sums once. The result has complexity, cycles, registers, multiplications, additions and scalings; "+
				"over GF(2) also and_gates, xor_gates, and_depth and xor_depth.",
			sampleGaussian+"cost = multiplier_cost(B)\n[cost.and_gates, cost.xor_gates]", "[16, 15]", multiplierCost),
		function("multiplier"+multiplierParameters, "A function of two elements that multiplies them by running that same circuit.",
			sampleGaussian+"multiplier(B, arch=\"serial\")(B[0], B[1]) == B[0] * B[1]", "True", runnableMultiplier),
		function("multiplier_program"+multiplierParameters, "That circuit as text, one assignment a line, over any base field. A clocked one shows one cycle.",
			"multiplier_program(normal_basis(GF(3)(2))).splitlines()", `["t2 = a0 * b0", "t3 = t2 * (2)", "c0 = t3"]`,
			func(c *call) starlark.Value {
				return c.circuitText(func(m *circuit.Multiplier, ctx context.Context, w io.Writer, _ string) error {
					return m.WriteProgram(ctx, w)
				}, "")
			}),
		function("verilog"+verilogParameters, "That circuit as a Verilog-2005 module. Bit i of the ports a, b and c is coordinate i; clocked forms add clk, rst, start and done.",
			sampleGaussian+`verilog(B).count(" & ")`, "16",
			func(c *call) starlark.Value {
				return c.circuitText((*circuit.Multiplier).WriteVerilog, c.string("name"))
			}),
		function("verilog_testbench"+verilogParameters, "A bench for that module. It checks products and cycles, and prints PASS or FAIL.",
			sampleGaussian+`"module gf_mul_tb;" in verilog_testbench(B)`, "True",
			func(c *call) starlark.Value {
				return c.circuitText((*circuit.Multiplier).WriteTestbench, c.string("name"))
			}),
		function("inversion_cost(B)", "The cost of Itoh-Tsujii inversion in a normal basis: chain, an addition chain for n - 1 (shortest up to n = 2049); "+
			"multiplications; and binary_multiplications, the count with the binary chain.",
			"inversion_cost(normal_basis(GF(2, 16)))", "struct(binary_multiplications = 6, chain = [1, 2, 4, 5, 10, 15], multiplications = 5)",
			func(c *call) starlark.Value {
				cost := work.Must(circuit.InversionCost(c.ctx, c.basis("B")))
				return record(starlark.StringDict{
					"chain": wrapped(cost.Chain), "multiplications": smallInt(cost.Multiplications), "binary_multiplications": smallInt(cost.BinaryMultiplications),
				})
			}),
	)
}
