package zp

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestScalars(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		n := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
		mod := func(x *big.Int) uint64 { return x.Mod(x, n(b.P())).Uint64() }
		require.True(b.t, n(b.p).ProbablyPrime(0))
		for i := range 300 {
			x, y, word := b.scalar(), b.scalar(), []uint64{b.Uint64(), math.MaxUint64, 0, b.p}[i%4]
			z := new(big.Int)
			require.Equal(b.t,
				[6]uint64{mod(z.Add(n(x), n(y))), mod(z.Sub(n(x), n(y))), mod(z.Mul(n(x), n(y))),
					mod(z.Neg(n(x))), word % b.p, mod(z.Exp(n(x), n(word), n(b.p)))},
				[6]uint64{b.Add(x, y), b.Sub(x, y), b.Mul(x, y), b.Neg(x), b.Reduce(word), b.Pow(x, word)})
			if x != 0 {
				require.Equal(b.t, z.ModInverse(n(x), n(b.p)).Uint64(), b.Inv(x))
			}
		}
	})
}

func TestVectors(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		for _, n := range append(b.lengths(), 0) {
			x, y, c := b.words(n), b.words(n), b.scalar()
			check := func(name string, u, v uint64, operation func(dst []uint64)) {
				// The last word shows a write past the end.
				got, want := append(slices.Clone(x), 1), append(slices.Clone(x), 1)
				for i := range x {
					want[i] = b.mulAdd(u, x[i], b.mulAdd(v, y[i], 0))
				}
				operation(got[:n])
				b.same(want, got, name, n)
			}
			check("AddVec", 1, 1, func(dst []uint64) { b.AddVec(dst, dst, y) })
			check("SubVec", 1, b.p-1, func(dst []uint64) { b.SubVec(dst, dst, y) })
			check("Scale", c, 0, func(dst []uint64) { b.Scale(dst, dst, c) })
			check("AddMul", 1, c, func(dst []uint64) { b.AddMul(dst, y, c) })
			var dot uint64
			for i := range x {
				dot = b.mulAdd(x[i], y[i], dot)
			}
			require.Equal(b.t, dot, b.Dot(x, y))
		}
	})
}

func TestMatrices(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		for _, shape := range [][3]int{{1, 1, 1}, {2, 0, 3}, {2, 3, 0}, {3, 5, 7}, {2, 17, 17}, {2, 97, 97}, {2, 1025, 9}, {2, 260, 270}} {
			rows, inner, cols := shape[0], shape[1], shape[2]
			x, y, want := b.words(rows*inner), b.words(inner*cols), make([]uint64, rows*cols)
			for at := range want {
				for k := range inner {
					want[at] = b.mulAdd(x[at/cols*inner+k], y[k*cols+at%cols], want[at])
				}
			}
			got := b.words(rows * cols)
			b.MatMul(nil, got, x, y, rows, inner, cols)
			b.same(want, got, "MatMul", shape)
			shared := append(slices.Clone(x[:inner]), b.words(cols)...)
			b.Combine(shared[:cols], shared[:inner], y)
			b.same(want[:cols], shared[:cols], "Combine", shape)
		}
	})
}

// The largest sums that each kernel accepts, and the first that it does not.
func TestSumsAtTheirBounds(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		for _, bound := range []int{b.terms32, b.terms52, b.terms64, maxTerms - 1} {
			for n := max(bound, 1); n <= bound+1 && n <= maxTerms; n++ {
				full, got := slices.Repeat([]uint64{b.p - 1}, n+40), make([]uint64, 40)
				want := slices.Repeat([]uint64{uint64(n+1) % b.p}, len(got))
				b.convolve(got, full, b.p-1, full[:n], full, n)
				b.same(want, got, "convolve", n)
				b.combine(got, full, b.p-1, full[:n], full, 1)
				b.same(want, got, "combine", n)
			}
		}
	})
}
