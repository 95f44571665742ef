package gf_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
)

func dense(c *gf.Circulant) *gf.Matrix { return ft.Must(c.Matrix(ctx)) }

func requireEqualMatrices(t *testing.T, want, got *gf.Matrix) {
	t.Helper()
	require.True(t, want.Equal(got), "got %v, want %v", rowsOf(got), rowsOf(want))
}

func TestCirculantsMatchTheirMatrices(t *testing.T) {
	ft.Each(t, coefficientFields, func(t *testing.T, k *gf.Field, source *rand.Rand) {
		for round, n := range []int{1, 1, 2, 2, 3, 3, 4, 4, 6, 6, 9, 33} {
			twist := k.One()
			if round%2 == 1 {
				twist = ft.Unit(k, source)
			}
			c := ft.Must(gf.NewCirculant(ctx, k, ft.Elements(k, source, n), twist))
			d := ft.Must(gf.NewCirculant(ctx, k, ft.Elements(k, source, n), twist))
			a, other := dense(c), ft.Matrix(k, source, n, n)
			for j := range n {
				ft.Same(t, c.At(n/2, j), a.At(n/2, j))
			}
			if n > 1 {
				ft.Same(t, ft.Mul(twist, a.At(0, n-1)), a.At(1, 0))
			}
			requireEqualMatrices(t, ft.Must(a.Mul(ctx, dense(d))), dense(ft.Must(c.Mul(ctx, d))))
			requireEqualMatrices(t, ft.Must(a.Sub(ctx, dense(d))), dense(ft.Must(c.Add(ctx, d.Neg()))))
			requireEqualMatrices(t, ft.Must(a.Transpose(ctx)), dense(ft.Must(c.Transpose(ctx))))
			requireEqualMatrices(t, ft.Must(a.Mul(ctx, other)), ft.Must(c.MulMatrix(ctx, other)))
			requireEqualMatrices(t, ft.Must(other.Mul(ctx, a)), ft.Must(other.MulCirculant(ctx, c)))
			ft.Same(t, ft.Must(a.Det(ctx)), ft.Must(c.Det(ctx)))
			require.Equal(t, ft.Must(a.Rank(ctx)), ft.Must(c.Rank(ctx)))
			if inverse, err := c.Inverse(ctx); ft.Must(a.Rank(ctx)) < n {
				require.ErrorIs(t, err, gf.ErrSingular)
			} else {
				requireEqualMatrices(t, ft.Must(a.Inverse(ctx)), dense(inverse))
			}
			if n < 9 {
				product := gf.ConstantPoly(k.One())
				for _, value := range ft.Must(c.Eigenvalues(ctx)) {
					product = times(product, ft.Must(gf.NewPoly(ctx, value.Field(), []*gf.Element{value.Neg(), k.One()})))
				}
				ft.Same(t, ft.Must(a.CharPoly(ctx)), product)
			}
		}
	})
}

func TestSymmetricAndOrthogonalCirculants(t *testing.T) {
	for _, spec := range []string{"2^4", "3^3", "4^3", "5^2", "7^1d"} {
		f := ft.Field(spec)
		for twist := f.Base().One(); twist != nil; twist = twist.Next() {
			for x := range f.All() {
				c := ft.Must(gf.NewCirculant(ctx, f.Base(), x.Coeffs(), twist))
				transposed := ft.Must(dense(c).Transpose(ctx))
				require.Equal(t, transposed.Equal(dense(c)), c.IsSymmetric())
				identity := ft.Must(gf.IdentityMatrix(ctx, f.Base(), f.Degree()))
				require.Equal(t, identity.Equal(ft.Must(transposed.Mul(ctx, dense(c)))), ft.Must(c.IsOrthogonal(ctx)))
			}
		}
	}
}

func TestStructuredMatrices(t *testing.T) {
	ft.Each(t, []string{"2", "2^6", "2^70d", "3^6", "9^3", "18446744073709551629^2d"}, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		x, y := f.Random(source), f.Random(source)
		image := func(a *gf.Matrix) *gf.Element {
			return ft.Must(f.FromCoeffs(ft.Must(ft.Must(gf.NewMatrix(ctx, f.Base(), [][]*gf.Element{y.Coeffs()})).Mul(ctx, a)).Row(0)))
		}
		ft.Same(t, ft.Mul(x, y), image(ft.Must(gf.MultiplicationMatrix(ctx, x))))
		ft.Same(t, ft.Must(y.Frobenius(ctx, 2)), image(ft.Must(gf.FrobeniusMatrix(ctx, f, 2))))
		ft.Same(t, ft.Must(y.Frobenius(ctx, 1)), image(ft.Must(gf.BerlekampMatrix(ctx, f.Modulus(), 1))))
		want := ft.Mul(ft.Must(y.Sub(x)), ft.Mul(x, y))
		ft.Same(t, want, ft.Must(ft.Must(gf.VandermondeMatrix(ctx, []*gf.Element{f.Zero(), x, y})).Det(ctx)))
	})
	f := ft.Field("3^2")
	fourth := ft.Must(ft.Must(gf.FourierMatrix(ctx, f.Gen())).Pow(ctx, big.NewInt(4)))
	requireEqualMatrices(t, ft.Must(ft.Must(gf.IdentityMatrix(ctx, f, 8)).Scale(ctx, f.Int64(64))), fourth)
}
