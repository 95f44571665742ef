package integer

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// requireFactors relies on a factorization into ascending primes being unique.
func requireFactors(t *testing.T, n *big.Int, powers []PrimePower) {
	t.Helper()
	total, previous := num(1), num(1)
	for _, f := range powers {
		require.True(t, f.Prime.Cmp(previous) > 0 && f.Exponent > 0 && f.Prime.ProbablyPrime(0), "%d: %v", n, powers)
		total.Mul(total, new(big.Int).Exp(f.Prime, num(f.Exponent), nil))
		previous = f.Prime
	}
	requireSame(t, n, total)
}

func TestFactorRandomProducts(t *testing.T) {
	random := seeded()
	for i := range 60 {
		n := num(1)
		for range 1 + i%4 {
			n.Mul(n, pow(nil, primeFrom(draw(random, 2+random.IntN(38))), 1+random.IntN(5)/3))
		}
		if i%3 == 0 {
			n.Mul(n, primeFrom(draw(random, 100)))
		}
		n = pow(nil, n, 1+i%5/4*5)
		requireFactors(t, n, work.Must(Factor(task.WithThreads(t.Context(), 1+i%3), n)))
	}
}

func TestFactorManyPrimesThatFallTogether(t *testing.T) {
	primes := work.Must(Primes(t.Context(), num(tableBound), num(tableBound+300)))
	n := product(nil, 0, len(primes), func(i int) *big.Int { return primes[i] })
	requireFactors(t, n, work.Must(Factor(t.Context(), n)))
}

func TestFactorSplitsBinomials(t *testing.T) {
	// Without algebra the first two leave composites that take far more work.
	for _, n := range []*big.Int{near(2, 214, 1), near(2, 254, -1), near(10, 60, 1), near(6, 48, -1), near(3, 81, 1), near(2, 64, 0), near(2, 64, 1)} {
		requireFactors(t, n, work.Must(Factor(endsAfter(t, 20_000), n)))
	}
}

func TestFactorPowerMinusOne(t *testing.T) {
	for q, largest := range map[int]int{2: 100, 3: 50, 4: 50, 9: 24, 10: 24, 65537: 6} {
		for n := 1; n <= largest; n++ {
			requireFactors(t, near(q, n, -1), work.Must(FactorPowerMinusOne(t.Context(), num(q), n, nil)))
		}
	}
}

func TestKnownDivisorsSaveTheSearch(t *testing.T) {
	known := []*big.Int{num(0), num(1), num(15), near(2, 293, -1), parse("40122362455616221971122353")}
	requireFactors(t, near(2, 293, -1), work.Must(FactorPowerMinusOne(endsAfter(t, 300), num(2), 293, known)))
	// The part is now cached, so Factor needs no hint.
	requireFactors(t, near(2, 293, -1), work.Must(Factor(endsAfter(t, 300), near(2, 293, -1))))
}

func TestAurifeuilleanHintSplitsTheValue(t *testing.T) {
	for order := 28; order < 600; order += 8 {
		value := cyclotomicValue(nil, num(2), order)
		half := gcd(nil, value, hints(num(2), order)[0])
		assert.InDelta(t, value.BitLen()/2, half.BitLen(), 3, order)
	}
}

func TestCacheDropsTheOldest(t *testing.T) {
	c := cache{capacity: 3 * entrySize("n", factorWord(2))}
	for _, p := range []int{2, 3, 3, 5, 7} {
		c.put(num(p), factorWord(uint64(p)))
	}
	c.put(near(2, 9000, 0), []PrimePower{{num(2), 9000}})
	for p, want := range map[int]bool{2: false, 3: true, 5: true, 7: true} {
		_, ok := c.get(num(p))
		assert.Equal(t, want, ok, p)
	}
	assert.Len(t, c.entries, 3)
}

func TestRingAgreesWithBigIntegers(t *testing.T) {
	random := seeded()
	for _, length := range []int{5, 64, 65, 127, 128, 129, 191, 192, 193, 255, 256, 257, 320, 576} {
		drawn := draw(random, length)
		for _, n := range []*big.Int{near(2, length, -1), near(2, length-1, 1), drawn.SetBit(drawn, 0, 1)} {
			r := newRing(nil, n)
			values := []*big.Int{num(0), num(1), num(-1), draw(random, length), draw(random, length), draw(random, length)}
			for i := range len(values) * len(values) {
				a, b := values[i/len(values)], values[i%len(values)]
				for want, operation := range map[*big.Int]func(z, x, y limbs){
					new(big.Int).Mul(a, b): r.mul, new(big.Int).Add(a, b): r.add, new(big.Int).Sub(a, b): r.sub,
				} {
					z := r.from(a)
					operation(z, z, r.from(b))
					require.Equal(t, r.from(want), z, "%d and %d modulo %d", a, b, n)
				}
			}
			x := r.from(drawn)
			assert.Zero(t, testing.AllocsPerRun(2, func() { r.mul(x, x, x) }))
		}
	}
}

// TestSecondStageReachesEveryPrime gives p - 1 one prime above the first bound.
func TestSecondStageReachesEveryPrime(t *testing.T) {
	for _, bound := range []int{400, 5000} {
		plan, primes := newPlan(nil, bound), primesBelow(nil, bound*stageRatio)
		primes = primes[len(primesBelow(nil, bound)):]
		for i := range 21 {
			large := uint64(primes[i*(len(primes)-1)/20])
			p := 2*large + 1
			for !word.IsPrime(p) {
				p += 2 * large
			}
			r := newRing(nil, mul(nil, fromWord(p), near(10, 30, 57)))
			g, start := newUnits(r)
			requireSame(t, fromWord(p), plan.search(r, g, start), large)
		}
	}
}

// TestCurveOrder counts points by brute force: Suyama's orders are multiples of 12.
func TestCurveOrder(t *testing.T) {
	const p = 10007
	r := newRing(nil, num(p))
	for sigma := int64(6); sigma < 12; sigma++ {
		g, start, divisor := newCurve(r, sigma)
		require.Nil(t, divisor)
		plain := func(x limbs) int64 {
			y := r.zero()
			r.mul(y, x, limbs{1, 0, 0, 0})
			return int64(y[0])
		}
		require.Nil(t, r.normalize(start))
		a := 4*plain(g.(*curve).a24) - 2
		symbol := func(x int64) int { return big.Jacobi(big.NewInt(x*(x*x+a*x+1)), num(p)) }
		order := p + 1
		for x := range int64(p) {
			order += symbol(x) * symbol(plain(start.x))
		}
		assert.Zero(t, order%12)
		infinity, next := ladder(g, start, num(order))
		assert.Equal(t, r.zero(), infinity.z)
		require.Nil(t, r.normalize(next))
		assert.Equal(t, start, next)
	}
}

func BenchmarkCurve(b *testing.B) {
	for _, length := range []int{128, 192, 256, 512} {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			r, plan := newRing(nil, primeFrom(draw(seeded(), length))), newPlan(nil, 11_000)
			for b.Loop() {
				tryCurve(r, plan, 0)
			}
		})
	}
}
