package period_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/period"
)

var ctx = context.Background()

// spans decides a type by its definition: q and the k-th roots of unity generate the units modulo r.
func spans(q, n, k int) bool {
	r := n*k + 1
	if !big.NewInt(int64(r)).ProbablyPrime(0) || q%r == 0 {
		return false
	}
	power := 1
	for range n - 1 {
		if power = power * q % r; new(big.Int).Exp(big.NewInt(int64(power)), big.NewInt(int64(k)), big.NewInt(int64(r))).Int64() == 1 {
			return false
		}
	}
	return true
}

func TestTypesMatchTheirDefinition(t *testing.T) {
	for _, q := range []int{2, 3, 4, 5, 7, 8, 9, 13, 25, 27} {
		for n := 1; n <= 60; n++ {
			var want []int
			for k := 1; k <= 100; k++ {
				if spans(q, n, k) {
					want = append(want, k)
				}
			}
			require.Equal(t, want, ft.Must(period.GaussianTypes(ctx, big.NewInt(int64(q)), n, 100)), "q = %d, n = %d", q, n)
			require.Equal(t, append(want, 0)[0], ft.Must(period.GaussianType(ctx, big.NewInt(int64(q)), n)), "q = %d, n = %d", q, n)
		}
	}
}

// plainPeriod sums roots of unity in the field that holds them.
func plainPeriod(base *gf.Field, n, k int) *gf.Element {
	r, degree := int64(n*k+1), 1
	for new(big.Int).Exp(base.Order(), big.NewInt(int64(degree)), big.NewInt(r)).Int64() != 1 {
		degree++
	}
	home, source := ft.Must(base.Extend(ctx, degree, gf.Options{})), ft.Source()
	unity, sum := home.One(), home.Zero()
	for unity.IsOne() {
		unity = ft.Must(ft.Unit(home, source).Pow(ctx, new(big.Int).Quo(home.Order(), big.NewInt(r))))
	}
	for a := int64(1); a < r; a++ {
		if new(big.Int).Exp(big.NewInt(a), big.NewInt(int64(k)), big.NewInt(r)).Int64() == 1 {
			sum = ft.Add(sum, ft.Pow(unity, int(a)))
		}
	}
	return sum
}

func TestPeriodsAreSumsOfRootsOfUnity(t *testing.T) {
	for _, q := range []string{"2", "3", "4", "9", "101", "18446744073709551629"} {
		for n := 1; n <= 14 && (len(q) < 4 || n < 7); n++ {
			f := ft.Field(fmt.Sprintf("%s^%dd", q, n))
			for _, k := range ft.Must(period.GaussianTypes(ctx, f.Base().Order(), n, 6)) {
				x := ft.Must(period.GaussianBasis(ctx, f, k)).First()
				ft.Same(t, ft.Must(plainPeriod(f.Base(), n, k).MinPoly(ctx)), ft.Must(x.MinPoly(ctx)))
				for _, conjugate := range ft.Must(x.Conjugates(ctx)) {
					require.LessOrEqual(t, ft.Must(x.Cmp(conjugate)), 0)
				}
			}
		}
	}
}

func TestMissingBasesSayWhy(t *testing.T) {
	for _, c := range []struct {
		field   string
		k       int
		message string
	}{
		{"2^16", period.LeastType, "8 divides the degree"},
		{"4^6", period.LeastType, "shares the factor 2"},
		{"2^10", 2, "21 is not prime; the least type is 1"},
		{"2^10", 4, "41 is prime, but q does not generate"},
		{"5^2", 2, "5 is the characteristic"},
		{"2^8", 2, "no type works"},
	} {
		_, err := period.GaussianBasis(ctx, ft.Field(c.field), c.k)
		require.ErrorIs(t, err, period.ErrNoBasis)
		require.ErrorContains(t, err, c.message)
	}
}
