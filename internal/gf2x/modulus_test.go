package gf2x

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// moduli returns polynomials of degree n with tails of every kind.
func (r source) moduli(n int) [][]uint64 {
	all := [][]uint64{sparse(n), sparse(n, 0), sparse(n, n/2, 0), sparse(n, n-1, 0), sparse(n, 3*n/4, n/5, 1, 0)}
	for _, tail := range []int{10, 64, 65, 128, 129, n / 2, n/2 + 2, n} {
		all = append(all, r.monic(n, tail))
	}
	return all
}

func requireModulus(t *testing.T, poly, a, b, long []uint64) {
	t.Helper()
	whole, words := toBig(poly), len(a)
	residue := func(z *big.Int) []uint64 { return toWords(plainMod(z, whole), words) }
	product, squared := residue(plainMul(toBig(a), toBig(b))), residue(plainMul(toBig(a), toBig(a)))
	reduced := residue(toBig(long))
	g, s := plainXGCD(toBig(a), whole)
	unit, inverse := g.BitLen() == 1, a
	if unit {
		inverse = toWords(s, words)
	}
	eachTier(func(tier string) {
		f := NewModulus(nil, poly)
		// Each result overwrites an operand, and must spare the word after it.
		check := func(name string, want []uint64, operation func(x []uint64)) {
			x := append(slices.Clone(a), 0xfeed)
			operation(x[:words])
			requireWords(t, append(slices.Clone(want), 0xfeed), x, name, tier, poly)
		}
		check("Mul", product, func(x []uint64) { f.Mul(x, x, b) })
		check("Mul", product, func(x []uint64) { f.Mul(x, b, x) })
		check("Square", squared, func(x []uint64) { f.Square(x, x) })
		check("Reduce", reduced, func(x []uint64) { f.Reduce(x, long) })
		check("Inverse", inverse, func(x []uint64) { require.Equal(t, unit, f.Inverse(nil, x, x)) })
	})
}

func TestModulusAtWordBoundaries(t *testing.T) {
	r := newSource()
	degrees := []int{1, 2, 3, 31, 32, 33, 163, 233, 283, 409, 571, 1400}
	for words := 1; words <= shortWords+1; words++ {
		degrees = append(degrees, 64*words-1, 64*words, 64*words+1)
	}
	for _, n := range degrees {
		ones := toWords(big.NewInt(-1), wordsFor(n))
		ones[len(ones)-1] = topMask(n)
		for _, poly := range r.moduli(n) {
			requireModulus(t, poly, r.below(n), r.below(n), r.below(r.IntN(5*n)))
			requireModulus(t, poly, ones, toWords(toBig(r.below(r.IntN(n))), len(ones)), r.below(2*n))
			requireModulus(t, poly, toWords(toBig(r.below(r.IntN(n))), len(ones)), ones, nil)
		}
	}
}

func TestSmallModuliExhaustively(t *testing.T) {
	for poly := uint64(2); poly < 64; poly++ {
		size := uint64(1) << Degree([]uint64{poly})
		for a := range size {
			requireModulus(t, []uint64{poly}, []uint64{a}, []uint64{(5*a + 3) % size}, []uint64{a, a})
		}
	}
}

func TestLongModulusAgreesWithDivision(t *testing.T) {
	r := newSource()
	for _, n := range []int{5711, 20032} {
		for _, poly := range [][]uint64{r.monic(n, n), r.monic(n, 20), sparse(n, n/3, 0), sparse(n, 0)} {
			a, b := r.below(n), r.below(n)
			_, want := DivMod(nil, times(a, b), poly)
			unit := Degree(GCD(nil, a, poly)) == 0
			eachTier(func(tier string) {
				f, got, inverse := NewModulus(nil, poly), r.dirty(len(a)), r.dirty(len(a))
				f.Mul(got, a, b)
				requireWords(t, want, trim(got), tier, n)
				require.Equal(t, unit, f.Inverse(nil, inverse, a))
				if unit {
					f.Mul(got, got, inverse)
					requireWords(t, b, got, tier, n)
				}
			})
		}
	}
}

func TestShortModulusDoesNotAllocate(t *testing.T) {
	r := newSource()
	for _, n := range []int{8, 64, 163, 571, 576} {
		for _, poly := range r.moduli(n) {
			eachTier(func(tier string) {
				f, a, b := NewModulus(nil, poly), r.below(n), r.below(n)
				require.Zero(t, testing.AllocsPerRun(3, func() {
					var dst, x [shortWords]uint64
					x[0] = 3
					f.Mul(dst[:len(a)], a, b)
					f.Square(dst[:len(a)], a)
					f.Inverse(nil, dst[:len(a)], a)
					f.Inverse(nil, dst[:len(a)], x[:len(a)])
				}), "%s, degree %d", tier, n)
			})
		}
	}
}
