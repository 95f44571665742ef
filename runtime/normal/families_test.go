package normal_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

func TestConstructedBases(t *testing.T) {
	ft.Each(t, slices.Concat(ft.Representations, ft.Tiny), func(t *testing.T, f *gf.Field, source *rand.Rand) {
		if b, err := normal.SelfDualBasis(ctx, f); f.Characteristic().Bit(0) == 1 && f.Degree()%2 == 0 {
			require.ErrorContains(t, err, "odd q and even n")
		} else {
			requireDual(t, b, b, f.One())
			require.True(t, ft.Must(b.IsSelfDual(ctx)))
		}
		x := randomNormalBasis(f, source).First()
		powers := ft.Must(normal.PowerBasis(ctx, x))
		requireDual(t, powers, ft.Must(powers.Dual(ctx)), f.One())
		slope := ft.Must(ft.Must(x.MinPoly(ctx)).Derivative().Eval(ctx, x))
		requireDual(t, powers, ft.Must(normal.TriangularBasis(ctx, x)), ft.Pow(slope, -1))

		n, points := f.Degree(), ft.Elements(f.Base(), source, f.Degree())
		product := f.One()
		for i, element := range elements(ft.Must(normal.NewtonBasis(ctx, f, points))) {
			ft.Same(t, product, element)
			product = ft.Mul(product, ft.Must(f.Gen().Sub(points[i])))
		}
		ft.Same(t, ft.Pow(ft.Must(f.Gen().Sub(points[0])), n-1), elements(ft.Must(normal.BinomialBasis(ctx, f, points[0])))[n-1])
		if b, err := normal.LagrangeBasis(ctx, f, points); err == nil {
			change := ft.Must(normal.ChangeOfBasis(ctx, ft.Must(normal.PowerBasis(ctx, f.Gen())), b))
			require.True(t, ft.Must(change.Transpose(ctx)).Equal(ft.Must(gf.VandermondeMatrix(ctx, points))))
		} else {
			require.ErrorContains(t, err, "distinct")
		}
	})
}

func TestMatricesOfABasis(t *testing.T) {
	ft.Each(t, ft.Tiny, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		for _, b := range []*normal.Basis{randomBasis(f, source), randomNormalBasis(f, source)} {
			all, traces, conjugates := elements(b), ft.Must(b.TraceMatrix(ctx)), ft.Must(b.ConjugateMatrix(ctx))
			other, constants := randomBasis(f, source), ft.Must(b.StructureConstants(ctx))
			change := ft.Must(normal.ChangeOfBasis(ctx, b, other))
			for i, x := range all {
				ft.Same(t, x, ft.Dot(f, change.Row(i), elements(other)))
				for j, y := range all {
					ft.Same(t, ft.Trace(ft.Mul(x, y)), traces.At(i, j))
					ft.Same(t, ft.Must(y.Frobenius(ctx, i)), conjugates.At(i, j))
					ft.Same(t, ft.Mul(x, y), ft.Dot(f, constants[i].Row(j), all))
				}
			}
			ft.Same(t, ft.Must(traces.Det(ctx)), ft.Must(b.Discriminant(ctx)))
			weakly := false
			for scale := f.One(); scale != nil; scale = scale.Next() {
				weakly = weakly || ft.Must(normal.ChangeOfBasis(ctx, b, ft.Must(b.ScaledDual(ctx, scale)))).Weight() == b.Len()
			}
			require.Equal(t, weakly, ft.Must(b.IsWeaklySelfDual(ctx)))
		}
	})
}

func TestProductsAndLifts(t *testing.T) {
	source := ft.Source()
	for _, pair := range [][2]string{{"2^3", "2^4"}, {"3^2d", "3^3"}, {"4^3", "4^2"}, {"2", "2^3"}, {"2^2", "4^2"}, {"9^3", "3^2"}, {"4^2", "4^2^2"}} {
		a, b := randomNormalBasis(ft.Field(pair[0]), source), randomNormalBasis(ft.Field(pair[1]), source)
		product := ft.Must(normal.ProductBasis(ctx, a, b, nil))
		require.True(t, ft.Must(normal.IsBasis(ctx, elements(product))), pair)
		duals := ft.Must(normal.ProductBasis(ctx, ft.Must(a.Dual(ctx)), ft.Must(b.Dual(ctx)), product.Field()))
		requireDual(t, product, duals, product.Field().One())
		if a.Field().Base().Equal(b.Field().Base()) {
			require.Equal(t, ft.Must(a.Complexity(ctx))*ft.Must(b.Complexity(ctx)), ft.Must(product.Complexity(ctx)))
			require.Equal(t, ft.Must(a.Complexity(ctx)), ft.Must(ft.Must(a.Lift(ctx, 5)).Complexity(ctx)))
		}
	}
	even := randomBasis(ft.Field("2^4"), source)
	_, err := normal.ProductBasis(ctx, even, even, nil)
	require.ErrorContains(t, err, "coprime")
	_, err = even.Lift(ctx, 2)
	require.ErrorContains(t, err, "coprime")
}

func requireCount(t *testing.T, want int, got *big.Int, err error) {
	t.Helper()
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(want), got.String())
}

func TestCountsOfBasesMatchEnumeration(t *testing.T) {
	ft.Each(t, []string{"2", "2^2", "2^3", "2^4", "3", "3^2", "3^3", "4^1", "4^2", "5^2", "9^1"}, func(t *testing.T, f *gf.Field, _ *rand.Rand) {
		bases, selfDual := 0, 0
		var extend func(chosen []*gf.Element)
		extend = func(chosen []*gf.Element) {
			if len(chosen) < f.Degree() {
				for x := range f.All() {
					if !x.IsZero() && !slices.ContainsFunc(chosen, x.Equal) {
						extend(append(chosen, x))
					}
				}
			} else if b, err := normal.NewBasis(ctx, chosen); err == nil {
				if bases++; ft.Must(b.IsSelfDual(ctx)) {
					selfDual++
				}
			}
		}
		extend(nil)
		got, err := normal.CountBases(ctx, f.Base().Order(), f.Degree())
		requireCount(t, bases, got, err)
		got, err = normal.CountSelfDualBases(ctx, f.Base().Order(), f.Degree())
		requireCount(t, selfDual, got, err)
	})
}

func TestCountsOfCirculantsMatchEnumeration(t *testing.T) {
	larger := []string{"2^9", "2^10", "2^12", "2^14", "3^6", "3^8", "3^9", "4^5", "4^6", "5^4", "5^5", "9^3"}
	ft.Each(t, slices.Concat(ft.Tiny, larger), func(t *testing.T, f *gf.Field, _ *rand.Rand) {
		counts := map[normal.CirculantKind]int{}
		for x := range f.All() {
			c := ft.Must(gf.NewCirculant(ctx, f.Base(), x.Coeffs(), f.Base().One()))
			for kind, holds := range []bool{true, c.IsSymmetric(), ft.Must(c.IsOrthogonal(ctx))} {
				if holds && ft.Must(c.Rank(ctx)) == f.Degree() {
					counts[normal.CirculantKind(kind)]++
				}
			}
		}
		require.Len(t, counts, 3)
		for kind, want := range counts {
			got, err := normal.CountCirculants(ctx, f.Base().Order(), f.Degree(), kind)
			requireCount(t, want, got, err)
		}
	})
}
