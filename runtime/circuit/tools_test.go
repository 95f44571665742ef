package circuit_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/circuit"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
)

// workbench is a directory with a module and its bench.
type workbench struct {
	*testing.T
	dir string
}

func newWorkbench(t *testing.T, tools ...string) workbench {
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil || testing.Short() {
			t.Skip("needs", tool, "and a full run")
		}
	}
	t.Parallel()
	return workbench{t, t.TempDir()}
}

func (w workbench) write(module, bench *circuit.Multiplier) {
	var moduleText, benchText strings.Builder
	require.NoError(w, module.WriteVerilog(ctx, &moduleText, "m"))
	require.NoError(w, bench.WriteTestbench(ctx, &benchText, "m"))
	require.NoError(w, os.WriteFile(filepath.Join(w.dir, "m.v"), []byte(moduleText.String()), 0o644))
	require.NoError(w, os.WriteFile(filepath.Join(w.dir, "tb.v"), []byte(benchText.String()), 0o644))
}

func (w workbench) run(tool string, args ...string) string {
	command := exec.CommandContext(w.Context(), tool, args...)
	command.Dir = w.dir
	output, err := command.CombinedOutput()
	require.NoError(w, err, "%s", output)
	return string(output)
}

func (w workbench) simulate() string {
	require.Empty(w, w.run("iverilog", "-g2005", "-Wall", "-o", "sim", "tb.v", "m.v"))
	return w.run("vvp", "sim")
}

func TestBenchesPassInIcarus(t *testing.T) {
	w := newWorkbench(t, "iverilog", "vvp")
	for _, spec := range []string{"2", "2^11"} {
		for _, b := range bases(ft.Field(spec))[1:3] {
			for _, options := range allOptions(b) {
				c := ft.Must(circuit.New(ctx, b, options))
				w.write(c, c)
				require.Equal(t, "PASS: 32 products\n", w.simulate(), "%s %+v", spec, options)
			}
		}
	}
}

func TestBenchesCatchFaults(t *testing.T) {
	w, all := newWorkbench(t, "iverilog", "vvp"), bases(ft.Field("2^11"))
	w.write(ft.Must(circuit.New(ctx, all[0], circuit.Options{})), ft.Must(circuit.New(ctx, all[2], circuit.Options{})))
	require.Contains(t, w.simulate(), "FAIL")
	w.write(ft.Must(circuit.New(ctx, all[0], circuit.Options{Architecture: circuit.Digit, Digit: 2})),
		ft.Must(circuit.New(ctx, all[0], circuit.Options{Architecture: circuit.Serial})))
	require.Contains(t, w.simulate(), "FAIL: 32 of 32")
}

func TestYosysCountsWhatIsReported(t *testing.T) {
	w := newWorkbench(t, "yosys")
	b := bases(ft.Field("2^7"))[1]
	for _, options := range allOptions(b) {
		c := ft.Must(circuit.New(ctx, b, options))
		w.write(c, c)
		cells := map[string]int{}
		report := w.run("yosys", "-p", "read_verilog m.v; proc; techmap; opt_clean; stat")
		for _, match := range regexp.MustCompile(`(?m)^\s+\$_(\w+)_\s+(\d+)$`).FindAllStringSubmatch(report, -1) {
			cells[match[1]] = ft.Must(strconv.Atoi(match[2]))
		}
		cost := c.Cost()
		require.Equal(t, []int{cost.Multiplications, cost.Additions, cost.Registers}, []int{cells["AND"], cells["XOR"], cells["DFF_P"]}, "%+v", options)
	}
}
