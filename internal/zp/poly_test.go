package zp

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// longPrimes need one, two and three transform primes.
var longPrimes = []uint64{3, 1<<31 - 1, 1<<61 - 1, 1<<64 - 59}

func (b bench) checkProduct(x, y []uint64) {
	got := b.words(len(x) + len(y) - 1)
	b.PolyMul(nil, got, x, y)
	b.same(b.product(x, y, nil), got, "product", len(x), len(y))
}

func TestPolyMul(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		for _, n := range b.lengths() {
			x := b.words(n)
			b.checkProduct(x, x)
			b.checkProduct(x, b.words(n))
			b.checkProduct(x, b.words(1+b.IntN(700)))
		}
	})
}

func TestLongProducts(t *testing.T) {
	eachField(t, longPrimes, func(b bench) {
		for _, sizes := range [][2]int{{2048, 2049}, {2049, 2049}, {4200, 390}, {5000, 3}, {4500, 4000}} {
			b.checkProduct(b.words(sizes[0]), b.words(sizes[1]))
		}
	})
}

func TestProductLongerThanTheCache(t *testing.T) {
	eachField(t, []uint64{1<<31 - 1}, func(b bench) {
		x, y := b.poly(2*cachedWords+9), b.poly(cachedWords+5)
		got, point := make([]uint64, len(x)+len(y)-1), b.Uint64N(b.p)
		b.PolyMul(nil, got, x, y)
		require.Equal(b.t, b.mulAdd(b.value(x, point), b.value(y, point), 0), b.value(got, point))
	})
}

func TestProductWindows(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		for range 40 {
			x, y := b.words(b.IntN(2<<b.IntN(10))), b.words(b.IntN(2<<b.IntN(10)))
			from, weight := b.IntN(len(x)+len(y)+2), b.scalar()
			got := b.words(b.IntN(len(x) + len(y) + 70))
			addend := b.product(got, []uint64{weight}, nil)
			want := extend(b.product(x, y, append(make([]uint64, from), addend...)), from+len(got))
			b.mulWindow(nil, got, got, weight, x, y, from)
			b.same(want[from:][:len(got)], got, len(x), len(y), from, len(got))
		}
	})
}

func TestEveryTransformPrime(t *testing.T) {
	for _, prime := range transformPrimes {
		require.True(t, new(big.Int).SetUint64(prime.q).ProbablyPrime(0))
		require.Equal(t, prime.q-1, New(prime.q).Pow(prime.root, 1<<(maxLog-1)))
	}
	eachField(t, longPrimes, func(b bench) {
		x, y, got := b.words(100), b.words(100), make([]uint64, 199)
		all := newPlan(nil, len(got), primeCount, b.vector)
		b.cyclic(nil, &all, got, got, 0, x, y, nil, 0)
		b.same(b.product(x, y, nil), got)
	})
}

func TestDivMod(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		for _, n := range b.lengths() {
			divisor := append(b.poly(n), 0)
			for _, length := range []int{0, n - 1, n, n + shortQuotient, 2*n + b.IntN(300)} {
				b.remainder(b.words(length), divisor)
			}
		}
	})
}

// checkXGCD relies on this: a common divisor that is also a combination is the gcd.
func (b bench) checkXGCD(x, y []uint64) {
	savedX, savedY := slices.Clone(x), slices.Clone(y)
	g, s := b.XGCD(nil, x, y)
	b.same(g, b.GCD(nil, y, x), "GCD", len(x), len(y))
	b.same(savedX, x)
	b.same(savedY, y)
	if len(trim(x))+len(trim(y)) == 0 {
		require.Empty(b.t, g)
		return
	}
	require.EqualValues(b.t, 1, g[len(g)-1])
	require.Empty(b.t, b.remainder(x, g))
	require.Empty(b.t, b.remainder(y, g))
	if len(trim(y)) == 0 {
		b.same(g, b.product(s, x, nil))
		return
	}
	require.LessOrEqual(b.t, len(s), len(trim(y))-len(g))
	b.same(b.remainder(g, y), b.remainder(b.product(s, x, nil), y), "XGCD", len(x), len(y))
}

func (b bench) plainResultant(x, y []uint64) uint64 {
	if len(y) == 1 {
		return b.Pow(y[0], uint64(len(x)-1))
	}
	_, r := b.DivMod(nil, x, y)
	if len(r) == 0 {
		return 0
	}
	sign := b.Pow(b.p-1, uint64((len(x)-1)*(len(y)-1)))
	return b.Mul(b.Mul(sign, b.Pow(y[len(y)-1], uint64(len(x)-len(r)))), b.plainResultant(y, r))
}

func TestEuclid(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		for i := range 60 {
			limit := 3 + i*i/30
			x, y, common := b.poly(b.IntN(limit)), b.poly(b.IntN(limit)), b.poly(1+b.IntN(limit))
			b.checkXGCD(append(x, 0), y)
			b.checkXGCD(b.product(x, common, nil), b.product(y, common, nil))
			if len(x) > 0 && len(y) > 0 {
				require.Equal(b.t, b.plainResultant(x, y), b.Resultant(nil, x, y))
			}
		}
	})
}

func TestResultantIsAProductOverRoots(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		x, y, want := []uint64{1}, b.poly(6), uint64(1)
		for _, root := range b.poly(9) {
			x = b.product(x, []uint64{b.Neg(root), 1}, nil)
			want = b.mulAdd(want, b.value(y, root), 0)
			require.Equal(b.t, want, b.Resultant(nil, x, y))
		}
	})
}

func TestHalfGCD(t *testing.T) {
	eachField(t, longPrimes, func(b bench) {
		n := 4*b.halfGCDCrossover() + 50
		// Building the sequence backwards plants quotients of every size.
		x, y := b.poly(1), []uint64(nil)
		for len(x) < n {
			x, y = b.product(b.poly(2+b.IntN(1<<b.IntN(9))), x, y), x
		}
		common := b.poly(n / 3)
		b.checkXGCD(b.product(x, common, nil), b.product(y, common, nil))
		for _, p := range []pair{{x, y}, {b.poly(n), b.poly(n)}} {
			b.checkXGCD(p[0], p[1])
			require.Equal(b.t, b.plainResultant(p[0], p[1]), b.Resultant(nil, p[0], p[1]))
		}
	})
}

func TestModulus(t *testing.T) {
	eachField(t, testPrimes, func(b bench) {
		for _, n := range b.lengths() {
			dense, short, sparse := b.words(n), b.words(n), make([]uint64, n)
			clear(short[b.IntN(n):])
			sparse[b.IntN(n)], sparse[0] = b.scalar(), b.p-1
			for _, tail := range [][]uint64{dense, short, sparse} {
				b.checkModulus(append(tail, 1))
			}
		}
	})
}

func (b bench) checkModulus(poly []uint64) {
	n, r := len(poly)-1, b.NewModulus(nil, poly)
	x, y, long := b.words(n), b.words(n), b.words(b.IntN(3*n+3))
	got := slices.Clone(x)
	r.Mul(got, got, y)
	b.same(b.remainder(b.product(x, y, nil), poly), got, "Mul", n)
	r.Reduce(got, long)
	b.same(b.remainder(long, poly), got, "Reduce", n)
	copy(got, x)
	if !r.Inverse(nil, got, got) {
		require.NotEqual(b.t, []uint64{1}, b.GCD(nil, x, poly))
		return
	}
	r.Square(got, got)
	r.Mul(got, x, got)
	r.Mul(got, x, got)
	b.same([]uint64{1}, got, "Inverse", n)
}

func TestRadixDigits(t *testing.T) {
	eachField(t, []uint64{3}, func(b bench) {
		all := newPlan(nil, 1, primeCount, b.vector)
		residues, want := make([]uint64, primeCount*all.size), make([]uint64, primeCount*all.size)
		for at := range all.size {
			value := new(big.Int)
			for i, prime := range slices.Backward(transformPrimes[:]) {
				all.row(want, i)[at] = b.Uint64N(prime.q)
				value.Mul(value, new(big.Int).SetUint64(prime.q)).Add(value, new(big.Int).SetUint64(all.row(want, i)[at]))
			}
			// A product leaves its coefficients multiplied by size/2^52.
			for i, prime := range transformPrimes {
				f := New(prime.q)
				residue := new(big.Int).Mod(value, new(big.Int).SetUint64(prime.q)).Uint64()
				all.row(residues, i)[at] = f.Mul(f.Mul(residue, uint64(all.size)), f.Inv(f.Pow(2, limbBits)))
			}
		}
		all.digits(nil, residues, 0, all.size)
		b.same(want, residues)
	})
}

func TestMulInt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func(length int) *big.Int {
		bytes := slices.Repeat([]byte{255}, length)
		if random.IntN(3) > 0 {
			for i := range bytes {
				bytes[i] = byte(random.Uint32())
			}
		}
		n := new(big.Int).SetBytes(bytes)
		return n.Mul(n, big.NewInt(random.Int64N(2)*2-1))
	}
	for _, sizes := range [][2]int{{0, 9}, {100, 100}, {1601, 1700}, {4096, 4104}, {2000, 50000}, {32768, 32768}, {40001, 35003}} {
		x, y := number(sizes[0]), number(sizes[1])
		require.Zero(t, new(big.Int).Mul(x, y).Cmp(MulInt(nil, x, y)), sizes)
		require.Zero(t, new(big.Int).Mul(x, x).Cmp(MulInt(nil, x, x)), sizes)
		require.Zero(t, new(big.Int).Mul(x, y).Cmp(mulInt(nil, x, y, false)), sizes)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	eachField(t, []uint64{1<<61 - 1}, func(b bench) {
		const n = 20000
		x, y, dst := b.poly(n), append(b.poly(n/2), 1), make([]uint64, 2*n-1)
		huge := new(big.Int).Lsh(big.NewInt(1), 64*n)
		for name, body := range map[string]func(*work.Meter){
			"PolyMul":    func(m *work.Meter) { b.PolyMul(m, dst, x, x) },
			"MatMul":     func(m *work.Meter) { b.MatMul(m, dst, x, x, 100, 100, 100) },
			"DivMod":     func(m *work.Meter) { b.DivMod(m, x, y) },
			"GCD":        func(m *work.Meter) { b.GCD(m, x, y) },
			"Resultant":  func(m *work.Meter) { b.Resultant(m, x, y) },
			"NewModulus": func(m *work.Meter) { b.NewModulus(m, y) },
			"MulInt":     func(m *work.Meter) { MulInt(m, huge, huge) },
		} {
			require.ErrorIs(b.t, work.Do(ctx, body), context.Canceled, name)
		}
	})
}
