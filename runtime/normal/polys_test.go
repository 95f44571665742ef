package normal_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

func matches(g *gf.Poly, wanted normal.WantedPoly) bool {
	for exponent, value := range wanted.Coefficients {
		if !g.Coeff(exponent).Equal(value) {
			return false
		}
	}
	return (wanted.Terms == 0 || wanted.Terms == g.Weight()) && (!wanted.Primitive || ft.Must(g.IsPrimitive(ctx))) &&
		(!wanted.Normal || ft.Must(normal.IsNormalPoly(ctx, g, 1, normal.Matrix))) &&
		(!wanted.CompletelyNormal || ft.Must(normal.IsCompletelyNormalPoly(ctx, g)))
}

// TestAllPolysSkipsNothing compares the search, with all its shortcuts, against a plain scan.
func TestAllPolysSkipsNothing(t *testing.T) {
	specs := []string{"2", "2^2", "2^4", "2^6", "2^9", "2^10", "3", "3^3", "3^4", "3^6", "5^4", "7^3", "4^1", "4^2", "4^3", "4^4", "8^2", "8^4", "9^2", "9^3", "16^2", "25^2", "4^2^2"}
	ft.Each(t, specs, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		k, n := f.Base(), f.Degree()
		var irreducibles []*gf.Poly
		for x := range f.All() {
			if g := ft.Must(gf.PolyFromInt(ctx, k, new(big.Int).Add(f.Order(), x.Int()))); ft.Must(g.IsIrreducible(ctx)) {
				irreducibles = append(irreducibles, g)
			}
		}
		for round := range 40 {
			wanted := normal.WantedPoly{Terms: round % 6, Coefficients: map[int]*gf.Element{}}
			if round >= 6 {
				wanted.Primitive, wanted.Normal, wanted.CompletelyNormal = source.IntN(3) == 0, source.IntN(3) == 0, source.IntN(5) == 0
				for range source.IntN(3) {
					wanted.Coefficients[source.IntN(n)] = []*gf.Element{k.Zero(), k.Random(source)}[source.IntN(2)]
				}
			}
			var got []*gf.Poly
			for g, err := range normal.AllPolys(ctx, k, n, wanted) {
				got = append(got, ft.Must(g, err))
			}
			want := slices.DeleteFunc(slices.Clone(irreducibles), func(g *gf.Poly) bool { return !matches(g, wanted) })
			require.True(t, slices.EqualFunc(want, got, (*gf.Poly).Equal), "%+v: got %v, want %v", wanted, got, want)
		}
	})
}

func TestTrinomialsMatchAPlainScan(t *testing.T) {
	for spec, top := range map[string]int{"2": 100, "3": 30, "4": 24, "5": 15, "8": 14, "9": 9} {
		k := ft.Field(spec)
		for n := 2; n <= top; n++ {
			want, got := 0, 0
			for middle := 1; middle < n; middle++ {
				coeffs := append(slices.Repeat([]*gf.Element{k.Zero()}, n), k.One())
				for a := k.One(); a != nil; a = a.Next() {
					for b := k.One(); b != nil; b = b.Next() {
						if coeffs[middle], coeffs[0] = a, b; ft.Must(ft.Must(gf.NewPoly(ctx, k, coeffs)).IsIrreducible(ctx)) {
							want++
						}
					}
				}
			}
			for _, err := range normal.AllPolys(ctx, k, n, normal.WantedPoly{Terms: 3}) {
				require.NoError(t, err)
				got++
			}
			require.Equal(t, want, got, "degree %d over GF(%s)", n, spec)
		}
	}
}

func TestFindPolyLeavesBarrenFamiliesOfLargeFields(t *testing.T) {
	for _, spec := range []string{"2147483647", "2^32", "2^24d", "3^18", "65521^2", "2^11"} {
		for n := 2; n <= 4; n++ {
			for _, wanted := range []normal.WantedPoly{{}, {Primitive: true}, {Normal: true}, {Terms: 3}} {
				g := ft.Must(normal.FindPoly(ctx, ft.Field(spec), n, wanted))
				require.True(t, g == nil && wanted.Terms == 3 && n == 4 || matches(g, wanted) && ft.Must(g.IsIrreducible(ctx)), "%s, degree %d", spec, n)
			}
		}
	}
}
