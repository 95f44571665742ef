package zp

import "math/bits"

// A Field is the integers modulo an odd prime.
type Field struct {
	p uint64
	// normal is p << shift with its top bit set, and inverse is
	// (2^128-1)/normal - 2^64. They replace division by two multiplications.
	normal, inverse uint64
	shift           uint
	// barrett is 2^64/p, for reducing a single word.
	barrett uint64
	// limbs holds 1, 2^52 and 2^104, the weights of the vector kernels' sums.
	limbs [3]multiplier
	// This many products, and one more, add up within 32, 52 and 64 bits.
	terms32, terms52, terms64 int
	// vector selects the assembly kernels.
	vector bool
}

// limbBits is the width of the vector unit's multiplier.
const limbBits = 52

// A multiplier is a constant with its companion value*2^52/p, which gives the
// quotient of a product to within one in a single multiplication.
type multiplier struct{ value, companion uint64 }

func (f *Field) multiplier(value uint64) multiplier {
	scaled := value << f.shift
	companion, _ := f.divideNormal(scaled>>(64-limbBits), scaled<<limbBits)
	return multiplier{value, companion}
}

// New returns the field of p elements. It builds no tables.
func New(p uint64) *Field {
	shift := uint(bits.LeadingZeros64(p))
	f := &Field{p: p, normal: p << shift, shift: shift, vector: hasVector}
	f.inverse, _ = bits.Div64(^f.normal, ^uint64(0), f.normal)
	f.barrett = ^uint64(0) / p
	limb := f.Reduce(1 << limbBits)
	f.limbs = [3]multiplier{f.multiplier(1), f.multiplier(limb), f.multiplier(f.Mul(limb, limb))}
	terms := func(width int) int {
		if shift < 32 {
			return -1
		}
		return int(min(^uint64(0)>>(64-width)/((p-1)*(p-1)), 1<<30)) - 1
	}
	f.terms32, f.terms52, f.terms64 = terms(32), terms(limbBits), terms(64)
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
	quotient, fraction := bits.Mul64(high, f.inverse)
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

// A wideSum is an unreduced sum of products.
type wideSum struct{ low, high, top uint64 }

func (s wideSum) plus(a, b uint64) wideSum {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(s.low, low, 0)
	high, carry = bits.Add64(s.high, high, carry)
	top, _ := bits.Add64(s.top, 0, carry)
	return wideSum{low, high, top}
}

func (f *Field) reduceWide(s wideSum) uint64 {
	if s.top != 0 || s.high >= f.p {
		s.high = f.reduceDouble(f.Reduce(s.top), s.high)
	}
	return f.reduceDouble(s.high, s.low)
}

// reduceDouble reduces high*2^64 + low, where high is below p.
func (f *Field) reduceDouble(high, low uint64) uint64 {
	shift := f.shift & 63
	_, remainder := f.divideNormal(high<<shift|low>>1>>(63-shift), low<<shift)
	return remainder >> shift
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

// vectorSums reports whether the assembly sums of products apply: their
// reduction needs 2p to fit a word.
func (f *Field) vectorSums() bool { return f.vector && f.shift > 0 }
