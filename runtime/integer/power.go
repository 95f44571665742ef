package integer

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// unbrokenWork is the most nanoseconds, roughly, handed to math/big in one call.
const unbrokenWork = 50_000_000

// Pow returns a^e for e >= 0.
func Pow(ctx context.Context, a, e *big.Int) (*big.Int, error) {
	return run(ctx, func(m *work.Meter) *big.Int {
		if e.Sign() < 0 {
			work.Failf("an integer has no power with a negative exponent")
		}
		if a.BitLen() <= 1 && e.Sign() > 0 {
			return pow(m, a, 2-int(e.Bit(0)))
		}
		return checkedPow(m, a, work.Size(e))
	}, a, e)
}

// checkedPow is pow under the limit on integers.
func checkedPow(m *work.Meter, a *big.Int, e int) *big.Int {
	if a.Sign() != 0 {
		m.CheckBits(estimate(log2(a) * float64(e)))
	}
	power := pow(m, a, e)
	m.CheckBits(power.BitLen()) // The estimate may be a bit short.
	return power
}

func pow(m *work.Meter, a *big.Int, e int) *big.Int {
	twos := a.TrailingZeroBits()
	odd, power := new(big.Int).Rsh(a, twos), big.NewInt(1)
	for i := bits.Len(uint(e)) - 1; i >= 0; i-- {
		if power = mul(m, power, power); e>>i&1 == 1 {
			power = mul(m, power, odd)
		}
	}
	return power.Lsh(power, twos*uint(e))
}

// PowMod returns a^e modulo a positive modulus, from 0 to modulus - 1. A
// negative e raises the inverse of a.
func PowMod(ctx context.Context, a, e, modulus *big.Int) (*big.Int, error) {
	return run(ctx, func(m *work.Meter) *big.Int {
		requirePositive("the modulus", modulus)
		base := new(big.Int).Mod(a, modulus)
		if e.Sign() < 0 {
			var common *big.Int
			if common, base = bezout(m, base, modulus); !isOne(common) {
				work.Failf("%s is not invertible modulo %s", brief(a), brief(modulus))
			}
			base.Mod(base, modulus)
		}
		return powMod(m, base, new(big.Int).Abs(e), modulus)
	}, a, e, modulus)
}

// powMod needs a, e >= 0 and n > 0.
func powMod(m *work.Meter, a, e, n *big.Int) *big.Int {
	cost := work.Product(2*mulCost(n), e.BitLen())
	switch {
	case cost > unbrokenWork:
		return powModInSteps(m, a, e, n)
	case a.IsUint64() && e.IsUint64() && n.IsUint64():
		m.Tick(cost)
		return fromWord(word.PowMod(a.Uint64(), e.Uint64(), n.Uint64()))
	}
	m.Tick(cost)
	return new(big.Int).Exp(a, e, n)
}

func powModInSteps(m *work.Meter, a, e, n *big.Int) *big.Int {
	const window = 4
	var table [1 << window]*big.Int
	table[0] = new(big.Int).Mod(big.NewInt(1), n)
	for i := 1; i < len(table); i++ {
		table[i] = mulMod(m, table[i-1], a, n)
	}
	power := table[0]
	for i := (e.BitLen()+window-1)/window*window - 1; i >= 0; {
		var digit uint
		for range window {
			power = mulMod(m, power, power, n)
			digit = digit<<1 | e.Bit(i)
			i--
		}
		power = mulMod(m, power, table[digit], n)
	}
	return power
}

func mulMod(m *work.Meter, a, b, n *big.Int) *big.Int {
	product := mul(m, a, b)
	return product.Mod(product, n)
}

// Sqrt returns the square root of n >= 0, rounded down.
func Sqrt(ctx context.Context, n *big.Int) (*big.Int, error) {
	return run(ctx, func(m *work.Meter) *big.Int {
		if n.Sign() < 0 {
			work.Failf("a negative integer has no square root")
		}
		return root(m, n, 2)
	}, n)
}

// root returns the k-th root of n >= 0, rounded down.
func root(m *work.Meter, n *big.Int, k int) *big.Int {
	if n.Sign() == 0 {
		return new(big.Int)
	}
	// Newton's method descends to the root from any start above it, and the
	// root of the top half of n is a start with half of the bits right.
	var x *big.Int
	if size := n.BitLen() / k; size <= 40 {
		x = fromWord(uint64(math.Exp2(log2(n)/float64(k))) + 2)
	} else {
		x = plus(root(m, new(big.Int).Rsh(n, uint(size/2*k)), k), 1)
		x.Lsh(x, uint(size/2))
	}
	for {
		next := quo(m, n, pow(m, x, k-1))
		if next.Cmp(x) >= 0 {
			return x
		}
		next.Add(next, mul(m, x, big.NewInt(int64(k-1))))
		x = next.Quo(next, big.NewInt(int64(k)))
	}
}

// divideOut returns n without its factors d > 1, and how many there were.
func divideOut(m *work.Meter, n, d *big.Int) (rest *big.Int, count int) {
	m.Tick(mulCost(n))
	quotient, remainder := new(big.Int).QuoRem(n, d, new(big.Int))
	if remainder.Sign() != 0 {
		return n, 0
	}
	rest, pairs := divideOut(m, quotient, mul(m, d, d))
	m.Tick(mulCost(rest))
	if quotient, _ = new(big.Int).QuoRem(rest, d, remainder); remainder.Sign() == 0 {
		return quotient, 2*pairs + 2
	}
	return rest, 2*pairs + 1
}

// perfectPower writes n > 1 as base^exponent with the least base.
func perfectPower(m *work.Meter, n *big.Int) (base *big.Int, exponent int) {
	// The exponent divides that of any prime in n; 0 stands for none known.
	multiple, largest := 0, n.BitLen()/trialBits
	if p := smallDivisor(m, n); p != 0 {
		_, multiple = divideOut(m, n, fromWord(p))
		largest = multiple
	}
	base, exponent = n, 1
	for _, prime := range primesBelow(m, largest+1) {
		k := int(prime)
		for k < base.BitLen() && multiple%k == 0 && mayBePower(m, base, k) {
			candidate := root(m, base, k)
			if pow(m, candidate, k).Cmp(base) != 0 {
				break
			}
			base, exponent = candidate, exponent*k
		}
	}
	return base, exponent
}

// mayBePower checks that n is a k-th power modulo a few primes, which is far
// cheaper than taking a root.
func mayBePower(m *work.Meter, n *big.Int, k int) bool {
	step := 2 * uint64(k)
	for p, tried := step+1, 0; tried < 4 && p <= math.MaxUint; p += step {
		if !word.IsPrime(p) {
			continue
		}
		tried++
		if word.PowMod(uint64(residue(m, n, uint(p))), (p-1)/uint64(k), p) > 1 {
			return false
		}
	}
	return true
}

// AsPrimePower returns q as a power of a prime, if it is one. It takes roots
// and never factors.
func AsPrimePower(ctx context.Context, q *big.Int) (PrimePower, bool, error) {
	power, err := run(ctx, func(m *work.Meter) PrimePower { return asPrimePower(m, q) }, q)
	return power, power.Prime != nil, err
}

// asPrimePower returns the zero PrimePower unless q is one.
func asPrimePower(m *work.Meter, q *big.Int) PrimePower {
	if q.Sign() <= 0 || isOne(q) {
		return PrimePower{}
	}
	if q.IsUint64() && word.IsPrime(q.Uint64()) {
		return PrimePower{clone(q), 1}
	}
	if base, exponent := perfectPower(m, q); isPrime(m, base) {
		return PrimePower{clone(base), exponent}
	}
	return PrimePower{}
}
