package period_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/period"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

func modulo(r, n int) *period.Cyclotomy {
	return ft.Must(period.Modulo(ctx, big.NewInt(int64(r)), n, nil))
}

// requireNumbers compares with a direct count. logs gives each unit's exponent, by digits.
func requireNumbers(t *testing.T, c *period.Cyclotomy, n int, logs map[int]int, next func(int) int) {
	t.Helper()
	counts := make([]int64, n*n)
	for u, log := range logs {
		if other, ok := logs[next(u)]; ok {
			counts[log%n*n+other%n]++
		}
	}
	want := ft.Must(zz.MatrixFromFunc(ctx, n, n, func(i, j int) int64 { return counts[i*n+j] }))
	require.True(t, want.Equal(ft.Must(c.Numbers(ctx))), "%d units, n = %d", len(logs), n)
}

// plainPolynomial multiplies out the periods in the ring of integer polynomials modulo z^r - 1.
func plainPolynomial(r int, classes [][]int) *zz.Poly {
	coeffs := [][]big.Int{make([]big.Int, r)} // of x^0, x^1, ..., each by powers of z
	coeffs[0][0].SetInt64(1)
	for _, class := range classes {
		next := append([][]big.Int{make([]big.Int, r)}, coeffs...)
		for i := range coeffs {
			row := make([]big.Int, r)
			for e := range row {
				row[e].Set(&next[i][e])
				for _, u := range class {
					row[e].Sub(&row[e], &coeffs[i][(e+r-u)%r])
				}
			}
			next[i] = row
		}
		coeffs = next
	}
	integers := make([]*big.Int, len(coeffs))
	for i, row := range coeffs {
		integers[i] = new(big.Int).Sub(&row[0], &row[1])
	}
	return zz.NewPoly(integers)
}

func TestPrimesMatchDirectCounting(t *testing.T) {
	for r := 2; r < 500; r++ {
		power, ok := word.PrimePower(uint64(r))
		if !ok || power.Exponent > 1 && r%2 == 0 {
			continue
		}
		units, tried := int(word.Totient(uint64(r))), 0
		for g := 1; g < r && tried < 4; g++ {
			if int(word.OrderMod(uint64(g), uint64(r))) != units {
				continue
			}
			logs := map[int]int{}
			for u := 1; len(logs) < units; u = u * g % r {
				logs[u] = len(logs)
			}
			for n := 1; n <= min(units, 12); n++ {
				if units%n == 0 {
					c := ft.Must(period.Modulo(ctx, big.NewInt(int64(r)), n, big.NewInt(int64(g))))
					if tried == 0 {
						c = modulo(r, n)
					}
					requireNumbers(t, c, n, logs, func(u int) int { return (u + 1) % r })
				}
			}
			tried++
		}
		for n := 1; n <= units && power.Exponent == 1; n++ {
			if units%n == 0 && (n <= 4 || r < 110) {
				c := modulo(r, n)
				ft.Same(t, plainPolynomial(r, ft.Must(c.Classes(ctx))), ft.Must(c.Polynomial(ctx)))
			}
		}
	}
}

func TestTypeTwoRecurrence(t *testing.T) {
	x := ft.Must(zz.ParsePoly(ctx, "x"))
	previous, current := ft.Must(zz.ParsePoly(ctx, "1")), ft.Must(zz.ParsePoly(ctx, "x + 1"))
	for n := 1; n < 250; n++ {
		if word.IsPrime(uint64(2*n + 1)) {
			ft.Same(t, current, ft.Must(modulo(2*n+1, n).Polynomial(ctx)))
		}
		previous, current = current, ft.Must(x.Mul(ctx, current)).Sub(previous)
	}
}

func requireNear(t *testing.T, want, got complex128) {
	t.Helper()
	require.Less(t, cmplx.Abs(want-got), 1e-7*(1+cmplx.Abs(want)), "got %v, want %v", got, want)
}

func unit(numerator, denominator int) complex128 {
	return cmplx.Rect(1, 2*math.Pi*float64(numerator)/float64(denominator))
}

func TestFieldsMatchDirectCounting(t *testing.T) {
	specs := []string{"2", "13", "31", "2^4", "2^6d", "2^9", "2^12", "3^4d", "3^6", "5^3", "5^4", "7^3", "13^2", "11^3", "4^3", "8^4", "9^3"}
	ft.Each(t, specs, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		units, p := int(f.Order().Int64())-1, int(f.Characteristic().Int64())
		g := f.Random(source)
		for !ft.Must(g.IsPrimitive(ctx)) {
			g = f.Random(source)
		}
		digits := func(x *gf.Element) int { return int(x.Int().Int64()) }
		logs, powers := map[int]int{}, []*gf.Element{}
		for x := f.One(); len(logs) < units; x = ft.Mul(x, g) {
			logs[digits(x)], powers = len(logs), append(powers, x)
		}
		psi := func(x *gf.Element) complex128 { return unit(digits(ft.Must(x.AbsoluteTrace(ctx))), p) }
		for n := 1; n <= min(units, 15); n++ {
			if units%n != 0 {
				continue
			}
			c := ft.Must(period.InField(ctx, f, n, g))
			requireNumbers(t, c, n, logs, func(u int) int { return digits(ft.Add(powers[logs[u]], f.One())) })
			s, u := source.IntN(2*n)-n, source.IntN(n)
			periods, gauss, jacobi := make([]complex128, n), 0i, 0i
			for e, x := range powers {
				periods[e%n] += psi(x)
				if gauss += psi(x) * unit(s*e, n); e > 0 {
					jacobi += unit(s*e+u*logs[digits(ft.Add(f.One(), x.Neg()))], n)
				}
			}
			requireNear(t, gauss, ft.Must(c.GaussSum(ctx, s)))
			requireNear(t, jacobi, ft.Must(c.JacobiSum(ctx, s, u)))
			product, reduced := 1+0i, 1+0i
			for i, got := range ft.Must(c.Values(ctx)) {
				requireNear(t, periods[i], got)
				product, reduced = product*(100-got), reduced*(1000-1-complex(float64(n), 0)*got)
			}
			at := func(g *zz.Poly, x int64) complex128 {
				value, _ := ft.Must(g.Eval(ctx, big.NewInt(x))).Float64()
				return complex(value, 0)
			}
			requireNear(t, product, at(ft.Must(c.Polynomial(ctx)), 100))
			requireNear(t, reduced, at(ft.Must(c.ReducedPolynomial(ctx)), 1000))

			numbers, uniform := ft.Must(c.Numbers(ctx)), true
			for i := 1; i < n; i++ {
				for j := range n {
					like := numbers.At(0, 1)
					if j != 0 && j != i {
						like = numbers.At(1, 2)
					}
					uniform = uniform && numbers.At(i, j).Cmp(like) == 0 && numbers.At(0, i).Cmp(numbers.At(0, 1)) == 0
				}
			}
			require.Equal(t, uniform, ft.Must(c.IsUniform(ctx)), n)
			if units < 70 {
				var want complex128
				for x := range f.All() {
					for e := 1 % n; e < units; e += n {
						want += cmplx.Conj(psi(ft.Add(x, ft.Mul(powers[e], ft.Pow(x, 3)))))
					}
				}
				requireNear(t, want, ft.Must(c.Hyperperiods(ctx, 3))[1%n])
			}
		}
	})
}

func TestClosedFormsReachHugePrimes(t *testing.T) {
	r := new(big.Int).Exp(big.NewInt(10), big.NewInt(99), nil)
	for r.Sub(r, big.NewInt(3)); !r.ProbablyPrime(0); {
		r.Add(r, big.NewInt(12))
	}
	for n, weight := range map[int]int64{3: 27, 4: 1} {
		a, b, err := period.QuadraticPartition(ctx, r, n)
		require.NoError(t, err)
		sum := new(big.Int).Mul(b, b)
		sum.Mul(sum, big.NewInt(weight)).Add(sum, new(big.Int).Mul(a, a))
		ft.Same(t, new(big.Int).Lsh(r, uint(8-2*n)), sum)

		c := ft.Must(period.Modulo(ctx, r, n, nil))
		numbers, total := ft.Must(c.Numbers(ctx)), big.NewInt(2)
		for at := range n * n {
			total.Add(total, numbers.At(at/n, at%n))
		}
		ft.Same(t, r, total)
		require.Len(t, ft.Must(ft.Must(gf.PolyFromIntegers(ctx, ft.Field(r.String()), ft.Must(c.Polynomial(ctx)).Coeffs())).Roots(ctx)), 1,
			"r ramifies totally")
		size, _ := r.Float64()
		require.InEpsilon(t, math.Sqrt(size), cmplx.Abs(ft.Must(c.JacobiSum(ctx, 1, 1))), 1e-9)
	}
}

func TestBadCyclotomyNamesTheCondition(t *testing.T) {
	for message, args := range map[string][3]int64{
		"15 is not prime":            {15, 2, 2},
		"16 is not prime":            {16, 2, 3},
		"does not divide r - 1 = 12": {13, 5, 2},
		"does not divide phi(r) = 6": {9, 4, 2},
		"least generator is 2":       {13, 3, 3},
		"not a generator":            {49, 2, 7},
	} {
		_, err := period.Modulo(ctx, big.NewInt(args[0]), int(args[1]), big.NewInt(args[2]))
		require.ErrorContains(t, err, message)
	}
	_, err := modulo(9, 2).Polynomial(ctx)
	require.ErrorContains(t, err, "9 is not prime")
}
