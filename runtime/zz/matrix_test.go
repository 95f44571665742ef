package zz_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/zz"
)

func rowsOf(a *zz.Matrix) (rows [][]*big.Int) {
	count, _ := a.Shape()
	for i := range count {
		rows = append(rows, a.Row(i))
	}
	return rows
}

func times(a, b *zz.Matrix) *zz.Matrix { return must(a.Mul(background, b)) }

func transposed(a *zz.Matrix) *zz.Matrix { return must(a.Transpose(background)) }

// laplace expands a determinant along its first row.
func laplace(rows [][]*big.Int) *big.Int {
	if len(rows) == 0 {
		return big.NewInt(1)
	}
	det := new(big.Int)
	for j, entry := range slices.Backward(rows[0]) {
		var minor [][]*big.Int
		for _, row := range rows[1:] {
			minor = append(minor, slices.Concat(row[:j], row[j+1:]))
		}
		det.Sub(new(big.Int).Mul(entry, laplace(minor)), det)
	}
	return det
}

// unimodular returns a product of two triangular matrices with 1 or -1 on their diagonals.
func (s sampler) unimodular(n int) *zz.Matrix {
	triangle := func(i, j int) int64 {
		if i == j {
			return 1 - 2*s.Int64N(2)
		}
		return int64(max(i-j, 0)) * s.Int64N(1<<20)
	}
	return times(must(zz.MatrixFromFunc(background, n, n, triangle)), transposed(must(zz.MatrixFromFunc(background, n, n, triangle))))
}

func TestMatrixBasics(t *testing.T) {
	a := matrix(ints(1<<30, 0), ints(-(1<<30), 1<<30-1))
	double := must(a.Add(background, a))
	assert.True(t, double.Equal(must(a.Neg().Scale(background, big.NewInt(-2)))))
	assert.True(t, a.Equal(must(double.Sub(background, a))))
	assert.Equal(t, a.Hash(), transposed(transposed(a)).Hash())
	assert.False(t, a.Equal(a.Neg()) || a.Hash() == a.Neg().Hash())
	assert.Equal(t, "2147483647", must(a.Trace()).String())
	assert.Equal(t, 3, a.Weight())
	assert.Nil(t, a.At(0, 2))
	assert.Equal(t, "[[3 4 6 8] [5 6 10 12]]", fmt.Sprint(rowsOf(must(matrix(ints(1, 2)).Kron(background, matrix(ints(3, 4), ints(5, 6)))))))

	row := matrix(ints(1, 2, 3))
	assert.ErrorContains(t, failure(zz.NewMatrix(background, [][]*big.Int{ints(1, 0), ints(1)})), "row 1")
	assert.ErrorContains(t, failure(zz.Identity(background, -1)), "negative")
	assert.ErrorContains(t, failure(a.Add(background, row)), "shapes")
	assert.ErrorContains(t, failure(a.Mul(background, row)), "shapes")
	assert.ErrorContains(t, failure(row.Det(background)), "square")
}

func TestEmptyMatrices(t *testing.T) {
	empty, flat := matrix(), must(zz.MatrixFromFunc(background, 0, 2, nil))
	assert.Equal(t, "1 1 1 0", fmt.Sprint(must(empty.Det(background)), must(empty.CharPoly(background)),
		must(empty.MinPoly(background)), must(flat.Rank(background))))
	assert.True(t, must(empty.Inverse(background)).Equal(empty))
	assert.Equal(t, "[[1 0] [0 1]]", fmt.Sprint(rowsOf(must(flat.Kernel(background)))))
	assert.Equal(t, "[[0 0] [0 0]]", fmt.Sprint(rowsOf(times(transposed(flat), flat))))
}

func TestMatrixMulMatchesDotProducts(t *testing.T) {
	s := newSampler()
	for round := range 150 {
		rows, inner, cols, bits := 1+s.IntN(5), 1+s.IntN(8), 1+s.IntN(5), 26+s.IntN(7)
		if round == 0 {
			rows, inner, cols, bits = 200, 200, 200, 3 // enough for several threads
		}
		a, b := s.matrix(rows, inner, bits), s.matrix(inner, cols, bits)
		c := times(a, b)
		for i := range rows {
			j, want := s.IntN(cols), new(big.Int)
			for k, entry := range a.Row(i) {
				want.Add(want, entry.Mul(entry, b.At(k, j)))
			}
			require.Equal(t, want.String(), c.At(i, j).String())
		}
	}
}

func TestDetAndCharPolyMatchLaplace(t *testing.T) {
	s := newSampler()
	for range 60 {
		n := 1 + s.IntN(5)
		a, x := s.matrix(n, n, 1+s.IntN(130)), s.integer(20)
		require.Equal(t, laplace(rowsOf(a)).String(), must(a.Det(background)).String())
		shifted := must(must(must(zz.Identity(background, n)).Scale(background, x)).Sub(background, a))
		require.Equal(t, laplace(rowsOf(shifted)).String(), must(must(a.CharPoly(background)).Eval(background, x)).String())
	}
}

func TestInverseAndMinPolyUnderChangeOfBasis(t *testing.T) {
	s := newSampler()
	jordan := matrix(ints(7, 1, 0, 0), ints(0, 7, 0, 0), ints(0, 0, 7, 0), ints(0, 0, 0, -1e18))
	for range 20 {
		u := s.unimodular(4)
		inverse := must(u.Inverse(background))
		require.True(t, times(inverse, u).Equal(must(u.Pow(background, big.NewInt(0)))))
		require.True(t, times(must(u.Pow(background, big.NewInt(-5))), must(u.Pow(background, big.NewInt(6)))).Equal(u))
		require.True(t, must(times(times(u, jordan), inverse).MinPoly(background)).Equal(parse("(x - 7)^2 (x + 10^18)")))
	}
	assert.ErrorIs(t, failure(jordan.Inverse(background)), zz.ErrNotIntegral)
	assert.ErrorIs(t, failure(matrix(ints(1, 2), ints(2, 4)).Inverse(background)), zz.ErrSingular)
}

func TestUnluckyPrimeChangesNothing(t *testing.T) {
	const firstPrime = 1<<61 + 15
	a := matrix(ints(firstPrime, 0), ints(0, 0))
	assert.Equal(t, 1, must(a.Rank(background)))
	assert.Equal(t, 2, must(a.MinPoly(background)).Degree())
	assert.ErrorIs(t, failure(matrix(ints(firstPrime)).Inverse(background)), zz.ErrNotIntegral)
	assert.ErrorIs(t, failure(matrix(ints(firstPrime+1)).Inverse(background)), zz.ErrNotIntegral)
}

func TestKernelAndSolve(t *testing.T) {
	s := newSampler()
	for range 60 {
		// a is a diagonal matrix of twos and zeros, in other bases.
		rows, cols := 1+s.IntN(5), 1+s.IntN(6)
		rank, left, right := s.IntN(min(rows, cols)+1), s.unimodular(rows), s.unimodular(cols)
		a := times(times(left, must(zz.MatrixFromFunc(background, rows, cols, func(i, j int) int64 {
			if i == j && i < rank {
				return 2
			}
			return 0
		}))), right)
		require.Equal(t, rank, must(a.Rank(background)))

		// The kernel's basis and these columns span the same lattice exactly when they complete the same basis.
		kernel, columns := must(a.Kernel(background)), rowsOf(transposed(must(right.Inverse(background))))
		require.Zero(t, times(a, transposed(kernel)).Weight())
		require.Equal(t, 1, must(matrix(append(columns[:rank], rowsOf(kernel)...)...).Det(background)).BitLen())

		v := transposed(times(a, s.matrix(cols, 1, 20))).Row(0)
		x, ok, err := a.Solve(background, v)
		require.NoError(t, err)
		require.True(t, ok)
		require.Equal(t, fmt.Sprint(v), fmt.Sprint(times(matrix(x), transposed(a)).Row(0)))
		v[0].Add(v[0], big.NewInt(1))
		_, ok, err = a.Solve(background, v)
		require.NoError(t, err)
		require.False(t, ok)
	}
	assert.Equal(t, "[[1 1 -1] [0 3 -2]]", fmt.Sprint(rowsOf(must(matrix(ints(2, 4, 6)).Kernel(background)))))
	_, _, err := matrix(ints(1)).Solve(background, nil)
	assert.ErrorContains(t, err, "length 0")
}
