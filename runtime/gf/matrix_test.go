package gf_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
)

func rowsOf(a *gf.Matrix) (rows [][]*gf.Element) {
	for i := 0; a.Row(i) != nil; i++ {
		rows = append(rows, a.Row(i))
	}
	return rows
}

// laplace expands a determinant along its first row.
func laplace(k *gf.Field, rows [][]*gf.Element) *gf.Element {
	if len(rows) == 0 {
		return k.One()
	}
	sum := k.Zero()
	for j, entry := range slices.Backward(rows[0]) {
		var minor [][]*gf.Element
		for _, row := range rows[1:] {
			minor = append(minor, slices.Delete(slices.Clone(row), j, j+1))
		}
		sum = ft.Add(sum.Neg(), ft.Mul(entry, laplace(k, minor)))
	}
	return sum
}

func polyAt(f *gf.Poly, a *gf.Matrix) *gf.Matrix {
	n, _ := a.Shape()
	identity := ft.Must(gf.IdentityMatrix(ctx, a.Field(), n))
	sum := ft.Must(a.Sub(ctx, a))
	for _, c := range slices.Backward(f.Coeffs()) {
		sum = ft.Must(ft.Must(sum.Mul(ctx, a)).Add(ctx, ft.Must(identity.Scale(ctx, c))))
	}
	return sum
}

func TestSquareMatrices(t *testing.T) {
	ft.Each(t, coefficientFields, func(t *testing.T, k *gf.Field, source *rand.Rand) {
		for _, n := range []int{0, 1, 2, 3, 3, 4, 5} {
			a := ft.Matrix(k, source, n, n)
			det := ft.Must(a.Det(ctx))
			ft.Same(t, laplace(k, rowsOf(a)), det)
			identity := ft.Must(gf.IdentityMatrix(ctx, k, n))
			if inverse, err := a.Pow(ctx, big.NewInt(-1)); det.IsZero() {
				require.ErrorIs(t, err, gf.ErrSingular)
			} else {
				require.True(t, identity.Equal(ft.Must(a.Mul(ctx, inverse))))
			}
			x, characteristic := k.Random(source), ft.Must(a.CharPoly(ctx))
			ft.Same(t, laplace(k, rowsOf(ft.Must(ft.Must(identity.Scale(ctx, x)).Sub(ctx, a)))), ft.Must(characteristic.Eval(ctx, x)))

			doubled := ft.Must(ft.Must(gf.IdentityMatrix(ctx, k, 2)).Kron(ctx, a))
			ft.Same(t, times(characteristic, characteristic), ft.Must(doubled.CharPoly(ctx)))
			minimal := ft.Must(doubled.MinPoly(ctx))
			require.Zero(t, polyAt(minimal, a).Weight())
			for _, factor := range ft.Must(minimal.Factor(ctx)) {
				smaller, _, _ := minimal.DivMod(ctx, factor.Poly)
				require.NotZero(t, polyAt(smaller, a).Weight())
			}
		}
	})
}

func TestRectangularMatrices(t *testing.T) {
	ft.Each(t, coefficientFields, func(t *testing.T, k *gf.Field, source *rand.Rand) {
		for _, shape := range [][3]int{{1, 1, 1}, {3, 2, 7}, {7, 3, 4}, {66, 9, 65}} {
			rows, inner, cols := shape[0], shape[1], shape[2]
			left, right := ft.Matrix(k, source, rows, inner), ft.Matrix(k, source, inner, cols)
			a := ft.Must(left.Mul(ctx, right))
			ft.Same(t, ft.Dot(k, left.Row(rows-1), ft.Must(right.Transpose(ctx)).Row(cols-1)), a.At(rows-1, cols-1))
			rank, kernel := ft.Must(a.Rank(ctx)), ft.Must(a.Kernel(ctx))
			require.LessOrEqual(t, rank, inner)
			require.Equal(t, cols-rank, ft.Must(kernel.Rank(ctx)))
			require.Zero(t, ft.Must(a.Mul(ctx, ft.Must(kernel.Transpose(ctx)))).Weight())

			image := ft.Must(ft.Must(a.Mul(ctx, ft.Matrix(k, source, cols, 1))).Transpose(ctx)).Row(0)
			x, ok, err := a.Solve(ctx, image)
			require.True(t, ok, err)
			for i, want := range image {
				ft.Same(t, want, ft.Dot(k, a.Row(i), x))
			}
		}
		_, ok, err := ft.Must(gf.NewMatrix(ctx, k, [][]*gf.Element{{k.Zero()}})).Solve(ctx, []*gf.Element{k.One()})
		require.NoError(t, err)
		require.False(t, ok)
	})
}
