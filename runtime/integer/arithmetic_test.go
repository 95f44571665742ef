package integer

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

func TestPowers(t *testing.T) {
	ctx, random := t.Context(), seeded()
	for a := -12; a <= 12; a++ {
		for e := range 70 {
			requireSame(t, near(a, e, 0), work.Must(Pow(ctx, num(a), num(e))), a, e)
		}
	}
	requireSame(t, num(-1), work.Must(Pow(ctx, num(-1), near(10, 30, 1))))
	for length := 1; length < 200; length++ {
		a, e, n := draw(random, 1+random.IntN(130)), plus(draw(random, 1+random.IntN(130)), -1), draw(random, length)
		requireSame(t, new(big.Int).Exp(a, e, n), powModInSteps(nil, a, e, n), a, e, n)
		for range 4 {
			if a.Neg(a).Sign() > 0 {
				e.Neg(e)
			}
			got, err := PowMod(ctx, a, e, n)
			if want := new(big.Int).Exp(new(big.Int).Mod(a, n), e, n); want == nil {
				require.Error(t, err)
			} else {
				requireSame(t, want, got, a, e, n)
			}
		}
	}
}

func TestRootsAroundExactPowers(t *testing.T) {
	random := seeded()
	for length := 1; length < 200; length++ {
		for _, k := range []int{2, 3, 5, 31} {
			base := draw(random, length)
			n := pow(nil, base, k)
			requireSame(t, plus(base, -1), root(nil, plus(n, -1), k))
			requireSame(t, base, root(nil, n, k))
			requireSame(t, base, root(nil, plus(n, 1), k))
		}
	}
}

func TestXGCD(t *testing.T) {
	random := seeded()
	common, long := draw(random, 70_000), draw(random, 80_000)
	cases := []pair{
		{draw(random, 90_000), long},
		{new(big.Int).Neg(draw(random, 150_000)), long},
		{mul(nil, common, draw(random, 20_000)), new(big.Int).Neg(mul(nil, common, draw(random, 30_000)))},
		{long, long}, {long, plus(long, 1)}, {long, mul(nil, long, num(3))}, {num(6), long},
	}
	for a := -9; a <= 9; a++ {
		for b := -9; b <= 9; b++ {
			cases = append(cases, pair{num(a), num(b)})
		}
	}
	for i, c := range cases {
		wantX, wantY := new(big.Int), new(big.Int)
		want := new(big.Int).GCD(wantX, wantY, c[0], c[1])
		g, x, y, err := XGCD(t.Context(), c[0], c[1])
		require.NoError(t, err)
		requireSame(t, want, g, i)
		requireSame(t, wantX, x, i)
		requireSame(t, wantY, y, i)
		requireSame(t, want, work.Must(GCD(t.Context(), c[0], c[1])), i)
	}
}

func TestJacobi(t *testing.T) {
	random := seeded()
	for i := range 3000 {
		a, n := num(i%60-30), num(i/60*2+1)
		if i%7 == 0 {
			a, n = draw(random, 1+i%200), draw(random, 1+i%150)
			n.SetBit(n, 0, 1)
		}
		require.Equal(t, big.Jacobi(a, n), work.Must(Jacobi(t.Context(), a, n)), "%d over %d", a, n)
	}
}

func TestBinomial(t *testing.T) {
	choose := func(n *big.Int, k int) *big.Int { return work.Must(Binomial(t.Context(), n, num(k))) }
	tops := []*big.Int{num(1000), near(2, 31, 0), near(2, 63, 0), near(10, 400, 0)}
	for n := -20; n < 70; n++ {
		tops = append(tops, num(n))
	}
	for _, n := range tops {
		requireSame(t, num(0), choose(n, -1))
		want := num(1)
		for k := range 40 {
			requireSame(t, want, choose(n, k), n, k)
			want.Quo(want.Mul(want, plus(n, -int64(k))), num(k+1))
		}
	}
	requireSame(t, new(big.Int).Binomial(70_000, 1500), choose(num(70_000), 68_500))
}

func TestMultiplicativeFunctionsByCounting(t *testing.T) {
	ctx := t.Context()
	for n := 1; n <= 260; n++ {
		var divisors []*big.Int
		var orders []uint64
		units, moebiusSum := uint64(0), 0
		for a := range uint64(n) {
			if n%int(a+1) == 0 {
				divisors = append(divisors, fromWord(a+1))
				moebiusSum += work.Must(Moebius(ctx, fromWord(a+1)))
			}
			if orders = append(orders, word.OrderMod(a, uint64(n))); orders[a] != 0 {
				units++
			}
		}
		require.Equal(t, divisors, work.Must(Divisors(ctx, num(n))))
		require.Equal(t, 1/n, moebiusSum)
		requireSame(t, fromWord(units), work.Must(EulerPhi(ctx, num(n))), n)
		var least *big.Int
		for a, order := range orders {
			if order == units && least == nil {
				least = num(a)
			}
		}
		got, _ := PrimitiveRoot(ctx, num(n))
		require.Equal(t, least.String(), got.String(), n)
	}
}

func TestPrimitiveRootThatDoesNotLift(t *testing.T) {
	// 5 generates the units modulo 40487 but not modulo its square.
	requireSame(t, num(5), work.Must(PrimitiveRoot(t.Context(), num(40487))))
	requireSame(t, num(10), work.Must(PrimitiveRoot(t.Context(), near(40487, 9, 0))))
}

func TestOrderModIsLeast(t *testing.T) {
	ctx := t.Context()
	for _, n := range []*big.Int{num(1), num(1001), near(2, 100, 0), near(2, 89, -1), near(10, 25, 0), near(3, 50, 2)} {
		for _, a := range []*big.Int{num(1), num(-1), num(3), num(-19)} {
			returnsToOne := func(e *big.Int) bool { return new(big.Int).Exp(a, e, n).Cmp(new(big.Int).Mod(num(1), n)) == 0 }
			order := work.Must(OrderMod(ctx, a, n))
			assert.True(t, returnsToOne(order), "%d modulo %d", a, n)
			for _, f := range work.Must(Factor(ctx, order)) {
				assert.False(t, returnsToOne(quo(nil, order, f.Prime)), "%d modulo %d", a, n)
			}
		}
	}
}
