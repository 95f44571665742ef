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
)

var ctx = context.Background()

// plainProduct multiplies by the definition, using only the base field's arithmetic.
func plainProduct(x, y *gf.Element) *gf.Element {
	f, n := x.Field(), x.Field().Degree()
	if f.AbsoluteDegree() == 1 {
		return f.Integer(new(big.Int).Mul(x.Int(), y.Int()))
	}
	product := slices.Repeat([]*gf.Element{f.Base().Zero()}, 2*n)
	right, modulus := y.Coeffs(), f.Modulus().Coeffs()
	for i, a := range x.Coeffs() {
		for j, b := range right {
			product[i+j] = ft.Add(product[i+j], ft.Mul(a, b))
		}
	}
	for top := 2*n - 1; top >= n; top-- {
		for j, c := range modulus {
			product[top-n+j] = ft.Must(product[top-n+j].Sub(ft.Mul(c, product[top])))
		}
	}
	return ft.Must(f.FromCoeffs(product[:n]))
}

// edgy draws elements with a bias to the least and greatest.
func edgy(f *gf.Field, source *rand.Rand) *gf.Element {
	switch source.IntN(6) {
	case 0:
		return f.Int64(source.Int64N(3) - 1)
	case 1:
		return ft.Must(f.FromInt(ctx, new(big.Int).Sub(f.Order(), big.NewInt(1))))
	}
	return f.Random(source)
}

func TestFieldAxioms(t *testing.T) {
	ft.Each(t, ft.Representations, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		for round := range 25 {
			x, y, z := edgy(f, source), edgy(f, source), edgy(f, source)
			if round*f.Degree() < 500 {
				ft.Same(t, plainProduct(x, y), ft.Mul(x, y))
			}
			ft.Same(t, ft.Mul(y, x), ft.Mul(x, y))
			ft.Same(t, ft.Mul(ft.Mul(x, y), z), ft.Mul(x, ft.Mul(y, z)))
			ft.Same(t, ft.Add(ft.Mul(x, y), ft.Mul(x, z)), ft.Mul(x, ft.Add(y, z)))
			ft.Same(t, x, ft.Must(ft.Add(x, y).Sub(y)))
			ft.Same(t, ft.Mul(ft.Mul(x, x), x), ft.Pow(x, 3))
			ft.Same(t, x, ft.Must(f.FromInt(ctx, x.Int())))
			require.True(t, ft.Add(x, x.Neg()).IsZero())
			require.Equal(t, x.Int().Cmp(y.Int()), ft.Must(x.Cmp(y)))
			if quotient, err := x.Div(ctx, y); y.IsZero() {
				require.ErrorIs(t, err, gf.ErrDivisionByZero)
			} else {
				ft.Same(t, x, ft.Mul(quotient, y))
			}
		}
		x := ft.Unit(f, source)
		require.True(t, ft.Must(x.Pow(ctx, new(big.Int).Sub(f.Order(), big.NewInt(1)))).IsOne())
	})
}

func TestInPlaceFormsAgreeAndAlias(t *testing.T) {
	ft.Each(t, ft.Representations, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		x, y, z := ft.Unit(f, source), f.Random(source), f.Zero()
		require.NoError(t, z.Set(x))
		require.NoError(t, z.SetInverse(z))
		require.NoError(t, z.SetSquare(z))
		require.NoError(t, z.SetMul(y, z))
		require.NoError(t, z.SetAdd(z, z))
		require.NoError(t, z.SetSub(x, z))
		ft.Same(t, ft.Add(x, ft.Mul(f.Int64(-2), ft.Mul(y, ft.Pow(x, -2)))), z)
		require.ErrorIs(t, z.SetInverse(f.Zero()), gf.ErrDivisionByZero)
		require.ErrorIs(t, z.SetMul(x, ft.Field("11").One()), gf.ErrMixedFields)
	})
}

func TestGaloisMapsMatchTheirDefinitions(t *testing.T) {
	ft.Each(t, ft.Representations, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		x, n := f.Random(source), f.Degree()
		conjugates := ft.Must(x.Conjugates(ctx))
		ft.Same(t, ft.Must(x.Pow(ctx, f.Base().Order())), conjugates[1%n])
		ft.Same(t, conjugates[n-1], ft.Must(x.Frobenius(ctx, -1)))
		for over := 1; over <= n; over++ {
			if n%over != 0 {
				continue
			}
			sum, product := f.Zero(), f.One()
			for i := 0; i < n; i += over {
				sum, product = ft.Add(sum, conjugates[i]), ft.Mul(product, conjugates[i])
			}
			ft.Same(t, sum, ft.Must(x.Trace(ctx, over)))
			ft.Same(t, product, ft.Must(x.Norm(ctx, over)))
			minimal := ft.Must(sum.MinPoly(ctx))
			require.True(t, ft.Must(minimal.Eval(ctx, sum)).IsZero())
			require.True(t, ft.Must(minimal.IsIrreducible(ctx)))
			require.Equal(t, n, ft.Must(sum.CharPoly(ctx)).Degree())
		}
		root := ft.Must(ft.Mul(x, x).Sqrt(ctx))
		ft.Same(t, slices.MinFunc([]*gf.Element{x, x.Neg()}, byInt), root)
	})
}

func byInt(x, y *gf.Element) int { return x.Int().Cmp(y.Int()) }

func TestGroupQuestionsMatchEnumeration(t *testing.T) {
	ft.Each(t, ft.Tiny, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		var least *gf.Element
		squares, count := map[string]bool{}, int64(0)
		for x := range f.All() {
			require.Equal(t, count, x.Int().Int64())
			count, squares[ft.Mul(x, x).String()] = count+1, true
		}
		require.Equal(t, f.Order().Int64(), count)
		for x := range f.All() {
			require.Equal(t, squares[x.String()], ft.Must(x.IsSquare(ctx)))
			logs := map[string]*big.Int{}
			for power := f.One(); logs[power.String()] == nil; power = ft.Mul(power, x) {
				logs[power.String()] = big.NewInt(int64(len(logs)))
			}
			y := f.Random(source)
			ft.Same(t, logs[y.String()], ft.Must(y.Log(ctx, x)))
			primitive := !x.IsZero() && int64(len(logs)) == count-1
			require.Equal(t, primitive, ft.Must(x.IsPrimitive(ctx)))
			if primitive && least == nil {
				least = x
			}
			if !x.IsZero() {
				require.EqualValues(t, len(logs), ft.Must(x.Order(ctx)).Int64())
			}
		}
		ft.Same(t, least, ft.Must(f.PrimitiveElement(ctx)))
	})
}

func TestLogInLargeGroups(t *testing.T) {
	// 2^31 - 1 is prime, so that group needs the rho walk.
	ft.Each(t, []string{"2^31", "2^60", "3^20", "4^15", "18446744069414584321"}, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		generator := ft.Must(f.PrimitiveElement(ctx))
		e := new(big.Int).Rsh(ft.Unit(f, source).Int(), 1)
		ft.Same(t, e, ft.Must(ft.Must(generator.Pow(ctx, e)).Log(ctx, generator)))
	})
}

func TestEmbeddingsAreHomomorphisms(t *testing.T) {
	for _, pair := range [][2]string{
		{"2^4", "2^12"}, {"2^8d", "2^8"}, {"2^20d", "2^100"}, {"4^3", "2^12d"}, {"2^6", "4^3"}, {"8^2", "4^6d"},
		{"65537^4", "65537^4d"}, {"3^2d", "9^3"}, {"3^5d", "3^10"}, {"7^1d", "7^2"}, {"65537^2d", "65537^4d"}, {"2^2^2^2", "2^8"}, {"9^2d", "9^4d"},
	} {
		small, large, source := ft.Field(pair[0]), ft.Field(pair[1]), ft.Source()
		embed := func(x *gf.Element) *gf.Element { return ft.Must(large.Embed(ctx, x)) }
		x, y, c := small.Random(source), small.Random(source), small.Base().Random(source)
		ft.Same(t, ft.Mul(embed(x), embed(y)), embed(ft.Mul(x, y)))
		ft.Same(t, ft.Add(embed(x), embed(c)), embed(ft.Add(x, c)))
		require.True(t, embed(small.One()).IsOne())
	}
	ft.Same(t, ft.Pow(ft.Field("2^12").Gen(), 273), ft.Must(ft.Field("2^12").Embed(ctx, ft.Field("2^4").Gen())))
	_, err := ft.Field("2^5").Embed(ctx, ft.Field("2^4").Gen())
	require.ErrorContains(t, err, "does not embed")
}
