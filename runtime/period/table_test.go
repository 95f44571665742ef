package period_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/word"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/period"
)

func TestClosedFormsMatchTheField(t *testing.T) {
	checked, longest, wanted := 0, 40, 300
	if testing.Short() {
		longest, wanted = 20, 150
	}
	for _, q := range []string{"2", "3", "4", "5", "7", "8", "9", "2305843009213693951"} {
		for n := 1; n <= longest/len(q); n++ {
			f := ft.Field(fmt.Sprintf("%s^%d", q, n))
			order := f.Base().Order()
			for _, k := range ft.Must(period.GaussianTypes(ctx, order, n, 10)) {
				b := ft.Must(period.GaussianBasis(ctx, f, k))
				table, name := ft.Must(b.MultiplicationTable(ctx)), fmt.Sprint(q, n, k)
				require.True(t, table.Equal(ft.Must(period.GaussianTable(ctx, f.Base(), n, k))), name)
				require.Equal(t, table.Weight(), ft.Must(period.GaussianComplexity(ctx, order, n, k)), name)
				require.Equal(t, ft.Must(b.IsSelfDual(ctx)), ft.Must(period.GaussianIsSelfDual(ctx, order, n, k)), name)
				ft.Same(t, ft.Must(b.Dual(ctx)).First(), ft.Must(period.GaussianDual(ctx, f, k)))
				if k <= 2 && n > 2 {
					require.Equal(t, table.Weight() == 2*n-1, slices.Contains(ft.Must(period.OptimalTypes(ctx, order, n)), k), name)
				}
				checked++
			}
		}
	}
	require.Greater(t, checked, wanted)
	require.Equal(t, 2*100018-1, ft.Must(period.GaussianComplexity(ctx, big.NewInt(2), 100018, 1)))
}

func TestGeneralPeriodsAreNormal(t *testing.T) {
	checked := 0
	for _, q := range []uint64{2, 3, 4, 5} {
		for r := uint64(2); r <= 100; r++ {
			for generator := uint64(1); generator < r && word.GCD(q, r) == 1; generator += 1 + r/8 {
				subgroup := []int{1}
				for u := generator; u != 1 && word.GCD(generator, r) == 1; u = u * generator % r {
					subgroup = append(subgroup, int(u))
				}
				n := int(word.Totient(r)) / len(subgroup)
				if n > 24 {
					continue
				}
				f := ft.Field(fmt.Sprintf("%d^%d", q, n))
				x, err := period.GeneralPeriod(ctx, f, int(r), subgroup)
				if err != nil {
					require.ErrorContains(t, err, "do not generate")
					continue
				}
				require.True(t, ft.Must(normal.IsNormal(ctx, x)), "q = %d, r = %d, %v", q, r, subgroup)
				if checked++; word.IsPrime(r) && r < 40 {
					ft.Same(t, ft.Must(period.GaussianPeriod(ctx, f, len(subgroup))), x)
					ft.Same(t, ft.Must(x.MinPoly(ctx)), ft.Must(ft.Must(period.SubsetPeriod(ctx, f, int(r), subgroup)).MinPoly(ctx)))
				}
			}
		}
	}
	require.Greater(t, checked, 300)
	for message, subgroup := range map[string][]int{"lack 1": {2}, "is missing": {1, 2}, "not coprime": {1, 5}, "index 10": {1, 24}} {
		_, err := period.GeneralPeriod(ctx, ft.Field("2^20"), 25, subgroup)
		require.ErrorContains(t, err, message)
	}
}
