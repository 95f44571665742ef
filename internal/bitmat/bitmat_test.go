package bitmat

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/work"
)

var sizes = []int{0, 1, 7, 20, 63, 64, 65, 128, 129, 200, 300, 513, 600}

func newSource() *rand.Rand { return rand.New(rand.NewPCG(2, 2000)) }

// eachTier runs check with every set of kernels this CPU has.
func eachTier(check func()) {
	best := bestTier()
	defer func() { active = best }()
	for active = tierPortable; active <= best; active++ {
		check()
	}
}

func random(r *rand.Rand, rows, cols int) Matrix {
	a := New(rows, cols)
	for i := range a.Words {
		a.Words[i] = r.Uint64() & lowBits(cols-64*(i%a.Stride))
	}
	return a
}

func (a Matrix) at(i, j int) bool { return a.Row(i)[j/64]>>(j%64)&1 == 1 }

func (a Matrix) clone() Matrix {
	a.Words = slices.Clone(a.Words)
	return a
}

func addRow(dst, src []uint64) {
	for i, word := range src {
		dst[i] ^= word
	}
}

func plainMul(a, b Matrix) Matrix {
	product := New(a.Rows, b.Cols)
	for i := range a.Rows {
		for j := range a.Cols {
			if a.at(i, j) {
				addRow(product.Row(i), b.Row(j))
			}
		}
	}
	return product
}

// plainReduced returns the reduced echelon form, which identifies the row space.
func plainReduced(a Matrix) (Matrix, []int) {
	a, pivots := a.clone(), []int{}
	for j := range a.Cols {
		rank := len(pivots)
		for i := rank; i < a.Rows && !a.at(rank, j); i++ {
			if a.at(i, j) {
				addRow(a.Row(rank), a.Row(i))
			}
		}
		if rank == a.Rows || !a.at(rank, j) {
			continue
		}
		for i := range a.Rows {
			if i != rank && a.at(i, j) {
				addRow(a.Row(i), a.Row(rank))
			}
		}
		pivots = append(pivots, j)
	}
	return a, pivots
}

func TestCombine(t *testing.T) {
	r := newSource()
	for _, rows := range sizes {
		for stride := range 36 {
			// The selector has stray bits past the last row, and dst a word to spare.
			a, selector := random(r, rows, 64*stride), random(r, 1, rows+64)
			selector.Cols = rows
			want := append(plainMul(selector, a).Words, 0xfeed)
			eachTier(func() {
				got := slices.Repeat([]uint64{0xfeed}, stride+1)
				Combine(got[:stride], selector.Words, a)
				require.Equal(t, want, got, "tier %d, %d rows", active, rows)
			})
		}
	}
}

func TestMulAndTranspose(t *testing.T) {
	r := newSource()
	for _, rows := range sizes {
		for _, cols := range sizes {
			a, b := random(r, rows, cols), random(r, cols, r.IntN(1100))
			want := plainMul(a, b)
			eachTier(func() {
				got := random(r, rows, b.Cols)
				Mul(nil, got, a, b)
				require.True(t, slices.Equal(want.Words, got.Words), "tier %d, %d x %d x %d", active, rows, cols, b.Cols)
			})
			want, got := New(cols, rows), random(r, cols, rows)
			for k := range rows * cols {
				if i, j := k/cols, k%cols; a.at(i, j) {
					want.Row(j)[i/64] |= 1 << (i % 64)
				}
			}
			Transpose(got, a)
			require.Equal(t, want, got)
		}
	}
}

func requireEchelon(t *testing.T, a Matrix, columns int, reduced bool) {
	t.Helper()
	space, all := plainReduced(a)
	rank, _ := slices.BinarySearch(all, columns)
	var portable Matrix
	eachTier(func() {
		got := a.clone()
		require.Equal(t, all[:rank], Echelon(nil, got, columns, reduced))
		if active == tierPortable {
			portable = got
		}
		require.True(t, slices.Equal(portable.Words, got.Words), "tier %d", active)
	})
	for i := range a.Rows {
		lead := 0
		for lead < columns && !portable.at(i, lead) {
			lead++
		}
		if i >= rank {
			require.Equal(t, columns, lead)
			continue
		}
		require.Equal(t, all[i], lead)
		if reduced {
			require.False(t, slices.ContainsFunc(all[i+1:rank], func(j int) bool { return portable.at(i, j) }))
		}
	}
	kept, _ := plainReduced(portable)
	require.True(t, slices.Equal(space.Words, kept.Words), "the row space changed")
}

func TestEchelon(t *testing.T) {
	r := newSource()
	for _, rows := range sizes[:11] {
		for _, cols := range sizes {
			inner := r.IntN(rows + 1)
			deficient, gaps := plainMul(random(r, rows, inner), random(r, inner, cols)), random(r, 1, cols)
			for i := range deficient.Words {
				deficient.Words[i] &= gaps.Words[i%gaps.Stride]
			}
			for _, a := range []Matrix{random(r, rows, cols), deficient} {
				reduced := r.IntN(2) == 0
				requireEchelon(t, a, cols, reduced)
				requireEchelon(t, a, r.IntN(cols+1), !reduced)
			}
		}
	}
}

func TestLongOperationsStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a := random(newSource(), 2000, 2000)
	require.ErrorIs(t, work.Do(ctx, func(m *work.Meter) { Mul(m, a.clone(), a, a) }), context.Canceled)
	require.ErrorIs(t, work.Do(ctx, func(m *work.Meter) { Echelon(m, a, a.Cols, true) }), context.Canceled)
}

func BenchmarkMatrix(b *testing.B) {
	r := newSource()
	for _, n := range []int{24, 64, 128, 163, 283, 571, 2000, 5711} {
		a, dst, wide, selectors := random(r, n, n), New(n, n), random(r, n, 2*n), random(r, 4096, n)
		scratch, next := wide.clone(), 0
		run := func(name string, step func()) {
			b.Run(fmt.Sprintf("%s/n=%d", name, n), func(b *testing.B) {
				for b.Loop() {
					step()
				}
			})
		}
		run("Combine", func() { next++; Combine(dst.Row(0), selectors.Row(next%4096), a) })
		run("Mul", func() { Mul(nil, dst, a, a) })
		run("Transpose", func() { Transpose(dst, a) })
		run("Rank", func() { copy(dst.Words, a.Words); Echelon(nil, dst, n, false) })
		run("Invert", func() { copy(scratch.Words, wide.Words); Echelon(nil, scratch, n, true) })
	}
}
