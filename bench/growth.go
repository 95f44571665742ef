package main

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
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

// peakKilobytes returns the most that the live heap grows during work, with the collector running all the time.
func peakKilobytes(work func()) float64 {
	defer debug.SetGCPercent(debug.SetGCPercent(1))
	live := func() float64 {
		runtime.GC()
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		return float64(sample[0].Value.Uint64()) / 1024
	}
	before, peak, done := live(), 0.0, make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	for {
		select {
		case <-done:
			return max(peak-before, 0)
		default:
			peak = max(peak, live())
		}
	}
}

// growth measures each question at n and about 10n, and the exponent between them.
func growth() {
	heading("Question", "Time at n", "at 10n", "Exponent", "Peak heap at n", "at 10n")
	for _, family := range []struct {
		q       int64
		degrees [2]int
	}{{2, [2]int{571, 5711}}, {3, [2]int{97, 971}}} {
		report := func(name string, times, heaps [2]float64) {
			exponent := math.Log(times[1]/times[0]) / math.Log(float64(family.degrees[1])/float64(family.degrees[0]))
			row(fmt.Sprintf("%s, q = %d, n = %d", name, family.q, family.degrees[0]), duration(times[0]), duration(times[1]),
				fmt.Sprintf("%.1f", exponent), fmt.Sprintf("%.0f KB", heaps[0]), fmt.Sprintf("%.0f KB", heaps[1]))
		}
		var (
			fields       [2]*gf.Field
			elements     [2]*gf.Element
			times, heaps [2]float64
		)
		// The default modulus is remembered, so its search can be watched only once.
		for at, n := range family.degrees {
			times[at] = seconds(func() { fields[at] = must(gf.New(ctx, big.NewInt(family.q), n)) })
			for source := rand.NewPCG(3, 4); elements[at] == nil || !must(normal.IsNormal(ctx, elements[at])); {
				elements[at] = fields[at].Random(source)
			}
			heaps[at] = peakKilobytes(func() {
				must(normal.FindPoly(ctx, fields[at].Base(), n, normal.WantedPoly{Terms: fields[at].Modulus().Weight()}))
			})
		}
		report("`GF`, finding the modulus", times, heaps)
		for _, q := range questions {
			for at := range fields {
				prepared := func() func() {
					f := fresh(fields[at])
					return q.prepare(f, must(f.FromCoeffs(elements[at].Coeffs())))
				}
				times[at] = math.Inf(1)
				for range *runs {
					times[at] = min(times[at], seconds(prepared()))
				}
				heaps[at] = peakKilobytes(prepared())
			}
			report(q.name, times, heaps)
		}
	}
}
