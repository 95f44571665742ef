package gf_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

var coefficientFields = []string{
	"2", "3", "65537", "2305843009213693951", "18446744073709551557", "18446744073709551629", "4", "9", "2^70", "4^2", "101^2",
}

func times(f, g *gf.Poly) *gf.Poly { return ft.Must(f.Mul(ctx, g)) }

func TestPolyArithmetic(t *testing.T) {
	ft.Each(t, coefficientFields, func(t *testing.T, k *gf.Field, source *rand.Rand) {
		for _, degree := range []int{0, 1, 3, 5, 63, 64, 130} {
			f, g, h := ft.Poly(k, source, degree), ft.Poly(k, source, 1+source.IntN(70)), ft.Poly(k, source, 3)
			product, a, b := times(f, g), f.Coeffs(), g.Coeffs()
			for i := 0; i <= product.Degree(); i += 7 {
				sum := k.Zero()
				for j := max(0, i-g.Degree()); j <= min(i, degree); j++ {
					sum = ft.Add(sum, ft.Mul(a[j], b[i-j]))
				}
				ft.Same(t, sum, product.Coeff(i))
			}
			rest := ft.Poly(k, source, g.Degree()-1)
			quotient, remainder, err := ft.Must(product.Add(rest)).DivMod(ctx, g)
			require.NoError(t, err)
			ft.Same(t, f, quotient)
			ft.Same(t, rest, remainder)

			d, s, u, err := times(f, h).XGCD(ctx, times(g, h))
			require.NoError(t, err)
			ft.Same(t, times(ft.Must(f.GCD(ctx, g)), h), d)
			ft.Same(t, d, times(h, ft.Must(times(s, f).Add(times(u, g)))))
			ft.Same(t, ft.Must(times(f.Derivative(), g).Add(times(f, g.Derivative()))), product.Derivative())

			x := k.Random(source)
			ft.Same(t, ft.Must(f.Eval(ctx, ft.Must(h.Eval(ctx, x)))), ft.Must(ft.Must(f.Compose(ctx, h)).Eval(ctx, x)))
			_, cube, err := times(f, times(f, f)).DivMod(ctx, g)
			require.NoError(t, err)
			ft.Same(t, cube, ft.Must(f.PowMod(ctx, big.NewInt(3), g)))
			ft.Same(t, f, ft.Must(gf.PolyFromInt(ctx, k, ft.Must(f.Int(ctx)))))
		}
	})
}

func TestResultantAndDiscriminantFromRoots(t *testing.T) {
	ft.Each(t, coefficientFields, func(t *testing.T, k *gf.Field, source *rand.Rand) {
		for degree := 1; degree <= 6; degree++ {
			lead, roots, g := ft.Unit(k, source), ft.Elements(k, source, degree), ft.Poly(k, source, 3)
			f, resultant, discriminant := gf.ConstantPoly(lead), ft.Pow(lead, 3), ft.Pow(lead, 2*degree-2)
			for i, root := range roots {
				f = times(f, ft.Must(gf.NewPoly(ctx, k, []*gf.Element{root.Neg(), k.One()})))
				resultant = ft.Mul(resultant, ft.Must(g.Eval(ctx, root)))
				for _, other := range roots[:i] {
					discriminant = ft.Mul(discriminant, ft.Pow(ft.Must(root.Sub(other)), 2))
				}
			}
			ft.Same(t, resultant, ft.Must(f.Resultant(ctx, g)))
			ft.Same(t, discriminant, ft.Must(f.Discriminant(ctx)))
			slices.SortFunc(roots, byInt)
			require.True(t, slices.EqualFunc(slices.CompactFunc(roots, (*gf.Element).Equal), ft.Must(f.Roots(ctx)), (*gf.Element).Equal))
		}
	})
}

func TestFactorsMultiplyBack(t *testing.T) {
	ft.Each(t, coefficientFields, func(t *testing.T, k *gf.Field, source *rand.Rand) {
		f := ft.Poly(k, source, 20+400/k.Order().BitLen())
		for _, exponent := range []int64{2, 3, 4, 9} {
			f = times(f, ft.Must(ft.Poly(k, source, 2).Pow(ctx, big.NewInt(exponent))))
		}
		product, last := gf.ConstantPoly(k.One()), gf.ConstantPoly(k.One())
		for _, factor := range ft.Must(f.Factor(ctx)) {
			require.True(t, ft.Must(factor.Poly.IsIrreducible(ctx)))
			require.Equal(t, 1, ft.Must(factor.Poly.Cmp(last)))
			product, last = times(product, ft.Must(factor.Poly.Pow(ctx, big.NewInt(int64(factor.Multiplicity))))), factor.Poly
		}
		ft.Same(t, f, product)
		require.False(t, ft.Must(times(last, last).IsIrreducible(ctx)))
	})
}

// monicPolys lists the monic polynomials of one degree, in order.
func monicPolys(k *gf.Field, degree int) (polys []*gf.Poly) {
	first := new(big.Int).Exp(k.Order(), big.NewInt(int64(degree)), nil).Int64()
	for digits := first; digits < 2*first; digits++ {
		polys = append(polys, ft.Must(gf.PolyFromInt(ctx, k, big.NewInt(digits))))
	}
	return polys
}

func TestIrreducibilityAndOrderMatchEnumeration(t *testing.T) {
	for spec, top := range map[string]int{"2": 8, "3": 5, "4": 4, "5": 3, "9": 2} {
		k := ft.Field(spec)
		x := ft.Must(gf.PolyFromInt(ctx, k, k.Order()))
		for degree := 1; degree <= top; degree++ {
			products := map[string]bool{}
			for low := 1; 2*low <= degree; low++ {
				for _, f := range monicPolys(k, low) {
					for _, g := range monicPolys(k, degree-low) {
						products[times(f, g).String()] = true
					}
				}
			}
			all := monicPolys(k, degree)
			for _, f := range all {
				require.Equal(t, !products[f.String()], ft.Must(f.IsIrreducible(ctx)), f)
				if f.Coeff(0).IsZero() {
					continue
				}
				order := 1
				for power := ft.Must(x.PowMod(ctx, big.NewInt(1), f)); power.String() != "1"; order++ {
					_, power, _ = times(power, x).DivMod(ctx, f)
				}
				require.EqualValues(t, order, ft.Must(f.Order(ctx)).Int64(), f)
				require.Equal(t, order == len(all)-1, ft.Must(f.IsPrimitive(ctx)), f)
			}
		}
	}
}

func TestDefaultModuli(t *testing.T) {
	for spec, want := range map[string]string{
		"2": "x + 1", "7": "x + 4", "4294967311": "x", "2^8": "x^8 + x^4 + x^3 + x^2 + 1",
		"2^12": "x^12 + x^7 + x^6 + x^5 + x^3 + x + 1", "2^32": "x^32 + x^15 + x^9 + x^7 + x^4 + x^3 + 1",
		"3^6": "x^6 + 2*x^4 + x^2 + 2*x + 2", "7^4": "x^4 + 5*x^2 + 4*x + 3", "251^2": "x^2 + 242*x + 6",
		"2^33": "x^33 + x^10 + 1", "2^163": "x^163 + x^7 + x^6 + x^3 + 1", "2^233": "x^233 + x^74 + 1",
		"2^283": "x^283 + x^12 + x^7 + x^5 + 1", "2^409": "x^409 + x^87 + 1", "2^571": "x^571 + x^10 + x^5 + x^2 + 1",
		"3^97": "x^97 + x^12 + 2", "65537^4": "x^4 + 3", "4^2": "x^2 + x + a", "4^1": "x + 1",
	} {
		require.Equal(t, want, ft.Field(spec).Modulus().String(), spec)
	}
}

func TestConwayPolynomialsAreCompatible(t *testing.T) {
	for _, pair := range [][2]int64{{2, 18}, {2, 30}, {2, 36}, {3, 12}, {5, 6}, {37, 6}} {
		p, n := big.NewInt(pair[0]), int(pair[1])
		field := ft.Must(ft.Must(gf.OfOrder(ctx, p)).Extend(ctx, n, gf.Options{Modulus: ft.Must(gf.ConwayPoly(ctx, p, n))}))
		require.True(t, ft.Must(field.Gen().IsPrimitive(ctx)))
		for d := 1; d < n; d++ {
			if n%d == 0 {
				ft.Same(t, ft.Must(gf.ConwayPoly(ctx, p, d)), ft.Must(ft.Must(field.Gen().Norm(ctx, d)).MinPoly(ctx)))
			}
		}
	}
}

func TestBadFieldsAreRefused(t *testing.T) {
	two := ft.Field("2")
	digits := func(n int64) *gf.Poly { return ft.Must(gf.PolyFromInt(ctx, two, big.NewInt(n))) }
	for message, options := range map[string]gf.Options{
		"reducible":       {Modulus: digits(0b10101)},
		"has degree 3":    {Modulus: digits(0b1011)},
		"must be a lette": {Name: "a b"},
		"does not divide": {Factors: []*big.Int{big.NewInt(7)}},
		"not prime":       {Factors: []*big.Int{big.NewInt(15)}},
	} {
		_, err := two.Extend(ctx, 4, options)
		require.ErrorContains(t, err, message)
	}
	for _, q := range []int64{-4, 0, 1, 42} {
		_, err := gf.OfOrder(ctx, big.NewInt(q))
		require.ErrorContains(t, err, "not a prime power")
	}
	_, err := two.Extend(task.WithLimits(ctx, task.Limits{Degree: 10}), 11, gf.Options{})
	require.ErrorIs(t, err, task.ErrLimit)
	ended, cancel := context.WithCancel(ctx)
	cancel()
	_, err = two.Extend(ended, 100_000, gf.Options{})
	require.ErrorIs(t, err, context.Canceled)
}

func TestPowerSumsAndArithmeticFunctions(t *testing.T) {
	ft.Each(t, coefficientFields, func(t *testing.T, k *gf.Field, source *rand.Rand) {
		roots, f := ft.Elements(k, source, 4), gf.ConstantPoly(k.One())
		for _, root := range roots {
			f = times(f, ft.Must(gf.NewPoly(ctx, k, []*gf.Element{root.Neg(), k.One()})))
		}
		sums := ft.Must(times(f, gf.ConstantPoly(ft.Unit(k, source))).PowerSums(ctx, 9))
		for i, got := range sums {
			want := k.Zero()
			for _, root := range roots {
				want = ft.Add(want, ft.Pow(root, i+1))
			}
			ft.Same(t, want, got)
		}
		if g, err := gf.FromPowerSums(ctx, k, sums[:4]); k.Characteristic().BitLen() > 2 {
			ft.Same(t, f, g)
		} else {
			require.ErrorContains(t, err, "do not determine")
		}
	})
	k := ft.Field("3")
	moebiusSum := 0
	for _, f := range monicPolys(k, 3) {
		coprime := int64(0)
		for digits := range int64(27) {
			if ft.Must(f.GCD(ctx, ft.Must(gf.PolyFromInt(ctx, k, big.NewInt(digits))))).Degree() == 0 {
				coprime++
			}
		}
		require.Equal(t, coprime, ft.Must(f.Phi(ctx)).Int64())
		moebiusSum += ft.Must(f.Moebius(ctx))
	}
	require.Zero(t, moebiusSum, "the zeta function of the line has no term of degree 3")
}
