package gf2x

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// requireWords treats nil and empty slices alike.
func requireWords(t *testing.T, want, got []uint64, context ...any) {
	t.Helper()
	if !slices.Equal(want, got) {
		require.Failf(t, "wrong words", "%v\nwant %x\ngot  %x", context, want, got)
	}
}

func TestBitOperations(t *testing.T) {
	r := newSource()
	for _, n := range boundaries() {
		a, b := append(r.below(n), 0), r.dirty(wordsFor(n)+1)
		x, y := toBig(a), toBig(b)
		weight, dot, reversed := 0, uint(0), new(big.Int)
		for i := range n {
			weight += int(x.Bit(i))
			dot ^= x.Bit(i) & y.Bit(i)
			reversed.SetBit(reversed, n-1-i, y.Bit(i))
		}
		require.Equal(t, x.BitLen()-1, Degree(a))
		require.Equal(t, weight, Weight(a))
		require.EqualValues(t, dot, Dot(a, b))
		got := r.dirty(len(a))
		Reverse(got, b, n)
		requireWords(t, toWords(reversed, len(a)), got, n)
		eachTier(func(tier string) {
			copy(got, a)
			Xor(got, got, b)
			requireWords(t, toWords(new(big.Int).Xor(x, y), len(a)), got, tier, n)
		})
	}
}

func TestShifts(t *testing.T) {
	r := newSource()
	for range 1500 {
		src, dst := r.dirty(r.IntN(24)), r.dirty(r.IntN(24))
		shift, count := r.IntN(30)<<r.IntN(7), r.IntN(64*len(dst)+1)
		sum := new(big.Int).Lsh(toBig(src), uint(shift))
		sum.Xor(sum, toBig(dst))
		part := new(big.Int).Rsh(toBig(src), uint(shift))
		part.Mod(part, new(big.Int).Lsh(big.NewInt(1), uint(count)))
		eachTier(func(tier string) {
			got := slices.Clone(dst)
			XorShifted(got, src, shift)
			requireWords(t, toWords(sum, len(dst)), got, tier, shift)
			Extract(got, src, shift, count)
			requireWords(t, toWords(part, len(dst)), got, tier, shift, count)
		})
	}
}

func TestMulWord(t *testing.T) {
	words := append(newSource().dirty(20), 0, 1, 1<<63, 1<<64-1, 1<<60-1, 0x1111111111111111)
	for _, a := range words {
		for _, b := range words {
			want := toWords(plainMul(toBig([]uint64{a}), toBig([]uint64{b})), 2)
			eachTier(func(tier string) {
				hi, lo := MulWord(a, b)
				requireWords(t, want, []uint64{lo, hi}, tier)
			})
		}
	}
}

func TestColumnsMatchPortableAndStayInBounds(t *testing.T) {
	r := newSource()
	pages := r.dirty(1100) // b starts at every place in a page
	for i := range 10000 {
		a, b := r.dirty(30)[3:][:r.IntN(20)], pages[i%1024:][:r.IntN(22)]
		before, words, from := r.dirty(50), r.IntN(42), r.IntN(3)*r.IntN(22)-r.IntN(10)
		want := slices.Clone(before)
		addColumnsPortable(want[1:][:words], a, b, from)
		eachTier(func(tier string) {
			got := slices.Clone(before)
			addColumns(got[1:][:words], a, b, from)
			requireWords(t, want, got, tier, len(a), len(b), words, from)
		})
	}
}

func TestProductsAndQuotients(t *testing.T) {
	r := newSource()
	for _, n := range boundaries() {
		for _, k := range boundaries() {
			a, b := append(r.below(n), make([]uint64, r.IntN(2))...), r.monic(k, k)
			product := toWords(plainMul(toBig(a), toBig(b)), len(a)+len(b))
			wantQ, wantR := plainDivMod(toBig(a), toBig(b))
			eachTier(func(tier string) {
				got := r.dirty(len(product))
				Mul(nil, got, a, b)
				requireWords(t, product, got, tier, n, k)
				q, rest := DivMod(nil, a, b)
				requireWords(t, exact(wantQ), q, tier, n, k)
				requireWords(t, exact(wantR), rest, tier, n, k)
			})
		}
		a := r.below(n)
		eachTier(func(tier string) {
			got := r.dirty(2 * len(a))
			Square(got, a)
			requireWords(t, toWords(plainMul(toBig(a), toBig(a)), len(got)), got, tier, n)
		})
	}
}

func times(a, b []uint64) []uint64 {
	dst := make([]uint64, len(a)+len(b))
	Mul(nil, dst, a, b)
	return trim(dst)
}

func TestLongDivisionUndoesProduct(t *testing.T) {
	r := newSource()
	for _, size := range [][2]int{{70000, 20000}, {20000, 70000}, {40000, 40000}, {100000, 5}} {
		q, b, rest := r.monic(size[0], size[0]), r.monic(size[1], size[1]), r.below(size[1])
		a := make([]uint64, len(q)+len(b))
		addColumns(a, q, b, 0)
		eachTier(func(tier string) { requireWords(t, trim(a), times(q, b), tier, size) })
		add(a, rest)
		eachTier(func(tier string) {
			gotQ, gotR := DivMod(nil, a, b)
			requireWords(t, q, gotQ, tier, size)
			requireWords(t, trim(rest), gotR, tier, size)
		})
	}
}

func requireXGCD(t *testing.T, a, b []uint64) {
	t.Helper()
	wantG, wantS := plainXGCD(toBig(a), toBig(b))
	eachGCD(func(tier string) {
		g, s := XGCD(nil, a, b)
		requireWords(t, exact(wantG), g, tier, a, b)
		requireWords(t, exact(wantS), s, tier, a, b)
		requireWords(t, g, GCD(nil, a, b), tier, a, b)
	})
}

// eachGCD runs check as tuned, and with the half-gcd reaching down to short operands.
func eachGCD(check func(label string)) {
	eachTier(func(tier string) {
		check(tier)
		tuned := tuning[active].leapBits
		defer func() { tuning[active].leapBits = tuned }()
		tuning[active].leapBits = 40
		check(tier + ", half-gcd")
	})
}

func TestGCD(t *testing.T) {
	for pair := range uint64(32 * 32) {
		requireXGCD(t, []uint64{pair / 32}, []uint64{pair % 32})
	}
	r := newSource()
	for _, n := range boundaries() {
		for _, k := range boundaries() {
			common := r.monic(r.IntN(2)*r.IntN(200), 200)
			requireXGCD(t, times(r.below(n), common), times(r.below(k), common))
			requireXGCD(t, sparse(n, n/3, 0), sparse(k, 0))
		}
	}
}

// Operands this long reach the half-gcd as tuned.
func TestLongXGCDSatisfiesBezout(t *testing.T) {
	r := newSource()
	n := 5 * tuning[active].leapBits
	common := r.monic(700, 700)
	a, b := times(r.below(n), common), times(r.monic(n, n), common)
	g, s := XGCD(nil, a, b)
	remainder := func(x, y []uint64) []uint64 {
		_, rest := DivMod(nil, x, y)
		return rest
	}
	require.Empty(t, remainder(a, g))
	require.Empty(t, remainder(b, g))
	require.Equal(t, g, remainder(times(s, a), b))
	require.Less(t, Degree(s), Degree(b)-Degree(g))
}

// Remainder sequences built backwards mix short and long quotients.
func TestGCDWithUnevenQuotients(t *testing.T) {
	r := newSource()
	for range 150 {
		a, b := r.monic(r.IntN(70), 70), []uint64(nil)
		for range r.IntN(30) {
			next := times(a, r.monic(1+r.IntN(1<<r.IntN(8)), 128))
			add(next, b)
			a, b = next, a
		}
		requireXGCD(t, a, b)
		requireXGCD(t, b, a)
	}
}

func TestBadInputFails(t *testing.T) {
	err := work.Do(t.Context(), func(m *work.Meter) { DivMod(m, []uint64{1}, []uint64{0}) })
	require.ErrorContains(t, err, "division by zero")
	err = work.Do(t.Context(), func(m *work.Meter) { NewModulus(m, []uint64{1}) })
	require.ErrorContains(t, err, "degree at least 1")
}

func TestLongOperationsStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := newSource()
	a, b := r.monic(400000, 400000), r.monic(200000, 200000)
	for name, body := range map[string]func(*work.Meter){
		"Mul":        func(m *work.Meter) { Mul(m, make([]uint64, len(a)+len(b)), a, b) },
		"DivMod":     func(m *work.Meter) { DivMod(m, a, b) },
		"GCD":        func(m *work.Meter) { GCD(m, a, a[:len(a)-1]) },
		"NewModulus": func(m *work.Meter) { NewModulus(m, a) },
	} {
		require.ErrorIs(t, work.Do(ctx, body), context.Canceled, name)
	}
}
