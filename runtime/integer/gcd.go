package integer

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	// unbrokenGCDBits is the longest input on which math/big's GCD is brief.
	unbrokenGCDBits = 1 << 16
	// leadingBits is how much of two longer numbers guides one round of reduction.
	leadingBits = 1 << 14
)

// GCD returns the greatest common divisor of a and b, which is never negative.
func GCD(ctx context.Context, a, b *big.Int) (*big.Int, error) {
	return run(ctx, func(m *work.Meter) *big.Int { return gcd(m, a, b) }, a, b)
}

// XGCD returns g = GCD(a, b) and the small x and y with a*x + b*y = g that
// Euclid's algorithm gives.
func XGCD(ctx context.Context, a, b *big.Int) (g, x, y *big.Int, err error) {
	y, err = run(ctx, func(m *work.Meter) *big.Int {
		if g, x = bezout(m, a, b); b.Sign() == 0 {
			return new(big.Int)
		}
		return quo(m, new(big.Int).Sub(g, mul(m, a, x)), b)
	}, a, b)
	if err != nil {
		return nil, nil, nil, err
	}
	return g, x, y, nil
}

func gcd(m *work.Meter, a, b *big.Int) *big.Int {
	if a.IsUint64() && b.IsUint64() {
		return fromWord(word.GCD(a.Uint64(), b.Uint64()))
	}
	values := pair{a, b}
	if values.long() {
		values, _ = shorten(m, values, pair{new(big.Int), new(big.Int)})
	}
	m.Tick(20 * mulCost(a))
	return new(big.Int).GCD(nil, nil, values[0], values[1])
}

// bezout returns g = gcd(a, b) and the x nearest zero with a*x = g modulo b.
func bezout(m *work.Meter, a, b *big.Int) (g, x *big.Int) {
	m.Tick(20 * mulCost(b))
	x = new(big.Int)
	values := pair{a, b}
	if !values.long() {
		return new(big.Int).GCD(x, nil, a, b), x
	}
	values, cofactors := shorten(m, values, pair{big.NewInt(1), new(big.Int)})
	y := new(big.Int)
	g = new(big.Int).GCD(x, y, values[0], values[1])
	period := quo(m, new(big.Int).Abs(b), g)
	x.Mod(cofactors.dot(m, x, y), period)
	if new(big.Int).Lsh(x, 1).Cmp(period) > 0 {
		x.Sub(x, period)
	}
	return g, x
}

// A pair is two successive terms of a sequence in Euclid's algorithm.
type pair [2]*big.Int

func (p pair) long() bool { return min(p[0].BitLen(), p[1].BitLen()) > unbrokenGCDBits }

func (p pair) dot(m *work.Meter, x, y *big.Int) *big.Int {
	return new(big.Int).Add(mul(m, p[0], x), mul(m, p[1], y))
}

// next takes one step with the given quotient.
func (p pair) next(m *work.Meter, quotient *big.Int) pair {
	term := mul(m, quotient, p[1])
	return pair{p[1], term.Sub(p[0], term)}
}

// shorten applies the same unimodular steps to values and cofactors until one
// value is short. A wrong quotient from the leading bits costs only time.
func shorten(m *work.Meter, values, cofactors pair) (pair, pair) {
	for values.long() {
		shift := uint(max(values[0].BitLen(), values[1].BitLen()) - leadingBits)
		top := pair{new(big.Int).Rsh(values[0], shift), new(big.Int).Rsh(values[1], shift)}
		x, y := pair{big.NewInt(1), new(big.Int)}, pair{new(big.Int), big.NewInt(1)}
		for top[1].BitLen() > leadingBits/2+64 {
			quotient := quo(m, top[0], top[1])
			top, x, y = top.next(m, quotient), x.next(m, quotient), y.next(m, quotient)
		}
		values = pair{values.dot(m, x[0], y[0]), values.dot(m, x[1], y[1])}
		cofactors = pair{cofactors.dot(m, x[0], y[0]), cofactors.dot(m, x[1], y[1])}
		if values[1].Sign() != 0 {
			quotient := quo(m, values[0], values[1])
			values, cofactors = values.next(m, quotient), cofactors.next(m, quotient)
		}
	}
	return values, cofactors
}

// Jacobi returns the Jacobi symbol of a over an odd positive modulus.
func Jacobi(ctx context.Context, a, modulus *big.Int) (int, error) {
	return run(ctx, func(m *work.Meter) int {
		if modulus.Sign() <= 0 || modulus.Bit(0) == 0 {
			work.Failf("the modulus must be odd and positive, not %s", brief(modulus))
		}
		return jacobi(m, a, modulus)
	}, a, modulus)
}

func jacobi(m *work.Meter, a, n *big.Int) int {
	a, n = clone(a), clone(n)
	symbol := 1
	for !isOne(n) {
		m.Tick(mulCost(n))
		if a.Mod(a, n).Sign() == 0 {
			return 0
		}
		twos := a.TrailingZeroBits()
		a.Rsh(a, twos)
		if twos&(n.Bit(1)^n.Bit(2))^a.Bit(1)&n.Bit(1) == 1 {
			symbol = -symbol
		}
		a, n = n, a
	}
	return symbol
}
