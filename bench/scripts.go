package main

import (
	"fmt"
	"log"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// scripts races each script in bench/scripts against its twin for PARI/GP.
func (b bench) scripts() {
	heading("Script", "PARI/GP", "gfsh", "Ratio")
	for _, path := range must(filepath.Glob("bench/scripts/*.star")) {
		stem := strings.TrimSuffix(path, ".star")
		best := fastest(gp(stem+".gp"), b.command(path))
		if best[0].output != best[1].output {
			log.Panicf("%s: gp printed %q, gfsh %q", stem, best[0].output, best[1].output)
		}
		row("`"+filepath.Base(stem)+"`", best[0].time(), best[1].time(), ratio(best[0].seconds, best[1].seconds))
	}
}

// jobs times work that PARI/GP has no direct form of, with one of its scripts as the measure.
func (b bench) jobs() {
	const circulant = "C = Circulant(GF(2), [1] * 3 + [int(GF(2).random()) for _ in range(99997)])\n" +
		"while not C.is_invertible():\n    C += Circulant(GF(2), [int(GF(2).random()) for _ in range(100000)])\n" +
		"print((C * C.inverse()).poly)"
	selfDual := func(q, n int) []string {
		return b.command("-c", fmt.Sprintf("print(is_self_dual(normal_basis(normal_element(GF(%d, %d), self_dual=True))))", q, n))
	}
	names := []string{
		"`normal_test` in PARI/GP", "`examples/scripts/nist.star`", "Self-dual normal basis of GF(2^1001)", "Self-dual normal basis of GF(3^243)",
		"Circulant of size 100,000 over GF(2): invert and multiply", "Count the primitive normal elements of GF(2^24)",
	}
	best := fastest(gp("bench/scripts/normal_test.gp"), b.command("examples/scripts/nist.star"), selfDual(2, 1001), selfDual(3, 243),
		b.command("-c", circulant), b.command("-c", "print(count_primitive_normal_elements(2, 24))"))
	heading("Job", "Time", "Peak memory", "Share of the first row")
	for at, got := range best {
		row(names[at], got.time(), fmt.Sprint(got.megabytes, " MB"), fmt.Sprintf("%.3f", got.seconds/best[0].seconds))
	}

	heading("Massey-Omura circuit, costed and written", "Gates", "Time", "Time a gate", "Peak memory")
	for _, n := range []int{283, 409, 571} {
		got := fastest(b.command("-c", fmt.Sprintf(`B = gaussian_basis(GF(2, %d))
cost = multiplier_cost(B, "massey_omura")
write_file(%q, verilog(B, "massey_omura"))
print(cost.and_gates + cost.xor_gates)`, n, filepath.Join(b.dir, "gf_mul.v"))))[0]
		perGate := 1e9 * got.seconds / must(strconv.ParseFloat(got.output, 64))
		row(fmt.Sprint("n = ", n), got.output, got.time(), fmt.Sprintf("%.0f ns", perGate), fmt.Sprint(got.megabytes, " MB"))
	}
}

// search times the exhaustive search for each basis, beside the yardstick if one is given.
func (b bench) search() {
	heading("Search, one thread", "Bases", "Time a basis", "Peak memory", "Times the yardstick")
	for _, arguments := range []string{
		"GF(2, 36)", "GF(2, 37)", "GF(2, 38)", "GF(2, 40)", "GF(2, 41)", "GF(2, 36), shard=(0, 2)", "GF(2, 40), shard=(0, 10)",
		"GF(2, 41), shard=(0, 20)", "GF(2, 41), shard=(0, 20), ceiling=230", "GF(2, 34), histogram=True", "GF(2, 59), self_dual=True", "GF(3, 17)",
	} {
		got := execute("", b.command("-c", "print(search_normal_bases("+arguments+").bases)")...)
		perBasis, beside := 1e9*got.seconds/must(strconv.ParseFloat(got.output, 64)), ""
		if *yardstick != "" {
			figure := regexp.MustCompile(`ns_per_basis=([0-9.]+)`).FindStringSubmatch(execute("", strings.Fields(*yardstick)...).output)
			beside = fmt.Sprintf("%.2f", perBasis/must(strconv.ParseFloat(figure[1], 64)))
		}
		row("`"+arguments+"`", got.output, fmt.Sprintf("%.2f ns", perBasis), fmt.Sprint(got.megabytes, " MB"), beside)
	}
}
