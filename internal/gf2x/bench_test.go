package gf2x

import (
	"fmt"
	"testing"
)

// BenchmarkModulus times dependent operations: each result is the next operand.
func BenchmarkModulus(b *testing.B) {
	r := newSource()
	for _, poly := range [][]uint64{
		sparse(24, 4, 3, 1, 0), sparse(64, 4, 3, 1, 0), sparse(163, 7, 6, 3, 0), sparse(233, 74, 0),
		sparse(283, 12, 7, 5, 0), sparse(409, 87, 0), sparse(571, 10, 5, 2, 0), r.monic(163, 163), r.monic(571, 571),
		r.monic(600, 12), r.monic(1024, 1024), r.monic(5711, 12), sparse(5711, 2000, 0), r.monic(12000, 12000), sparse(100000, 0),
	} {
		f := NewModulus(nil, poly)
		x, y := r.below(f.n), r.below(f.n)
		run := func(name string, step func()) {
			b.Run(fmt.Sprintf("%s/degree=%d/terms=%d", name, f.n, Weight(poly)), func(b *testing.B) {
				for b.Loop() {
					step()
				}
			})
		}
		run("Mul", func() { f.Mul(x, x, y) })
		run("Square", func() { f.Square(x, x) })
		copy(x, r.below(f.n))
		run("Inverse", func() { f.Inverse(nil, x, x); Xor(x, x, y) })
		run("New", func() { NewModulus(nil, poly) })
	}
}

func BenchmarkPolynomials(b *testing.B) {
	r := newSource()
	for _, n := range []int{571, 3000, 6000, 12000, 100000, 1000000} {
		x, y, wide := r.monic(n, n), r.monic(n, n), r.monic(2*n, 2*n)
		dst := make([]uint64, 2*len(x))
		run := func(name string, step func()) {
			b.Run(fmt.Sprintf("%s/degree=%d", name, n), func(b *testing.B) {
				for b.Loop() {
					step()
				}
			})
		}
		run("Mul", func() { Mul(nil, dst, x, y) })
		run("DivMod", func() { DivMod(nil, wide, y) })
		run("GCD", func() { GCD(nil, x, y) })
	}
}
