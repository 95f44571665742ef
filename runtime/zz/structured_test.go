package zz_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

// hasOrthogonalRows reports whether a times its transpose is norm times the identity.
func hasOrthogonalRows(t *testing.T, a *zz.Matrix, norm int) bool {
	n, _ := a.Shape()
	want := ft.Must(ft.Must(zz.Identity(t.Context(), n)).Scale(t.Context(), big.NewInt(int64(norm))))
	return want.Equal(ft.Must(a.Mul(t.Context(), ft.Must(a.Transpose(t.Context())))))
}

func TestHadamardAndConferenceMatrices(t *testing.T) {
	var noHadamard, noConference []int
	for n := 1; n <= 120; n++ {
		if h, err := zz.Hadamard(t.Context(), n); err == nil {
			require.True(t, hasOrthogonalRows(t, h, n) && h.Weight() == n*n, n)
		} else if n%4 == 0 {
			require.ErrorContains(t, err, "no known construction")
			noHadamard = append(noHadamard, n)
		}
		if c, err := zz.Conference(t.Context(), n); err == nil {
			require.True(t, hasOrthogonalRows(t, c, n-1) && c.Weight() == n*(n-1), n)
			for i := range n {
				require.Zero(t, c.At(i, i).Sign())
			}
		} else if n%2 == 0 && n < 60 {
			noConference = append(noConference, n)
		}
	}
	require.Equal(t, []int{92, 116}, noHadamard)
	require.Equal(t, []int{22, 34, 36, 46, 52, 58}, noConference)
}

func TestCirculantsMatchTheirMatrices(t *testing.T) {
	ctx, source := t.Context(), ft.Source()
	dense := func(c *zz.Circulant) *zz.Matrix { return ft.Must(c.Matrix(ctx)) }
	for range 400 {
		n, twist := 1+source.IntN(5), big.NewInt([]int64{1, -1, 3}[source.IntN(3)])
		draw := func() *zz.Circulant {
			row := make([]*big.Int, n)
			for i := range row {
				row[i] = big.NewInt(source.Int64N(3) - 1)
			}
			return ft.Must(zz.NewCirculant(ctx, row, twist))
		}
		c, d := draw(), draw()
		a := dense(c)
		require.True(t, ft.Must(a.Mul(ctx, dense(d))).Equal(dense(ft.Must(c.Mul(ctx, d)))))
		ft.Same(t, ft.Must(a.Det(ctx)), ft.Must(c.Det(ctx)))
		require.Equal(t, ft.Must(a.Rank(ctx)), ft.Must(c.Rank(ctx)))
		require.Equal(t, a.Equal(ft.Must(a.Transpose(ctx))), c.IsSymmetric())
		require.Equal(t, hasOrthogonalRows(t, a, 1), ft.Must(c.IsOrthogonal(ctx)))
		want, wantErr := a.Pow(ctx, big.NewInt(-2))
		got, err := c.Pow(ctx, big.NewInt(-2))
		if require.Equal(t, wantErr == nil, err == nil, err); err == nil {
			require.True(t, want.Equal(dense(got)))
		}
	}
}
