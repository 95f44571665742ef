package main

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/period"
)

// A question prepares untimed work on a field that has no tables yet, and returns the work to time.
type question struct {
	name    string
	prepare func(f *gf.Field, x *gf.Element) func()
}

var questions = []question{
	// Default moduli are remembered, so this repeats the search that finds one.
	{"`GF`, finding the modulus", func(f *gf.Field, _ *gf.Element) func() {
		return func() {
			for terms := 2; must(normal.FindPoly(ctx, f.Base(), f.Degree(), normal.WantedPoly{Terms: terms})) == nil; {
				terms++
			}
		}
	}},
	{"`GF` with a modulus", func(f *gf.Field, _ *gf.Element) func() { return func() { fresh(f) } }},
	{"`is_normal`", func(_ *gf.Field, x *gf.Element) func() { return func() { must(normal.IsNormal(ctx, x)) } }},
	{"`dual_basis`", func(_ *gf.Field, x *gf.Element) func() {
		b := must(normal.NormalBasis(ctx, x))
		return func() { must(b.Dual(ctx)) }
	}},
	{"`gaussian_basis`", func(f *gf.Field, _ *gf.Element) func() {
		return func() { must(period.GaussianBasis(ctx, f, period.LeastType)) }
	}},
	{"`complexity`", func(_ *gf.Field, x *gf.Element) func() {
		b := must(normal.NormalBasis(ctx, x))
		return func() { must(b.Complexity(ctx)) }
	}},
}

func fresh(f *gf.Field) *gf.Field {
	return must(f.Base().Extend(ctx, f.Degree(), gf.Options{Modulus: f.Modulus()}))
}

func seconds(work func()) float64 {
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}

// kilobytes returns how much work allocates in all, and how far the live heap rises meanwhile.
func kilobytes(work func()) (allocated, peak float64) {
	read := func() (total, live float64) {
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return float64(stats.TotalAlloc) / 1024, float64(stats.HeapAlloc) / 1024
	}
	totalBefore, liveBefore := read()
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	for finished := false; !finished; {
		select {
		case <-done:
			finished = true
		default:
		}
		total, live := read()
		allocated, peak = total-totalBefore, max(peak, live-liveBefore)
	}
	runtime.KeepAlive(work)
	return allocated, peak
}

// growth measures each question at n and about 10n, and the exponent between them.
func growth() {
	heading("Question", "Time at n", "at 10n", "Exponent", "Allocated at n", "at 10n", "Exponent", "Peak at 10n")
	for _, family := range []struct {
		q       int64
		degrees [2]int
	}{{2, [2]int{571, 5711}}, {3, [2]int{97, 971}}} {
		exponent := func(values [2]float64) string {
			return fmt.Sprintf("%.1f", math.Log(values[1]/values[0])/math.Log(float64(family.degrees[1])/float64(family.degrees[0])))
		}
		size := func(kilobytes float64) string { return fmt.Sprintf("%.0f KB", kilobytes) }
		elements := [2]*gf.Element{someNormal(family.q, family.degrees[0]), someNormal(family.q, family.degrees[1])}
		for _, q := range questions {
			var times, allocated, peaks [2]float64
			for at, x := range elements {
				prepared := func() func() {
					f := fresh(x.Field())
					return q.prepare(f, must(f.FromCoeffs(x.Coeffs())))
				}
				times[at] = math.Inf(1)
				for range *runs {
					times[at] = min(times[at], seconds(prepared()))
				}
				allocated[at], peaks[at] = kilobytes(prepared())
			}
			row(fmt.Sprintf("%s, GF(%d^%d)", q.name, family.q, family.degrees[0]), duration(times[0]), duration(times[1]), exponent(times),
				size(allocated[0]), size(allocated[1]), exponent(allocated), size(peaks[1]))
		}
	}
}

func someNormal(q int64, n int) *gf.Element {
	f := must(gf.New(ctx, big.NewInt(q), n))
	for source := rand.NewPCG(3, 4); ; {
		if x := f.Random(source); must(normal.IsNormal(ctx, x)) {
			return x
		}
	}
}
