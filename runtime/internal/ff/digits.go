package ff

import (
	"math/big"
	"math/rand/v2"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/internal/zp"
)

// intPower returns base^n in steps that can be cancelled.
func intPower(m *work.Meter, base *big.Int, n int) *big.Int {
	if n == 0 {
		return big.NewInt(1)
	}
	half := intPower(m, base, n/2)
	power := zp.MulInt(m, half, half)
	if n%2 == 1 {
		return zp.MulInt(m, power, base)
	}
	return power
}

// Integer returns the element 1 + ... + 1 with n terms.
func (f *Field) Integer(n *big.Int) Elem {
	x := f.Zero()
	storeInt(x[:f.prime.words], new(big.Int).Mod(n, f.prime.order))
	return x
}

// Small is Integer for a machine integer.
func (f *Field) Small(n int) Elem {
	x := f.Zero()
	f.SetSmall(x, int64(n))
	return x
}

// SetSmall sets x, which is zero, to the integer n.
func (f *Field) SetSmall(x Elem, n int64) {
	switch {
	case f.even:
		x[0] = uint64(n & 1)
	case f.zp == nil:
		copy(x, f.Integer(big.NewInt(n)))
	case n < 0:
		x[0] = f.zp.Neg(f.zp.Reduce(uint64(-n)))
	default:
		x[0] = f.zp.Reduce(uint64(n))
	}
}

// ToInt reads the coefficients of x as digits.
func (f *Field) ToInt(m *work.Meter, x Elem) *big.Int {
	if f.IsPrime() {
		return loadInt(new(big.Int), x)
	}
	return f.k.VecToInt(m, x, f.n)
}

// FromInt is the inverse of ToInt, for 0 <= digits < the order.
func (f *Field) FromInt(m *work.Meter, digits *big.Int) Elem {
	if f.IsPrime() {
		x := f.Zero()
		storeInt(x, digits)
		return x
	}
	return f.k.VecFromInt(m, digits, f.n)
}

// radixPowers returns q, q^2, q^4, ..., enough to halve a number of n digits.
func (f *Field) radixPowers(m *work.Meter, n int) []*big.Int {
	powers := []*big.Int{f.order}
	for 1<<len(powers) < n {
		last := powers[len(powers)-1]
		powers = append(powers, zp.MulInt(m, last, last))
	}
	return powers
}

// VecToInt reads the first n entries of v as base-q digits.
func (f *Field) VecToInt(m *work.Meter, v Vec, n int) *big.Int {
	if f.bits || n == 0 {
		return loadInt(new(big.Int), v)
	}
	if f.words == 1 && n*f.order.BitLen() <= 64 {
		var sum uint64
		for i := n - 1; i >= 0; i-- {
			sum = sum*f.order.Uint64() + v[i]
		}
		return new(big.Int).SetUint64(sum)
	}
	powers := f.radixPowers(m, n)
	var read func(from, level int) *big.Int
	read = func(from, level int) *big.Int {
		if level < 0 {
			m.Tick(100)
			return f.ToInt(m, f.At(v, from))
		}
		low := read(from, level-1)
		if from+1<<level >= n {
			return low
		}
		return low.Add(low, zp.MulInt(m, read(from+1<<level, level-1), powers[level]))
	}
	return read(0, len(powers)-1)
}

// VecFromInt writes 0 <= digits < q^n as n base-q digits.
func (f *Field) VecFromInt(m *work.Meter, digits *big.Int, n int) Vec {
	v := f.NewVec(n)
	if f.bits {
		storeInt(v, digits)
		return v
	}
	powers := f.radixPowers(m, n)
	var write func(value *big.Int, from, level int)
	write = func(value *big.Int, from, level int) {
		m.Tick(100 + value.BitLen())
		switch {
		case value.Sign() == 0:
		case level < 0:
			f.Put(v, from, f.FromInt(m, value))
		default:
			high, low := new(big.Int).QuoRem(value, powers[level], new(big.Int))
			write(low, from, level-1)
			write(high, from+1<<level, level-1)
		}
	}
	write(digits, 0, len(powers)-1)
	return v
}

// PolyFromInt returns the polynomial whose coefficients are the base-q digits of a non-negative number.
func (f *Field) PolyFromInt(m *work.Meter, digits *big.Int) Poly {
	return f.Poly(f.VecFromInt(m, digits, digits.BitLen()/(f.order.BitLen()-1)+1))
}

// Next steps x to the following element, and reports false when it wraps to zero.
func (f *Field) Next(x Elem) bool {
	switch {
	case f.bits:
		x[0] ^= 1
		return x[0] != 0
	case !f.IsPrime():
		return f.k.NextVec(x, f.n)
	case f.zp != nil:
		x[0] = f.zp.Add(x[0], 1)
	default:
		f.Add(x, x, f.One())
	}
	return !IsZero(x)
}

// NextVec steps a vector of n entries in the order of its digits, and reports
// false when it wraps to zero.
func (f *Field) NextVec(v Vec, n int) bool {
	if !f.bits {
		for i := range n {
			if f.Next(f.At(v, i)) {
				return true
			}
		}
		return false
	}
	for i := range v {
		if v[i]++; v[i] != 0 {
			break
		}
	}
	if n%64 != 0 {
		v[len(v)-1] &= 1<<(n%64) - 1
	}
	return !IsZero(v)
}

// FixedSource returns the random stream that algorithms draw from, so that
// their results are the same on every run.
func FixedSource() rand.Source { return rand.NewPCG(0x67667368, 1) }

// Random returns a uniform element.
func (f *Field) Random(source rand.Source) Elem {
	if !f.IsPrime() {
		return f.k.RandomVec(source, f.n)
	}
	return f.RandomVec(source, 1)
}

// RandomVec returns a uniform vector of n entries.
func (f *Field) RandomVec(source rand.Source, n int) Vec {
	v := f.NewVec(n)
	switch {
	case f.bits:
		fillBits(source, v, n)
	case f.IsPrime():
		p := f.Zero()
		storeInt(p, f.order)
		for i := 0; i < n; {
			x := f.At(v, i)
			if fillBits(source, x, f.order.BitLen()); Compare(x, p) < 0 {
				i++
			}
		}
	default:
		for i := range n {
			f.Put(v, i, f.Random(source))
		}
	}
	return v
}

func fillBits(source rand.Source, words []uint64, count int) {
	for i := range words {
		words[i] = source.Uint64() >> max(64*(i+1)-count, 0)
	}
}
