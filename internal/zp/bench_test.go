package zp

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

type shape struct {
	p uint64
	n int
}

var (
	fieldShapes = []shape{{3, 97}, {65537, 32}, {1e18 + 3, 12}, {1<<61 - 1, 1000}, {3, 971}, {4093, 2}, {251, 3}, {61, 4}, {23, 5}, {7, 8}, {3, 15}}
	longShapes  = []shape{{3, 1000}, {3, 100000}, {1<<61 - 1, 1000}, {1<<61 - 1, 100000}}
)

// measure times the operation that prepare returns, at each shape.
func measure(b *testing.B, shapes []shape, prepare func(f *Field, n int, random func(int) []uint64) func()) {
	for _, s := range shapes {
		b.Run(fmt.Sprintf("%d^%d", s.p, s.n), func(b *testing.B) {
			source := rand.New(rand.NewPCG(1, 2))
			operation := prepare(New(s.p), s.n, func(n int) []uint64 {
				a := make([]uint64, n)
				for i := range a {
					a[i] = source.Uint64N(s.p)
				}
				return a
			})
			b.ReportAllocs()
			for b.Loop() {
				operation()
			}
		})
	}
}

func BenchmarkModulusMul(b *testing.B) {
	for _, kind := range []string{"dense", "sparse"} {
		b.Run(kind, func(b *testing.B) {
			measure(b, fieldShapes, func(f *Field, n int, random func(int) []uint64) func() {
				poly := append(random(n), 1)
				if kind == "sparse" {
					clear(poly[:n])
					poly[n/8], poly[0] = 1, 2
				}
				r, x, y := f.NewModulus(nil, poly), random(n), random(n)
				return func() { r.Mul(x, x, y) }
			})
		})
	}
}

func BenchmarkModulusInverse(b *testing.B) {
	measure(b, fieldShapes, func(f *Field, n int, random func(int) []uint64) func() {
		r, x, y := f.NewModulus(nil, append(random(n), 1)), random(n), random(n)
		return func() {
			r.Inverse(nil, x, x)
			f.AddVec(x, x, y)
		}
	})
}

func BenchmarkNewModulus(b *testing.B) {
	measure(b, fieldShapes[:4], func(f *Field, n int, random func(int) []uint64) func() {
		poly := append(random(n), 1)
		return func() { f.NewModulus(nil, poly) }
	})
}

func BenchmarkCombine(b *testing.B) {
	measure(b, fieldShapes[:4], func(f *Field, n int, random func(int) []uint64) func() {
		dst, selector, rows := random(n), random(n), random(n*n)
		return func() { f.Combine(dst, selector, rows) }
	})
}

func BenchmarkMatMul(b *testing.B) {
	measure(b, fieldShapes[3:5], func(f *Field, n int, random func(int) []uint64) func() {
		dst, x, y := random(32*n), random(32*32), random(32*n)
		return func() { f.MatMul(nil, dst, x, y, 32, 32, n) }
	})
}

func BenchmarkPolyMul(b *testing.B) {
	measure(b, longShapes, func(f *Field, n int, random func(int) []uint64) func() {
		dst, x, y := random(2*n-1), random(n), random(n)
		return func() { f.PolyMul(nil, dst, x, y) }
	})
}

func BenchmarkDivMod(b *testing.B) {
	measure(b, longShapes, func(f *Field, n int, random func(int) []uint64) func() {
		x, y := random(2*n), random(n)
		return func() { f.DivMod(nil, x, y) }
	})
}

func BenchmarkGCD(b *testing.B) {
	measure(b, longShapes, func(f *Field, n int, random func(int) []uint64) func() {
		x, y := random(n), random(n)
		return func() { f.GCD(nil, x, y) }
	})
}

func BenchmarkMulInt(b *testing.B) {
	measure(b, []shape{{1<<64 - 59, 250}, {1<<64 - 59, 100000}}, func(_ *Field, n int, _ func(int) []uint64) func() {
		x := new(big.Int).Exp(big.NewInt(3), big.NewInt(int64(40*n)), nil)
		y := new(big.Int).Rsh(x, 1)
		return func() { MulInt(nil, x, y) }
	})
}
