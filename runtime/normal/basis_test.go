package normal_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

var ctx = context.Background()

func randomBasis(f *gf.Field, source rand.Source) *normal.Basis {
	for {
		if b, err := normal.NewBasis(ctx, ft.Elements(f, source, f.Degree())); err == nil {
			return b
		}
	}
}

func randomNormalBasis(f *gf.Field, source rand.Source) *normal.Basis {
	for {
		if b, err := normal.NormalBasis(ctx, f.Random(source)); err == nil {
			return b
		}
	}
}

func elements(b *normal.Basis) []*gf.Element { return ft.Must(b.Elements(ctx)) }

// requireDual checks the defining traces, on a sample of the pairs in a large field.
func requireDual(t *testing.T, b, d *normal.Basis, scale *gf.Element) {
	t.Helper()
	left, right, step := elements(b), elements(d), 1+b.Len()/12
	for i := 0; i < len(left); i += step {
		for j := 0; j < len(right); j += step {
			trace := ft.Trace(ft.Mul(scale, ft.Mul(left[i], right[j])))
			require.True(t, i == j && trace.IsOne() || i != j && trace.IsZero(), "pair %d, %d", i, j)
		}
	}
}

func TestDualsAndCoordinates(t *testing.T) {
	ft.Each(t, ft.Representations, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		bases := []*normal.Basis{randomBasis(f, source)}
		// Enough normal bases to be answered both directly and from the field's tables.
		for range 6 {
			bases = append(bases, randomNormalBasis(f, source))
			requireDual(t, bases[len(bases)-1], ft.Must(bases[len(bases)-1].Dual(ctx)), f.One())
		}
		for _, b := range bases[:2] {
			scale, x := ft.Unit(f, source), f.Random(source)
			requireDual(t, b, ft.Must(b.ScaledDual(ctx, scale)), scale)
			require.Equal(t, b.Equal(ft.Must(b.Dual(ctx))), ft.Must(b.IsSelfDual(ctx)))
			coords := ft.Must(b.Coords(ctx, x))
			ft.Same(t, x, ft.Dot(f, coords, elements(b)))
			ft.Same(t, x, ft.Must(b.Element(ctx, coords)))
			ft.Same(t, ft.Must(f.FromCoeffs(coords)).Int(), ft.Must(b.Int(ctx, x, normal.LittleEndian)))
			slices.Reverse(coords)
			ft.Same(t, x, ft.Must(b.FromInt(ctx, ft.Must(f.FromCoeffs(coords)).Int(), normal.BigEndian)))
		}
	})
}

func TestMultiplicationTable(t *testing.T) {
	ft.Each(t, ft.Representations, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		for range 5 {
			b := randomNormalBasis(f, source)
			table, all := ft.Must(b.MultiplicationTable(ctx)), elements(b)
			for _, i := range []int{0, len(all) / 2, (len(all)/2 + 1) % len(all), len(all) - 1} {
				ft.Same(t, ft.Mul(all[0], all[i]), ft.Dot(f, table.Row(i), all))
			}
			require.Equal(t, table.Weight(), ft.Must(b.Complexity(ctx)))
			if len(all) < 10 {
				require.True(t, b.Equal(ft.Must(normal.NewBasis(ctx, all))))
				slices.Reverse(all)
				require.Equal(t, table.Weight(), ft.Must(ft.Must(normal.NewBasis(ctx, all)).Complexity(ctx)))
			}
		}
	})
}

func TestBadBasesAreRefused(t *testing.T) {
	f := ft.Field("2^4")
	_, err := normal.NormalBasis(ctx, f.Gen())
	require.ErrorIs(t, err, normal.ErrNotNormal)
	for _, list := range [][]*gf.Element{nil, {f.One()}, {f.One(), f.Gen(), f.Gen(), f.Zero()}} {
		_, err = normal.NewBasis(ctx, list)
		require.ErrorIs(t, err, normal.ErrNotBasis)
		require.False(t, ft.Must(normal.IsBasis(ctx, list)))
	}
	_, err = normal.IsBasis(ctx, []*gf.Element{f.One(), ft.Field("3").One()})
	require.ErrorIs(t, err, gf.ErrMixedFields)
	_, err = ft.Must(normal.NewBasis(ctx, []*gf.Element{f.One(), f.Gen(), ft.Pow(f.Gen(), 2), ft.Pow(f.Gen(), 3)})).Complexity(ctx)
	require.ErrorIs(t, err, normal.ErrNotNormal)
}
