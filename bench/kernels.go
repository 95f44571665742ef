package main

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"time"

	"github.com/gfsh-lang/gfsh/runtime/gf"
)

// nanoseconds times an operation as peers/ntl.cpp does.
func nanoseconds(operation func()) float64 {
	best := math.Inf(1)
	for batch, count := 0, 16; batch < 30; batch++ {
		start := time.Now()
		for range count {
			operation()
		}
		spent := time.Since(start)
		if best = min(best, float64(spent)/float64(count)); spent < 2*time.Millisecond {
			count *= 2
		}
	}
	return best
}

// withDenseModulus returns the same field, defined by the minimal polynomial of a random element.
func withDenseModulus(f *gf.Field, source rand.Source) *gf.Field {
	return must(f.Base().Extend(ctx, f.Degree(), gf.Options{Modulus: must(f.Random(source).MinPoly(ctx))}))
}

// kernels times the in-place forms of the Go API beside NTL, with the same modulus.
func (b bench) kernels() {
	peer, source := filepath.Join(b.dir, "ntl"), rand.NewPCG(1, 2)
	execute("", "g++", "-O2", "-o", peer, "bench/peers/ntl.cpp", "-lntl", "-lgmp")
	heading("Field", "Product: NTL", "gfsh", "Ratio", "Inverse: NTL", "gfsh", "Ratio")
	for _, spec := range []struct {
		p     int64
		n     int
		dense bool
	}{
		{2, 64, false}, {2, 163, false}, {2, 233, false}, {2, 283, false}, {2, 409, false}, {2, 571, false}, {2, 300, true}, {2, 2000, false},
		{3, 97, false}, {3, 97, true}, {65537, 32, false}, {65537, 32, true}, {1e18 + 3, 12, false}, {1e18 + 3, 12, true},
	} {
		f, name := must(gf.New(ctx, big.NewInt(spec.p), spec.n)), fmt.Sprintf("%d^%d", spec.p, spec.n)
		if spec.dense {
			f, name = withDenseModulus(f, source), name+", dense modulus"
		}
		input := fmt.Sprintln(spec.p, spec.n)
		for _, c := range f.Modulus().Coeffs() {
			input += fmt.Sprintln(c)
		}
		x, y := f.Random(source), f.Random(source)
		var theirProduct, theirInverse float64
		ours, theirs := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(1), math.Inf(1)}
		for range *runs {
			must(fmt.Sscan(execute(input, peer).output, &theirProduct, &theirInverse))
			theirs = [2]float64{min(theirs[0], theirProduct), min(theirs[1], theirInverse)}
			ours[0] = min(ours[0], nanoseconds(func() { _ = x.SetMul(x, y) }))
			ours[1] = min(ours[1], nanoseconds(func() { _, _ = x.SetInverse(x), x.SetAdd(x, y) }))
		}
		cells := []string{name}
		for at := range ours {
			cells = append(cells, fmt.Sprintf("%.0f ns", theirs[at]), fmt.Sprintf("%.0f ns", ours[at]), ratio(theirs[at], ours[at]))
		}
		row(cells...)
	}
}
