package integer

import (
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// Divisors returns the positive divisors of n > 0 in ascending order.
func Divisors(ctx context.Context, n *big.Int) ([]*big.Int, error) {
	return run(ctx, func(m *work.Meter) []*big.Int {
		powers, count := factor(m, n), 1
		for _, f := range powers {
			count = work.Product(count, f.Exponent+1)
		}
		checkIntegers(m, count, n)
		divisors := append(make([]*big.Int, 0, count), big.NewInt(1))
		for _, f := range powers {
			for i := range len(divisors) * f.Exponent {
				divisors = append(divisors, mul(m, divisors[i], f.Prime))
			}
		}
		slices.SortFunc(divisors, func(a, b *big.Int) int {
			m.Tick(20)
			return a.Cmp(b)
		})
		return divisors
	}, n)
}

// EulerPhi counts the integers from 1 to n that are coprime to n > 0.
func EulerPhi(ctx context.Context, n *big.Int) (*big.Int, error) {
	return run(ctx, func(m *work.Meter) *big.Int {
		powers := factor(m, n)
		return product(m, 0, len(powers), func(i int) *big.Int { return powers[i].phi(m) })
	}, n)
}

func (f PrimePower) phi(m *work.Meter) *big.Int {
	return mul(m, pow(m, f.Prime, f.Exponent-1), plus(f.Prime, -1))
}

// phiFactors returns the factors of f.phi.
func (f PrimePower) phiFactors(m *work.Meter) []PrimePower {
	powers := factor(m, plus(f.Prime, -1))
	if f.Exponent > 1 {
		powers = append(powers, PrimePower{f.Prime, f.Exponent - 1})
	}
	return powers
}

// Moebius returns 0 if a square above 1 divides n > 0, and otherwise -1 to the
// number of primes in n.
func Moebius(ctx context.Context, n *big.Int) (int, error) {
	return run(ctx, func(m *work.Meter) int {
		powers := factor(m, n)
		if slices.ContainsFunc(powers, func(f PrimePower) bool { return f.Exponent > 1 }) {
			return 0
		}
		return 1 - len(powers)%2*2
	}, n)
}

// OrderMod returns the least k > 0 with a^k = 1 modulo a positive modulus, which
// must be coprime to a.
func OrderMod(ctx context.Context, a, modulus *big.Int) (*big.Int, error) {
	return run(ctx, func(m *work.Meter) *big.Int {
		requirePositive("the modulus", modulus)
		unit := new(big.Int).Mod(a, modulus)
		if !isOne(gcd(m, unit, modulus)) {
			work.Failf("%s has no order modulo %s: they are not coprime", brief(a), brief(modulus))
		}
		if modulus.IsUint64() {
			return fromWord(word.OrderMod(unit.Uint64(), modulus.Uint64()))
		}
		order := big.NewInt(1)
		for _, f := range factor(m, modulus) {
			local := f.order(m, unit)
			order = mul(m, order, quo(m, local, gcd(m, order, local)))
		}
		return order
	}, a, modulus)
}

// order returns the order of a unit modulo f.
func (f PrimePower) order(m *work.Meter, unit *big.Int) *big.Int {
	modulus, order := pow(m, f.Prime, f.Exponent), f.phi(m)
	for _, part := range f.phiFactors(m) {
		order = quo(m, order, pow(m, part.Prime, part.Exponent))
		for x := powMod(m, unit, order, modulus); !isOne(x); x = powMod(m, x, part.Prime, modulus) {
			order = mul(m, order, part.Prime)
		}
	}
	return order
}

// PrimitiveRoot returns the least generator of the units modulo a positive
// modulus. Only 1, 2, 4, p^k and 2*p^k have one, for an odd prime p; that of 1 is 0.
func PrimitiveRoot(ctx context.Context, modulus *big.Int) (*big.Int, error) {
	return run(ctx, func(m *work.Meter) *big.Int {
		requirePositive("the modulus", modulus)
		if modulus.Cmp(big.NewInt(4)) <= 0 {
			return plus(modulus, -1)
		}
		var f PrimePower
		twos := modulus.TrailingZeroBits()
		if twos <= 1 {
			f = asPrimePower(m, new(big.Int).Rsh(modulus, twos))
		}
		if f.Prime == nil {
			work.Failf("there is no primitive root modulo %s: it is not 1, 2, 4, p^k or 2*p^k for an odd prime p", brief(modulus))
		}
		// A generator modulo p^2 is one modulo every higher power.
		f.Exponent = min(f.Exponent, 2)
		power, phi, parts := pow(m, f.Prime, f.Exponent), f.phi(m), f.phiFactors(m)
		for g := big.NewInt(2); ; g = plus(g, 1) {
			fallsShort := func(part PrimePower) bool { return isOne(powMod(m, g, quo(m, phi, part.Prime), power)) }
			if isOne(gcd(m, g, modulus)) && !slices.ContainsFunc(parts, fallsShort) {
				return g
			}
		}
	}, modulus)
}
