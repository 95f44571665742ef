package circuit

import (
	"context"
	"io"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

const randomVectors = 28

// WriteTestbench prints a bench for the module that WriteVerilog names so. Its
// expected products come from the field, not the netlist, and it checks the
// cycles of a clocked multiplier. Its last line of output starts with PASS or FAIL.
func (c *Multiplier) WriteTestbench(ctx context.Context, w io.Writer, name string) error {
	return emit(ctx, w, func(p printer) {
		c.checkVerilog(name)
		n, field := c.basis.Len(), c.basis.Field()
		p.line("// Self-checking bench for %s, made by gfsh.\nmodule %[1]s_tb;", name)
		p.line("  reg [%d:0] a, b;\n  wire [%[1]d:0] c;\n  integer failures = 0;", n-1)
		c.checkTask(p, name)

		p.line("  initial begin")
		if c.step > 0 {
			p.line("    @(posedge clk);\n    @(negedge clk) rst = 0;")
		}
		pairs := [][2]*gf.Element{{field.Zero(), field.One()}, {field.One(), field.One()}, {field.One(), c.basis.First()}, {c.basis.First(), c.basis.First()}}
		for source := ff.FixedSource(); len(pairs) < 4+randomVectors; {
			pairs = append(pairs, [2]*gf.Element{field.Random(source), field.Random(source)})
		}
		bits := func(x *gf.Element) *big.Int { return work.Must(c.basis.Int(ctx, x, normal.LittleEndian)) }
		for _, pair := range pairs {
			p.line("    check(%d'h%x, %[1]d'h%[3]x, %[1]d'h%[4]x);", n, bits(pair[0]), bits(pair[1]), bits(work.Must(pair[0].Mul(pair[1]))))
		}
		p.line(`    if (failures == 0) $display("PASS: %d products");`, len(pairs))
		p.line(`    else $display("FAIL: %%0d of %d products", failures);`, len(pairs))
		p.line("    $finish(0);\n  end\nendmodule")
	})
}

// checkTask prints the instance, and the task that tries one product on it.
func (c *Multiplier) checkTask(p printer, name string) {
	wrong := "c !== want"
	if c.step == 0 {
		p.line("  %s dut (.a(a), .b(b), .c(c));", name)
	} else {
		p.line("  reg clk = 0, rst = 1, start = 0;\n  wire done;\n  integer cycles;")
		p.line("  always #5 clk = !clk;")
		p.line("  %s dut (.clk(clk), .rst(rst), .start(start), .a(a), .b(b), .c(c), .done(done));", name)
	}
	p.line("  task check(input [%d:0] x, input [%[1]d:0] y, input [%[1]d:0] want);\n    begin\n      a = x;\n      b = y;", c.basis.Len()-1)
	if c.step == 0 {
		p.line("      #1;")
	} else {
		p.line("      start = 1;\n      @(negedge clk) start = 0;\n      a = ~x;\n      b = ~y;")
		p.line("      for (cycles = 0; done !== 1'b1 && cycles <= %d; cycles = cycles + 1) @(negedge clk);", c.cycles())
		p.line("      if (cycles != %d || c !== want) cycles = -1;\n      @(negedge clk);", c.cycles())
		wrong = "cycles < 0 || done !== 1'b1 || " + wrong
	}
	p.line("      if (%s) begin\n        failures = failures + 1;", wrong)
	p.line(`        $display("wrong or late: %%h * %%h gave %%h, want %%h", x, y, c, want);`)
	p.line("      end\n    end\n  endtask")
}
