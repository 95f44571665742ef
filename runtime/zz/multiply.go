package zz

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/polytext"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/internal/zp"
)

// fewTerms is the number of terms in the shorter factor up to which term by
// term beats packing.
const fewTerms = 8

// Mul returns f * g.
func (f *Poly) Mul(ctx context.Context, g *Poly) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly { return f.mul(m, g) })
}

func (f *Poly) mul(m *work.Meter, g *Poly) *Poly {
	if f.isZero() || g.isZero() {
		return new(Poly)
	}
	length := f.Degree() + g.Degree() + 1
	checkDegree(m, length-1)
	m.Tick(100 + 10*length)
	a, b, size := f.terms(), g.terms(), maxBits(f.coeffs)+maxBits(g.coeffs)
	m.CheckBits(size - 1)
	if min(len(a), len(b)) <= fewTerms || work.Product(len(a), len(b)) <= fewTerms*length {
		return mulTerms(m, a, b, length)
	}
	// A slot holds any coefficient of the product, with its sign.
	slot := (size+bits.Len(uint(min(len(a), len(b)))))/bits.UintSize + 1
	m.CheckBytes(length, intOverhead+slot*bits.UintSize/8)
	left := f.pack(slot)
	right := left
	if g != f {
		right = g.pack(slot)
	}
	return unpack(m, zp.MulInt(m, left, right), slot, length)
}

// mulTerms multiplies term by term.
func mulTerms(m *work.Meter, a, b terms, length int) *Poly {
	coeffs, limits, scratch := zeros(length), newBudget(m), new(big.Int)
	for _, s := range a {
		for _, t := range b {
			sum := &coeffs[s.Exponent+t.Exponent]
			if *sum == zero {
				*sum = new(big.Int)
			}
			limits.release(*sum)
			addMul(m, *sum, s.Coefficient, t.Coefficient, scratch)
			limits.keep(*sum)
		}
	}
	return wrap(coeffs)
}

// pack evaluates f at the power of two that spans slot words (Kronecker's substitution).
func (f *Poly) pack(slot int) *big.Int {
	positive, negative := make([]big.Word, slot*len(f.coeffs)), make([]big.Word, slot*len(f.coeffs))
	for i, c := range f.coeffs {
		if c.Sign() < 0 {
			copy(negative[i*slot:], c.Bits())
		} else {
			copy(positive[i*slot:], c.Bits())
		}
	}
	packed := new(big.Int).SetBits(positive)
	return packed.Sub(packed, new(big.Int).SetBits(negative))
}

// unpack is the inverse of pack, for coefficients that leave a slot's top bit free.
func unpack(m *work.Meter, packed *big.Int, slot, length int) *Poly {
	words, width := packed.Bits(), slot*bits.UintSize
	base := new(big.Int).Lsh(one, uint(width))
	coeffs, limits := make([]*big.Int, length), newBudget(m)
	var digit, view big.Int
	for i, carry := 0, zero; i < length; i++ {
		m.Tick(50 + slot)
		digit.Add(view.SetBits(words[min(i*slot, len(words)):min((i+1)*slot, len(words))]), carry)
		if carry = zero; digit.BitLen() >= width {
			digit.Sub(&digit, base)
			carry = one
		}
		if packed.Sign() < 0 {
			digit.Neg(&digit)
		}
		coeffs[i] = limits.keep(clone(&digit))
	}
	return wrap(coeffs)
}

// Pow returns f^e. Only 1 and -1 have negative powers.
func (f *Poly) Pow(ctx context.Context, e *big.Int) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly { return f.pow(m, e) })
}

func (f *Poly) pow(m *work.Meter, e *big.Int) *Poly {
	switch {
	case e.Sign() < 0 && f.isZero():
		work.Fail(ErrDivisionByZero)
	case e.Sign() < 0 && (f.Degree() > 0 || !isUnit(f.at(0))):
		work.Failf("a negative power is %w, except of 1 and -1", ErrNotIntegral)
	case f.Degree() < 1 || e.Sign() == 0:
		return constant(polytext.Integers{Meter: m}.Power(f.at(0), e))
	}
	f.checkPower(m, work.Size(e))
	return power(f, e, func(a, b *Poly) *Poly { return a.mul(m, b) })
}

// checkPower fails when f^e is too large, judging by the sum of its coefficients' sizes.
func (f *Poly) checkPower(m *work.Meter, e int) {
	degree := work.Product(max(f.Degree(), 0), e)
	checkDegree(m, degree)
	norm, all := new(big.Int), f.terms()
	for _, term := range all {
		norm.Add(norm, new(big.Int).Abs(term.Coefficient))
	}
	size := int(min(float64(e)*log2(norm), math.MaxInt/2))
	m.CheckBits(size)
	// A term of the power chooses how often to take each term of f but one.
	count := 1
	for i := 1; i < len(all) && count <= degree; i++ {
		count = work.Product(count, e+1)
	}
	m.CheckBytes(min(count, degree+1), size/8)
}

// log2 returns an upper bound, close to exact, on the logarithm of |c|; 0 for zero.
func log2(c *big.Int) float64 {
	if c.BitLen() <= 1 {
		return 0
	}
	shift := max(c.BitLen()-50, 0)
	top := math.Abs(float64(new(big.Int).Rsh(c, uint(shift)).Int64()))
	return float64(shift) + math.Log2(top) + 1e-9
}

// power returns base^|e| by repeated squaring, for an e that is not zero.
func power[T any](base T, e *big.Int, product func(a, b T) T) T {
	result, magnitude := base, new(big.Int).Abs(e)
	for i := magnitude.BitLen() - 2; i >= 0; i-- {
		if result = product(result, result); magnitude.Bit(i) == 1 {
			result = product(result, base)
		}
	}
	return result
}
