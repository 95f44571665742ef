package polytext

import (
	"math/big"
	"strings"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/internal/zp"
	"github.com/gfsh-lang/gfsh/runtime/integer"
)

// Integers is the Ring of integers, within the limits of its meter.
type Integers struct{ Meter *work.Meter }

// Integer returns n.
func (Integers) Integer(n *big.Int) *big.Int { return n }

// IsZero reports whether c is zero.
func (Integers) IsZero(c *big.Int) bool { return c.Sign() == 0 }

// Neg returns -c.
func (Integers) Neg(c *big.Int) *big.Int { return new(big.Int).Neg(c) }

// Bytes returns the storage of c.
func (Integers) Bytes(c *big.Int) int { return c.BitLen() / 8 }

// Add returns a + b.
func (z Integers) Add(a, b *big.Int) *big.Int {
	sum := new(big.Int).Add(a, b)
	z.Meter.CheckBits(sum.BitLen())
	return sum
}

// Mul returns a * b.
func (z Integers) Mul(a, b *big.Int) *big.Int {
	z.Meter.CheckBits(a.BitLen() + b.BitLen() - 1)
	z.Meter.Tick(50 + a.BitLen() + b.BitLen())
	return zp.MulInt(z.Meter, a, b)
}

// Quotient returns a / b, and fails unless that is an integer.
func (z Integers) Quotient(a, b *big.Int) *big.Int {
	quotient, remainder := z.QuoRem(a, b)
	if remainder.Sign() != 0 {
		work.Failf("the quotient is not an integer")
	}
	return quotient
}

// QuoRem is big.Int.QuoRem in steps that can be cancelled.
func (z Integers) QuoRem(a, b *big.Int) (quotient, remainder *big.Int) {
	const stepBits = 1 << 18
	length := a.BitLen() - b.BitLen()
	if length <= stepBits || b.BitLen() <= stepBits/16 {
		z.Meter.Tick(50 + work.Product(len(a.Bits()), len(b.Bits()))/2)
		return new(big.Int).QuoRem(a, b, new(big.Int))
	}
	// Long division with two digits, which both take the sign of a.
	shift := uint(length / 2)
	high := new(big.Int).Abs(a)
	if high.Rsh(high, shift); a.Sign() < 0 {
		high.Neg(high)
	}
	quotient, rest := z.QuoRem(high, b)
	taken := high.Lsh(high.Sub(high, rest), shift)
	low, remainder := z.QuoRem(taken.Sub(a, taken), b)
	return quotient.Add(quotient.Lsh(quotient, shift), low), remainder
}

// Power returns c^e, and fails unless that is an integer.
func (z Integers) Power(c, e *big.Int) *big.Int {
	// Every power of a variable in a text comes here as a power of 1.
	if c.BitLen() == 1 && c.Sign() > 0 {
		return big.NewInt(1)
	}
	if e.Sign() < 0 && c.BitLen() != 1 {
		work.Failf("a negative exponent does not give an integer")
	}
	return work.Must(integer.Pow(z.Meter.Context(), c, new(big.Int).Abs(e)))
}

// decimal reads digits, passing over the line breaks between them. It halves a
// long number, because math/big takes quadratic time and cannot be cancelled.
func decimal(m *work.Meter, digits string) *big.Int {
	const direct = 4000
	if strings.Contains(digits, `\`) {
		digits = strings.NewReplacer(`\`, "", "\r", "", "\n", "").Replace(digits)
	}
	if digits = strings.TrimLeft(digits, "0"); digits == "" {
		return new(big.Int)
	}
	m.CheckBits(work.Product(len(digits)-1, 3))
	if len(digits) > direct {
		z, low := Integers{m}, len(digits)/2
		scale := z.Power(big.NewInt(10), big.NewInt(int64(low)))
		return z.Add(z.Mul(decimal(m, digits[:len(digits)-low]), scale), decimal(m, digits[len(digits)-low:]))
	}
	n, _ := new(big.Int).SetString(digits, 10)
	m.CheckBits(n.BitLen())
	return n
}

// prefixedNumber reads a text that matches digitString, in linear time.
func prefixedNumber(m *work.Meter, text string) *big.Int {
	const alphabet = "0123456789abcdef"
	text = strings.ToLower(text)
	width := 1
	if text[1] == 'x' {
		width = 4
	}
	digits := strings.TrimLeft(strings.Join(strings.Fields(strings.ReplaceAll(text[2:], "_", "")), ""), "0")
	m.CheckBits(work.Product(max(len(digits)-1, 0), width))
	bytes := make([]byte, len(digits)*width/8+1)
	for i := range len(digits) {
		place := (len(digits) - 1 - i) * width
		bytes[len(bytes)-1-place/8] |= byte(strings.IndexByte(alphabet, digits[i]) << (place % 8))
	}
	return new(big.Int).SetBytes(bytes)
}
