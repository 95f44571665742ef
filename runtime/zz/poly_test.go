package zz_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/zz"
)

func TestPolyBasics(t *testing.T) {
	f := parse("(2t − 4)(t² + 3)")
	assert.Equal(t, "2*x^3 - 4*x^2 + 6*x - 12", f.String())
	assert.Equal(t, "6*x^2 - 8*x + 6", f.Derivative().String())
	assert.Equal(t, "-12*x^3 + 6*x^2 - 4*x + 2", f.Reciprocal().String())
	assert.Equal(t, "x^3 - 2*x^2 + 3*x - 6", must(f.Neg().Monic(background)).String())
	assert.Equal(t, "2", must(f.Neg().Content(background)).String())
	assert.Equal(t, -1, f.Sub(f).Degree())
	assert.Equal(t, f.Hash(), parse(f.String()).Hash())
	assert.NotEqual(t, f.Hash(), f.Neg().Hash())
	assert.Equal(t, []int{-1, 1}, []int{parse("x - 2").Cmp(parse("x + 1")), parse("-x^2").Cmp(parse("x"))})
	assert.Equal(t, "-1", must(parse("-1").Pow(background, big.NewInt(-3))).String())
	assert.Equal(t, "1", must(f.Pow(background, big.NewInt(0))).String())

	assert.ErrorIs(t, failure(parse("2x + 1").Monic(background)), zz.ErrNotIntegral)
	assert.ErrorIs(t, failure(f.Pow(background, big.NewInt(-1))), zz.ErrNotIntegral)
	assert.ErrorIs(t, failure(parse("0").Pow(background, big.NewInt(-1))), zz.ErrDivisionByZero)
	assert.ErrorContains(t, failure(zz.ParsePoly(background, "x/2")), "not an integer")
	assert.ErrorContains(t, failure(parse("5").Discriminant(background)), "degree")
}

func TestMulMatchesSchoolbook(t *testing.T) {
	s := newSampler()
	for bits := 1; bits < 135; bits++ {
		f, g := s.poly(s.IntN(40), bits), s.poly(15+s.IntN(30), bits+s.IntN(2))
		if bits%3 == 0 {
			// Equal extreme coefficients fill a slot as far as it can be filled.
			f = product(parse(fmt.Sprintf("1 - 2^%d", bits)), parse("(x+1)(x^2+1)(x^4+1)(x^8+1)(x^16+1) - x^31"))
			g = f
		}
		want := ints(make([]int64, f.Degree()+g.Degree()+1)...)
		for i, a := range f.Coeffs() {
			for j, b := range g.Coeffs() {
				want[i+j].Add(want[i+j], b.Mul(a, b))
			}
		}
		require.Equal(t, zz.NewPoly(want).String(), must(f.Mul(background, g)).String())
	}
}

func TestComposeAndEvalMatchHorner(t *testing.T) {
	s := newSampler()
	for degree := -1; degree < 20; degree++ {
		f, g, x := s.poly(degree, 8), s.poly(s.IntN(4)-1, 8), s.integer(9)
		composed, value := new(zz.Poly), new(big.Int)
		for i := degree; i >= 0; i-- {
			composed = product(composed, g).Add(zz.NewPoly([]*big.Int{f.Coeff(i)}))
			value.Add(value.Mul(value, x), f.Coeff(i))
		}
		require.Equal(t, composed.String(), must(f.Compose(background, g)).String())
		require.Equal(t, value.String(), must(f.Eval(background, x)).String())
	}
}

func TestDivision(t *testing.T) {
	s := newSampler()
	for range 100 {
		g, q := s.poly(s.IntN(6), 70), s.poly(s.IntN(8)-1, 70)
		r := s.poly(g.Degree()-1, 70)
		quotient, remainder, err := product(g, q).Add(r).DivMod(background, g)
		require.NoError(t, err)
		require.True(t, quotient.Equal(q) && remainder.Equal(r))
	}
	_, _, err := parse("x^2").DivMod(background, parse("2x + 1"))
	assert.ErrorIs(t, err, zz.ErrNotIntegral)
	_, _, err = parse("x").DivMod(background, parse("0"))
	assert.ErrorIs(t, err, zz.ErrDivisionByZero)

	x, golden := parse("x"), parse("x^2 - x - 1")
	assert.Equal(t, "55*x + 34", must(x.PowMod(background, big.NewInt(10), golden)).String())
	assert.Equal(t, "-x + 2", must(x.PowMod(background, big.NewInt(-2), golden)).String())
	assert.Equal(t, "x", must(x.PowMod(background, big.NewInt(5e17+1), parse("x^4 + x^3 + x^2 + x + 1"))).String())
	assert.ErrorContains(t, failure(x.PowMod(background, big.NewInt(-1), parse("x^2 + 2"))), "not invertible")
}

func TestGCD(t *testing.T) {
	s := newSampler()
	for range 60 {
		common, f := s.poly(s.IntN(6), 1+s.IntN(200)), s.poly(1+s.IntN(5), 50)
		if common.Coeff(common.Degree()).Sign() < 0 {
			common = common.Neg()
		}
		g := product(f, s.poly(2, 9)).Add(parse("1"))
		require.Equal(t, common.String(), must(product(f, common).GCD(background, product(g, common))).String())
	}
	// These agree modulo the first prime used, 2^61 + 15.
	assert.Equal(t, "x + 1", must(parse("(x + 1)x").GCD(background, parse("(x + 1)(x + 2^61 + 15)"))).String())
	assert.Equal(t, "2*x", must(parse("0").GCD(background, parse("-2x"))).String())
}

func TestXGCD(t *testing.T) {
	pairs := [][2]*zz.Poly{
		{parse("0"), parse("0")}, {parse("0"), parse("-3x")}, {parse("6"), parse("-10")}, {parse("x^6 - 1"), parse("x^4 - 1")},
		{parse("2x + 1"), parse("4x")}, {parse("6x + 1"), parse("-72")}, {parse("-1"), parse("x")},
	}
	// Steps of Euclid's algorithm, backwards, keep the ideal of a pair.
	s := newSampler()
	for range 100 {
		f, g := parse("6x^2 + 1"), parse("12")
		for range 1 + s.IntN(3) {
			f, g = g.Add(product(f, s.poly(s.IntN(3), 3))), f
		}
		pairs = append(pairs, [2]*zz.Poly{product(f, parse("3x - 1")), product(g, parse("3x - 1"))})
	}
	for _, pair := range pairs {
		f, g := pair[0], pair[1]
		d, u, v, err := f.XGCD(background, g)
		require.NoError(t, err, pair)
		require.Equal(t, must(f.GCD(background, g)).String(), d.String())
		require.Equal(t, d.String(), product(u, f).Add(product(v, g)).String())
	}
	for _, pair := range [][2]string{{"x", "2"}, {"x + 1", "x - 1"}, {"2x^2 + x", "2x^2 + x + 4"}, {"2x + 1", "6"}} {
		_, _, _, err := parse(pair[0]).XGCD(background, parse(pair[1]))
		assert.ErrorIs(t, err, zz.ErrNotIntegral, pair)
	}
}

func TestResultantIsTheSylvesterDeterminant(t *testing.T) {
	s := newSampler()
	for range 80 {
		f, g := s.poly(s.IntN(6), 1+s.IntN(150)), s.poly(s.IntN(6), 1+s.IntN(150))
		size := f.Degree() + g.Degree()
		var rows [][]*big.Int
		for _, h := range []*zz.Poly{f, g} {
			for shift := range size - h.Degree() {
				row := make([]*big.Int, size)
				for j := range row {
					row[j] = h.Coeff(h.Degree() + shift - j)
				}
				rows = append(rows, row)
			}
		}
		require.Equal(t, must(matrix(rows...).Det(background)).String(), must(f.Resultant(background, g)).String())
	}
	for text, want := range map[string]string{
		"3x + 5": "1", "3x^2 + 5x + 7": "-59", "x^3 + x^2 - 10x - 8": "3844", "(x + 1)^2 x": "0", "x^4 + 1": "256",
		"(2^61 + 15)x^2 + x": "1",
	} {
		assert.Equal(t, want, must(parse(text).Discriminant(background)).String(), text)
	}
}

func TestPowerSums(t *testing.T) {
	sums := must(parse("(x - 2)(x + 3)x").PowerSums(background, 5))
	assert.Equal(t, "[-1 13 -19 97 -211]", fmt.Sprint(sums))
	assert.Equal(t, "x^3 + x^2 - 6*x", must(zz.FromPowerSums(background, sums[:3])).String())
	assert.Equal(t, "[3 9]", fmt.Sprint(must(parse("6 - 2x").PowerSums(background, 2))))
	assert.ErrorIs(t, failure(parse("2x - 1").PowerSums(background, 1)), zz.ErrNotIntegral)
	assert.ErrorIs(t, failure(zz.FromPowerSums(background, ints(1, 0))), zz.ErrNotIntegral)
	assert.ErrorContains(t, failure(parse("0").PowerSums(background, 1)), "zero polynomial")
}

func TestCyclotomicPolynomialsMultiplyToBinomials(t *testing.T) {
	for n := 1; n <= 210; n++ {
		var factors []*zz.Poly
		for d := 1; d <= n; d++ {
			if n%d == 0 {
				factors = append(factors, must(zz.Cyclotomic(background, d)))
			}
		}
		require.Equal(t, parse(fmt.Sprintf("x^%d - 1", n)).String(), product(factors...).String())
	}
	assert.ErrorContains(t, failure(zz.Cyclotomic(background, 0)), "positive")
}

func TestDicksonObeysItsRecurrence(t *testing.T) {
	for kind := 1; kind <= 2; kind++ {
		for _, a := range ints(0, 1, -1, 7) {
			current, next := zz.NewPoly(ints(int64(3-kind))), parse("x")
			for n := range 25 {
				require.Equal(t, current.String(), must(zz.Dickson(background, n, a, kind)).String())
				current, next = next, product(next, parse("x")).Sub(product(current, parse(a.String())))
			}
		}
	}
	assert.ErrorContains(t, failure(zz.Dickson(background, 3, big.NewInt(1), 3)), "kind")
	assert.ErrorContains(t, failure(zz.Dickson(background, -1, big.NewInt(1), 1)), "negative")
}
