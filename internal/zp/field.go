// Package zp does arithmetic modulo an odd prime p below 2^64: on scalars,
// vectors, matrices, polynomials and residues modulo a polynomial.
//
// A coefficient is one uint64 in [0, p), and a polynomial lists its constant
// term first. Inputs may have leading zeros and are never modified; returned
// polynomials are fresh and have no leading zeros. Everything is safe for
// concurrent use.
package zp

import "math/bits"

// A Field is the integers modulo an odd prime.
type Field struct {
	p uint64
	// normal is p << shift with its top bit set, and reciprocal is
	// (2^128-1)/normal - 2^64. They replace division by two multiplications.
	normal, reciprocal uint64
	shift              uint
	// barrett is 2^64/p, for reducing a single word.
	barrett uint64
}

// New returns the field of p elements. It builds no tables.
func New(p uint64) *Field {
	shift := uint(bits.LeadingZeros64(p))
	f := &Field{p: p, normal: p << shift, shift: shift}
	f.reciprocal, _ = bits.Div64(^f.normal, ^uint64(0), f.normal)
	f.barrett = ^uint64(0) / p
	return f
}

// P returns the prime.
func (f *Field) P() uint64 { return f.p }

// Add returns a + b.
func (f *Field) Add(a, b uint64) uint64 { return subMod(a, f.p-b, f.p) }

// Sub returns a - b.
func (f *Field) Sub(a, b uint64) uint64 { return subMod(a, b, f.p) }

// Neg returns -a.
func (f *Field) Neg(a uint64) uint64 { return subMod(0, a, f.p) }

// subMod returns a - b, plus p if that is negative, without a branch.
func subMod(a, b, p uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + p&-borrow
}

// Reduce returns a modulo p for any word a.
func (f *Field) Reduce(a uint64) uint64 {
	quotient, _ := bits.Mul64(a, f.barrett)
	return subMod(a-quotient*f.p, f.p, f.p)
}

// Mul returns a * b.
func (f *Field) Mul(a, b uint64) uint64 {
	if f.shift >= 32 {
		return f.Reduce(a * b)
	}
	shift := f.shift & 63
	_, remainder := f.divideNormal(bits.Mul64(a<<shift, b))
	return remainder >> shift
}

// divideNormal divides high*2^64 + low by f.normal, which must exceed high.
func (f *Field) divideNormal(high, low uint64) (quotient, remainder uint64) {
	quotient, fraction := bits.Mul64(high, f.reciprocal)
	fraction, carry := bits.Add64(fraction, low, 0)
	quotient += high + carry + 1
	remainder = low - quotient*f.normal
	_, over := bits.Sub64(fraction, remainder, 0)
	quotient -= over
	remainder += f.normal & -over
	if remainder >= f.normal {
		return quotient + 1, remainder - f.normal
	}
	return quotient, remainder
}

// Pow returns a^e, where 0^0 is 1.
func (f *Field) Pow(a, e uint64) uint64 {
	power := uint64(1)
	for ; e != 0; e >>= 1 {
		if e&1 != 0 {
			power = f.Mul(power, a)
		}
		a = f.Mul(a, a)
	}
	return power
}

// Inv returns 1/a for nonzero a.
func (f *Field) Inv(a uint64) uint64 {
	// The cofactors alternate in sign, so only their sizes are kept.
	b, u, v := f.p, uint64(1), uint64(0)
	for a > 1 {
		b, v = b%a, v+b/a*u
		if b <= 1 {
			return f.p - v
		}
		a, u = a%b, u+a/b*v
	}
	return u
}
