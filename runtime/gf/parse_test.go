package gf_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// parsingTower returns GF(p) extended by each degree in turn.
func parsingTower(t *testing.T, p string, degrees ...int) *gf.Field {
	prime, _ := new(big.Int).SetString(p, 10)
	field, err := gf.OfOrder(t.Context(), prime)
	require.NoError(t, err)
	for _, n := range degrees {
		field, err = field.Extend(t.Context(), n, gf.Options{})
		require.NoError(t, err)
	}
	return field
}

func TestParseInvertsString(t *testing.T) {
	const largePrime = "170141183460469231731687303715884105727"
	fields := []*gf.Field{
		parsingTower(t, "2"), parsingTower(t, "7"), parsingTower(t, largePrime), parsingTower(t, largePrime, 2),
		parsingTower(t, "2", 64), parsingTower(t, "2", 163), parsingTower(t, "3", 5), parsingTower(t, "2", 2, 3),
		parsingTower(t, "3", 2, 2, 2), parsingTower(t, "2", 2, 1), parsingTower(t, "2", 2, 1, 3),
	}
	for _, name := range []string{"x", "α", "g2", "aa", "Mod", "ⁿ"} {
		named, err := parsingTower(t, "3", 2).Extend(t.Context(), 3, gf.Options{Name: name})
		require.NoError(t, err)
		fields = append(fields, named)
	}
	source := rand.NewPCG(3, 4)
	for _, field := range fields {
		coeffs := []*gf.Element{field.Zero(), field.One(), field.Gen()}
		for range 12 {
			coeffs = append(coeffs, field.Random(source))
		}
		for i, x := range coeffs {
			parsed, err := field.Parse(t.Context(), x.String())
			require.NoError(t, err, field)
			require.True(t, x.Equal(parsed), "%v in %v", x, field)

			f, err := gf.NewPoly(t.Context(), field, coeffs[i:])
			require.NoError(t, err)
			g, err := gf.ParsePoly(t.Context(), field, f.String())
			require.NoError(t, err, field)
			require.True(t, f.Equal(g), "%v over %v", f, field)
		}
	}
}

func TestParseElement(t *testing.T) {
	gf7, gf16, tower := parsingTower(t, "7"), parsingTower(t, "2", 4), parsingTower(t, "2", 2, 3)
	for _, c := range []struct {
		field      *gf.Field
		text, want string
	}{
		{gf7, "-1/2 + 3^-1", "1"},
		{gf7, "83", "6"},
		{gf7, "Mod(3, 7)", "3"},
		{gf7, "0x6", "6"},
		{gf16, "α^5", "a^2 + a"},
		{gf16, `\alpha^{-1}`, "a^3 + 1"},
		{gf16, "1/a", "a^3 + 1"},
		{gf16, "a^150000000000000000000000000005", "a^2 + a"},
		{gf16, "a^(2^4000)", "a"},
		{gf16, "a^2*a^2", "a + 1"},
		{gf16, "(a + 1)^15", "1"},
		{gf16, "z4 + 1", "a + 1"},
		{gf16, "F.1^4", "a + 1"},
		{gf16, "Mod(x^5, x^4 + x + 1)", "a^2 + a"},
		{gf16, "0xb", "a^3 + a + 1"},
		{tower, "ab^2 + b^2 + a^4", "(a + 1)*b^2 + a"},
		{tower, "a*β^63", "a"},
	} {
		x, err := c.field.Parse(t.Context(), c.text)
		if assert.NoError(t, err, c.text) {
			assert.Equal(t, c.want, x.String(), c.text)
		}
	}
	for text, cause := range map[string]string{
		"a + α": "unexpected name α", "1/(a^4 + a + 1)": "division by zero", "83": "from_int", "{57}": "from_int",
		"-2": "from_int", "a3 + 1": "a^3", "Mod(a, a^3 + a + 1)": "modulus", "0x10": "character 1",
	} {
		_, err := gf16.Parse(t.Context(), text)
		assert.ErrorContains(t, err, cause, text)
	}
	_, err := gf7.Parse(t.Context(), "a + 1")
	assert.ErrorContains(t, err, "not the name a")
}

func TestParsePoly(t *testing.T) {
	gf2, gf4, gf5 := parsingTower(t, "2"), parsingTower(t, "2", 2), parsingTower(t, "5")
	for _, c := range []struct {
		field      *gf.Field
		text, want string
	}{
		{gf2, "x^4 − 3x − 1", "x^4 + x + 1"},
		{gf2, "Mod(1, 2)*x^4 + Mod(1, 2)*x + Mod(1, 2)", "x^4 + x + 1"},
		{gf2, "0x13", "x^4 + x + 1"},
		{gf2, "0b10011", "x^4 + x + 1"},
		{gf2, "(x + 1)^1024", "x^1024 + 1"},
		{gf5, "(x + 1)(x + 2)^2", "x^3 + 3*x + 4"},
		{gf5, "x/2 + 7", "3*x + 2"},
		{gf4, "(t + a)(t + a^-1)", "x^2 + x + 1"},
		{gf4, "ax + 1", "a*x + 1"},
		{gf4, "x^2 + Mod(a + 1, a^2 + a + 1)*x", "x^2 + (a + 1)*x"},
	} {
		f, err := gf.ParsePoly(t.Context(), c.field, c.text)
		if assert.NoError(t, err, c.text) {
			assert.Equal(t, c.want, f.String(), c.text)
		}
	}
	for text, cause := range map[string]string{
		"10011": "ambiguous", "Mod(1, 3)*x": "modulus 3", "x/2": "division by zero", "x^-1": "negative", "x^2 + αx": "generators: a",
	} {
		_, err := gf.ParsePoly(t.Context(), gf4, text)
		assert.ErrorContains(t, err, cause, text)
	}
	_, err := gf.ParsePoly(t.Context(), gf5, "0x13")
	assert.ErrorContains(t, err, "ambiguous")
	_, err = gf.ParsePoly(task.WithLimits(t.Context(), task.Limits{Bytes: 1000}), gf5, "x^1000")
	assert.ErrorIs(t, err, task.ErrLimit)
}
