package word

import (
	"math/bits"
	"slices"
)

// A SmallPower is Prime^Exponent.
type SmallPower struct {
	Prime    uint64
	Exponent int
}

// trialPrimes are divided out first; nextPrime is the prime that follows them.
var trialPrimes = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61}

const nextPrime = 67

// IsPrime reports whether n is prime. The answer is proven.
func IsPrime(n uint64) bool {
	for _, p := range trialPrimes {
		if n%p == 0 {
			return n == p
		}
	}
	if n < nextPrime*nextPrime {
		return n > 1
	}
	// No composite below 2^64 is a strong pseudoprime to the first 12 primes,
	// and none below 3215031751 to the first 4.
	bases := trialPrimes[:12]
	if n < 3215031751 {
		bases = bases[:4]
	}
	ring := montgomery{n, Inverse(n)}
	return !slices.ContainsFunc(bases, ring.provesComposite)
}

// provesComposite runs one round of the Miller-Rabin test.
func (r montgomery) provesComposite(base uint64) bool {
	one := -r.n % r.n
	twos := bits.TrailingZeros64(r.n - 1)
	x, square := one, MulMod(base, one, r.n)
	for e := (r.n - 1) >> twos; e != 0; e >>= 1 {
		if e&1 == 1 {
			x = r.mul(x, square)
		}
		square = r.mul(square, square)
	}
	if x == one {
		return false
	}
	for range twos {
		if x == r.n-one {
			return false
		}
		x = r.mul(x, x)
	}
	return true
}

// Factor returns the prime powers of n in ascending order; 0 and 1 have none.
func Factor(n uint64) []SmallPower {
	if n == 0 {
		return nil
	}
	primes := make([]uint64, 0, 64)
	for _, p := range trialPrimes {
		for ; n%p == 0; n /= p {
			primes = append(primes, p)
		}
	}
	primes = appendPrimes(primes, n)
	slices.Sort(primes)
	var powers []SmallPower
	for i, p := range primes {
		if i == 0 || p != primes[i-1] {
			powers = append(powers, SmallPower{Prime: p})
		}
		powers[len(powers)-1].Exponent++
	}
	return powers
}

// appendPrimes appends the prime factors of an odd n, with repeats.
func appendPrimes(primes []uint64, n uint64) []uint64 {
	if n == 1 {
		return primes
	}
	if IsPrime(n) {
		return append(primes, n)
	}
	ring, divisor := montgomery{n, Inverse(n)}, n
	for shift := uint64(1); divisor == n; shift++ {
		divisor = ring.rho(shift)
	}
	return appendPrimes(appendPrimes(primes, divisor), n/divisor)
}

// rho walks x -> x^2 - shift with Brent's cycle search. It returns a divisor of
// n above 1, which is n itself when the walk closes modulo every prime at once.
func (r montgomery) rho(shift uint64) uint64 {
	const batch = 128
	step := func(x uint64) uint64 { return r.sub(r.mul(x, x), shift) }
	y := uint64(2)
	for length := 8; ; length *= 2 {
		anchor := y
		for done := 0; done < length; done += batch {
			start, product := y, uint64(1)
			for range min(batch, length) {
				y = step(y)
				product = r.mul(product, r.sub(anchor, y))
			}
			divisor := GCD(product, r.n)
			if divisor == r.n {
				for divisor = 1; divisor == 1; divisor = GCD(r.sub(anchor, start), r.n) {
					start = step(start)
				}
			}
			if divisor != 1 {
				return divisor
			}
		}
	}
}

// Divisors returns the positive divisors of n in ascending order; 0 has none.
func Divisors(n uint64) []uint64 {
	if n == 0 {
		return nil
	}
	divisors := []uint64{1}
	for _, f := range Factor(n) {
		for i := range len(divisors) * f.Exponent {
			divisors = append(divisors, divisors[i]*f.Prime)
		}
	}
	slices.Sort(divisors)
	return divisors
}

// PrimePower returns q as a power of a prime, if it is one.
func PrimePower(q uint64) (SmallPower, bool) {
	if powers := Factor(q); len(powers) == 1 {
		return powers[0], true
	}
	return SmallPower{}, false
}

// Totient returns Euler's function of n >= 1.
func Totient(n uint64) uint64 {
	for _, power := range Factor(n) {
		n -= n / power.Prime
	}
	return n
}
