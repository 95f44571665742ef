package integer

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	// trialBits bounds the primes that smallDivisor tries.
	trialBits = 10
	// unbrokenPrimeBits is the longest input on which math/big's test is brief.
	unbrokenPrimeBits = 2048
)

// IsPrime reports whether n is prime.
func IsPrime(ctx context.Context, n *big.Int) (bool, error) {
	return run(ctx, func(m *work.Meter) bool { return isPrime(m, n) }, n)
}

func isPrime(m *work.Meter, n *big.Int) bool {
	switch {
	case n.Sign() < 0:
		return false
	case n.IsUint64():
		m.Tick(1000)
		return word.IsPrime(n.Uint64())
	case n.BitLen() <= unbrokenPrimeBits:
		m.Tick(n.BitLen() * mulCost(n))
		return n.ProbablyPrime(0)
	}
	return smallDivisor(m, n) == 0 && passesMillerRabin(m, n) && passesLucas(m, n)
}

// smallDivisor returns the least prime below 2^trialBits that divides n, or 0.
func smallDivisor(m *work.Meter, n *big.Int) uint64 {
	for _, p := range primesBelow(m, 1<<trialBits) {
		if residue(m, n, uint(p)) == 0 {
			return uint64(p)
		}
	}
	return 0
}

// passesMillerRabin reports whether an odd n > 2 is a strong probable prime to base 2.
func passesMillerRabin(m *work.Meter, n *big.Int) bool {
	minusOne := plus(n, -1)
	twos := minusOne.TrailingZeroBits()
	x := powMod(m, big.NewInt(2), new(big.Int).Rsh(minusOne, twos), n)
	if isOne(x) {
		return true
	}
	for range twos {
		if x.Cmp(minusOne) == 0 {
			return true
		}
		x = mulMod(m, x, x, n)
	}
	return false
}

// passesLucas reports whether an odd n > 2 is an extra strong Lucas probable
// prime, for Q = 1 and the least P > 2 whose discriminant has Jacobi symbol -1.
func passesLucas(m *work.Meter, n *big.Int) bool {
	if r := root(m, n, 2); mul(m, r, r).Cmp(n) == 0 {
		return false // A square has no such P.
	}
	two, p := big.NewInt(2), big.NewInt(3)
	for ; ; p = plus(p, 1) {
		symbol := jacobi(m, plus(mul(m, p, p), -4), n)
		if symbol == 0 { // n shares a factor with P + 2.
			return n.Cmp(plus(p, 2)) == 0
		}
		if symbol < 0 {
			break
		}
	}
	mulSub := func(a, b, c *big.Int) *big.Int {
		result := mul(m, a, b)
		return result.Mod(result.Sub(result, c), n)
	}
	index := plus(n, 1)
	twos := int(index.TrailingZeroBits())
	v, next := two, p
	for i := index.BitLen() - 1; i >= twos; i-- {
		if index.Bit(i) == 1 {
			v, next = mulSub(v, next, p), mulSub(next, next, two)
		} else {
			v, next = mulSub(v, v, two), mulSub(v, next, p)
		}
	}
	// U(k) vanishes just when P*V(k) = 2*V(k+1).
	if (v.Cmp(two) == 0 || plus(v, 2).Cmp(n) == 0) && mulSub(p, v, mul(m, two, next)).Sign() == 0 {
		return true
	}
	for range twos - 1 {
		if v.Sign() == 0 {
			return true
		}
		v = mulSub(v, v, two)
	}
	return false
}
