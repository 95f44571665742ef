// Package word is number theory on integers below 2^64. Every call ends within
// milliseconds, so none takes a context.
package word

import "math/bits"

// GCD returns the greatest common divisor of a and b.
func GCD(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// MulMod returns a*b modulo m, for any a and b and m > 0.
func MulMod(a, b, m uint64) uint64 {
	high, low := bits.Mul64(a, b)
	if high >= m {
		high %= m
	}
	_, rest := bits.Div64(high, low, m)
	return rest
}

// PowMod returns a^e modulo m, for m > 0.
func PowMod(a, e, m uint64) uint64 {
	power := 1 % m
	for ; e != 0; e >>= 1 {
		if e&1 == 1 {
			power = MulMod(power, a, m)
		}
		a = MulMod(a, a, m)
	}
	return power
}

// OrderMod returns the multiplicative order of a modulo m. It returns 0 when m
// is 0 or shares a factor with a.
func OrderMod(a, m uint64) uint64 {
	if m == 0 || GCD(a, m) != 1 {
		return 0
	}
	order := m
	for _, f := range Factor(m) {
		order -= order / f.Prime
	}
	for _, f := range Factor(order) {
		for order%f.Prime == 0 && PowMod(a, order/f.Prime, m) == 1 {
			order /= f.Prime
		}
	}
	return order
}

// Inverse returns the inverse of an odd n modulo 2^64.
func Inverse(n uint64) uint64 {
	inverse := n // Right to 3 bits; each Newton step doubles that.
	for range 5 {
		inverse *= 2 - n*inverse
	}
	return inverse
}

// montgomery multiplies modulo an odd n without dividing.
type montgomery struct{ n, inverse uint64 }

// mul returns a*b/2^64 modulo n, for a < n.
func (r montgomery) mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	excess, _ := bits.Mul64(low*r.inverse, r.n)
	return r.sub(high, excess)
}

func (r montgomery) sub(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + r.n&-borrow
}
