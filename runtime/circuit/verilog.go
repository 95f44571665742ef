package circuit

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// keywords are those of Verilog-2005, then those that common tools add to it.
const keywords = `always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default
defparam design disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive endspecify endtable
endtask event for force forever fork function generate genvar highz0 highz1 if ifnone incdir include initial inout input
instance integer join large liblist library localparam macromodule medium module nand negedge nmos nor noshowcancelled not
notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent
rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled signed small specify
specparam strong0 strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use
uwire vectored wait wand weak0 weak1 while wire wor xnor xor
bool logic wone wreal`

// checkVerilog fails unless the multiplier can be a Verilog module of this name.
func (c *Multiplier) checkVerilog(name string) {
	const longest = 1000 // tools need accept only 1024 characters
	if !regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_$]*$`).MatchString(name) || len(name) > longest {
		work.Failf("the module name %q is not a Verilog identifier: use letters, digits and underscores, and no digit first", work.Abridge(name))
	}
	if slices.Contains(strings.Fields(keywords), name) {
		work.Failf("the module name %q is a Verilog keyword", name)
	}
	if work.Size(c.base().Order()) != 2 {
		work.Failf("Verilog needs a basis over GF(2), not over GF(%v); in characteristic 2, product_basis flattens a tower", c.base().Order())
	}
}

// printer writes text, and leaves errors to the final flush.
type printer struct {
	*bufio.Writer
	m *work.Meter
}

func emit(ctx context.Context, w io.Writer, body func(p printer)) error {
	return work.Do(ctx, func(m *work.Meter) {
		p := printer{bufio.NewWriterSize(w, 1<<16), m}
		body(p)
		work.Check(p.Flush())
	})
}

func (p printer) line(format string, args ...any) { work.Must(fmt.Fprintf(p, format+"\n", args...)) }

// appendWire appends the name of a wire.
func (net *netlist) appendWire(text []byte, w wire) []byte {
	prefix := byte('t')
	if n := wire(net.n); w < 2*n {
		prefix, w = "ab"[w/n], w%n
	}
	return strconv.AppendInt(append(text, prefix), int64(w), 10)
}

// gates prints one line for each gate.
func (p printer) gates(net *netlist, before, after string, operators [scale + 1]string, constant func(ff.Elem) string) {
	for at := 2 * net.n; at < len(net.gates); at++ {
		p.m.Tick(50)
		g := net.gates[at]
		text := append(net.appendWire(append(p.AvailableBuffer(), before...), wire(at)), " = "...)
		if text = append(net.appendWire(text, g.x), operators[g.op]...); g.op == scale {
			text = append(text, constant(net.constants[g.y])...)
		} else {
			text = net.appendWire(text, g.y)
		}
		work.Must(p.Write(append(text, after...)))
	}
}

// WriteProgram prints the netlist as assignments, over any base field. Inputs are
// a0, a1, ... and b0, b1, ...; a clocked multiplier prints the work of one cycle.
func (c *Multiplier) WriteProgram(ctx context.Context, w io.Writer) error {
	return emit(ctx, w, func(p printer) {
		p.gates(c.net, "", "\n", [...]string{multiply: " * ", add: " + ", scale: " * "}, func(x ff.Elem) string { return "(" + c.base().Format(x) + ")" })
		for i, output := range c.net.outputs {
			p.line("c%d = %s", i, c.net.appendWire(nil, output))
		}
	})
}

func (c *Multiplier) header(p printer) {
	field, cost := c.basis.Field(), c.Cost()
	p.line("// Multiplier for GF(2^%d) = GF(2)[x]/(%v), made by gfsh.", field.Degree(), field.Modulus())
	if c.basis.InFrobeniusOrder() {
		p.line("// Basis: normal, of complexity %d. Element i is e^(2^i), where e = %#x.", cost.Complexity, c.basis.First().Int())
	} else {
		p.line("// Basis:")
		for i, x := range work.Must(c.basis.Elements(p.m.Context())) {
			p.line("//   element %d = %#x", i, x.Int())
		}
	}
	p.line("// In hexadecimal, bit j is the coefficient of x^j.")
	p.line("// Bit order: bit i of a, b and c is the coordinate of element i.")
	p.line("// Architecture: %s. %d AND, %d XOR, depth %d AND + %d XOR.",
		[]string{"reduced bit-parallel", "Massey-Omura bit-parallel", "bit-serial", "digit-serial"}[c.options.Architecture],
		cost.Multiplications, cost.Additions, cost.MultiplicationDepth, cost.AdditionDepth)
	if c.step > 0 {
		p.line("// Timing: rst is synchronous. A rising edge of clk with start high loads a and b.")
		p.line("// %d edges later done rises, and c holds the product until the next start. %d flip-flops.", cost.Cycles, cost.Registers)
	}
}

// WriteVerilog prints a synthesizable Verilog-2005 module with ports a, b and c,
// whose bit i is coordinate i. A clocked one adds clk, rst, start and done.
func (c *Multiplier) WriteVerilog(ctx context.Context, w io.Writer, name string) error {
	return emit(ctx, w, func(p printer) {
		c.checkVerilog(name)
		c.header(p)
		top, left, right, result := c.basis.Len()-1, "a", "b", "c"
		if c.step == 0 {
			p.line("module %s (input wire [%d:0] a, input wire [%[2]d:0] b, output wire [%[2]d:0] c);", name, top)
		} else {
			left, right, result = "left", "right", "digit"
			p.line("module %s (input wire clk, input wire rst, input wire start,", name)
			p.line("    input wire [%d:0] a, input wire [%[1]d:0] b, output reg [%[1]d:0] c, output reg done);", top)
			p.line("  reg [%d:0] left, right;\n  wire [%d:0] digit;", top, c.step-1)
		}
		for i := range top + 1 {
			p.line("  wire a%d = %s[%[1]d], b%[1]d = %[3]s[%[1]d];", i, left, right)
		}
		p.gates(c.net, "  wire ", ";\n", [...]string{multiply: " & ", add: " ^ ", scale: ""}, nil)
		for i, output := range c.net.outputs {
			p.line("  assign %s[%d] = %s;", result, i, c.net.appendWire(nil, output))
		}
		if c.step > 0 {
			c.registers(p)
		}
		p.line("endmodule")
	})
}

// registers prints the clocked part. It needs no counter: a marker bit moves
// down c ahead of the product, and raises done as it leaves.
func (c *Multiplier) registers(p printer) {
	n, step := c.basis.Len(), c.step
	shifted := func(entering, register string) string {
		if step == n {
			return entering
		}
		return fmt.Sprintf("{%s, %s[%d:%d]}", entering, register, n-1, step)
	}
	p.line("  // A marker bit moves down c ahead of the product, and raises done as it leaves.")
	p.line("  always @(posedge clk)")
	p.line("    if (rst) begin\n      left <= %d'd0;\n      right <= %[1]d'd0;\n      c <= %[1]d'd0;\n      done <= 1'b0;", n)
	p.line("    end else if (start) begin\n      left <= a;\n      right <= b;\n      c <= %d'd1 << %d;\n      done <= 1'b0;", n, n-1)
	p.line("    end else begin")
	for _, register := range []string{"left", "right"} {
		p.line("      %s <= %s;", register, shifted(fmt.Sprintf("%s[%d:0]", register, step-1), register))
	}
	p.line("      c <= done ? c : %s;", shifted("digit", "c"))
	p.line("      done <= done ? 1'b1 : c[%d];", (n-1)%step)
	p.line("    end")
}
