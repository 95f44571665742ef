package zz_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/zz"
)

// eisenstein returns a primitive polynomial that is irreducible by Eisenstein's criterion at 2.
func (s sampler) eisenstein(degree, bits int) *zz.Poly {
	for {
		coeffs := s.vector(degree+1, bits)
		coeffs[0].SetBit(coeffs[0], 0, 1)
		for _, c := range coeffs {
			c.Lsh(c, 1)
		}
		coeffs[degree].SetBit(coeffs[degree].Abs(coeffs[degree]), 0, 1)
		if f := zz.NewPoly(coeffs); must(f.Content(background)).BitLen() == 1 {
			return f
		}
	}
}

func TestFactorRecoversIrreducibles(t *testing.T) {
	s := newSampler()
	for range 80 {
		var want []zz.Factor
		f := parse("-6")
		for range 1 + s.IntN(4) {
			factor := zz.Factor{Poly: s.eisenstein(1+s.IntN(8), 10+s.IntN(70)), Multiplicity: 1 + s.IntN(4)/3}
			want = append(want, factor)
			f = product(f, must(factor.Poly.Pow(background, big.NewInt(int64(factor.Multiplicity)))))
		}
		slices.SortFunc(want, func(a, b zz.Factor) int { return a.Poly.Cmp(b.Poly) })
		require.Equal(t, fmt.Sprint(want), fmt.Sprint(must(f.Factor(background))))
	}
}

func TestFactorHardCases(t *testing.T) {
	// The minimal polynomial of √2 + √3 + √5 has only linear and quadratic factors modulo any prime.
	const roots235 = "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576"
	for text, want := range map[string]string{
		"12":                                "[]",
		"x^3 (x^2 - 1)^2":                   "[{x - 1 2} {x 3} {x + 1 2}]",
		"x^4 + 4":                           "[{x^2 - 2*x + 2 1} {x^2 + 2*x + 2 1}]",
		"(" + roots235 + ")(x^4-10x^2+1)":   "[{x^4 - 10*x^2 + 1 1} {" + roots235 + " 1}]",
		"(2x^2 + 5x + 2)(x^2 + x + 1)(x+1)": "[{x + 1 1} {x + 2 1} {2*x + 1 1} {x^2 + x + 1 1}]",
	} {
		assert.Equal(t, want, fmt.Sprint(must(parse(text).Factor(background))), text)
	}
	assert.Len(t, must(parse("x^720 - 1").Factor(background)), 30)
	assert.ErrorContains(t, failure(parse("0").Factor(background)), "zero polynomial")
	for text, want := range map[string]bool{
		"0": false, "7": false, "2x + 2": true, "x^2": false, "x^2 - 1": false, "x^64 + 1": true, roots235: true,
	} {
		assert.Equal(t, want, must(parse(text).IsIrreducible(background)), text)
	}
}

func TestRoots(t *testing.T) {
	s := newSampler()
	for range 50 {
		roots, f := s.vector(s.IntN(7), 1+s.IntN(100)), product(parse("2x - 1"), s.eisenstein(3, 20))
		for _, root := range roots {
			f = product(f, parse(fmt.Sprintf("x - (%v)", root)))
		}
		slices.SortFunc(roots, (*big.Int).Cmp)
		roots = slices.CompactFunc(roots, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
		require.Equal(t, fmt.Sprint(roots), fmt.Sprint(must(f.Roots(background))))
	}
	assert.Equal(t, "[-1 0 1]", fmt.Sprint(must(parse("x^9 - x^3").Roots(background))))
}
