package period

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/internal/zp"
	"github.com/gfsh-lang/gfsh/runtime/internal/crt"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

// Polynomial returns the monic polynomial whose roots are the n periods. In a
// field the exponents of the p-th roots of unity are the absolute traces.
// It uses no floating point, except to bound the size of the coefficients.
func (c *Cyclotomy) Polynomial(ctx context.Context) (*zz.Poly, error) {
	return work.Run(ctx, c.polynomial)
}

// ReducedPolynomial returns the monic polynomial whose roots are 1 + n times the periods.
func (c *Cyclotomy) ReducedPolynomial(ctx context.Context) (*zz.Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *zz.Poly {
		coeffs, scale := c.polynomial(m).Coeffs(), big.NewInt(1)
		m.CheckBytes(c.n, work.Product(c.n, bits.Len(uint(c.n)))/8)
		for _, coefficient := range slices.Backward(coeffs) {
			m.Tick(scale.BitLen())
			coefficient.Mul(coefficient, scale)
			scale.Mul(scale, big.NewInt(int64(c.n)))
		}
		return work.Must(zz.NewPoly(coeffs).Compose(ctx, zz.NewPoly([]*big.Int{big.NewInt(-1), big.NewInt(1)})))
	})
}

func (c *Cyclotomy) polynomial(m *work.Meter) *zz.Poly {
	m.CheckDegree(c.n)
	switch k := work.Size(c.classSize()); {
	case !c.requireField().IsPrime() || c.n <= 4:
		return c.polynomialFromNumbers(m)
	case k == 1:
		return work.Must(zz.Cyclotomic(m.Context(), c.n+1))
	case k == 2:
		return typeTwoPolynomial(m, c.n)
	default:
		return c.polynomialByPrimes(m, k)
	}
}

// polynomialFromNumbers is the characteristic polynomial of multiplication by a period.
func (c *Cyclotomy) polynomialFromNumbers(m *work.Meter) *zz.Poly {
	numbers, k, special := c.numbers(m, false), c.classSize(), c.minusOne()
	return work.Must(c.matrixOf(m, func(i, j int) *big.Int {
		if i == special {
			return new(big.Int).Sub(numbers.At(i, j), k)
		}
		return numbers.At(i, j)
	}).CharPoly(m.Context()))
}

// typeTwoPolynomial solves the recurrence P(n) = x*P(n-1) - P(n-2), from 1 and
// x + 1: the coefficient of x^(n-j) is a signed binomial coefficient.
func typeTwoPolynomial(m *work.Meter, n int) *zz.Poly {
	m.CheckBytes(n, n/12+40)
	coeffs := make([]*big.Int, n+1)
	coeffs[n] = big.NewInt(1)
	for j := 1; j <= n; j++ {
		m.Tick(n / 16)
		divisor := -j / 2
		if j%2 == 1 {
			divisor = n - j/2
		}
		next := new(big.Int).Mul(coeffs[n-j+1], big.NewInt(int64(n-j+1)))
		coeffs[n-j] = next.Quo(next, big.NewInt(int64(divisor)))
	}
	return zz.NewPoly(coeffs)
}

// polynomialByPrimes multiplies out the roots modulo primes that hold the r-th
// roots of unity, until the remainders fix the coefficients.
func (c *Cyclotomy) polynomialByPrimes(m *work.Meter, k int) *zz.Poly {
	members, r := c.members(m), c.size.Uint64()
	// The mean square of the periods is below k + 1, which bounds the product of 1 + |period|.
	bound := float64(c.n) * math.Log2(1+math.Sqrt(float64(k+1)))
	m.CheckBytes(c.n, int(bound)/8)
	coeffs := crt.New(m, c.n+1)
	tracker := m.Track("period polynomial", uint64(bound)/61+1)
	defer tracker.Finish()
	for p := (1<<62/(2*r))*2*r + 1; !coeffs.Determines(bound); p -= 2 * r {
		if m.Tick(500); word.IsPrime(p) {
			field := ff.Prime(new(big.Int).SetUint64(p))
			coeffs.Include(field, fromRoots(m, field, periodsModulo(m, zp.New(p), r, members, k)).Vec())
			tracker.Add(1)
		}
	}
	return zz.NewPoly(coeffs.Values)
}

// periodsModulo adds up each class of r-th roots of unity in a prime field below
// 2^62. A root is a product from two short tables, reduced once for many.
func periodsModulo(m *work.Meter, field *zp.Field, r uint64, members []uint32, k int) (periods []uint64) {
	unity := uint64(1)
	for base := uint64(2); unity == 1; base++ {
		unity = field.Pow(base, (field.P()-1)/r)
	}
	shift := bits.Len64(r) / 2
	powers := func(step, count uint64) []uint64 {
		table := make([]uint64, count)
		table[0] = 1
		for i := range table[1:] {
			table[i+1] = field.Mul(table[i], step)
		}
		return table
	}
	low, high := powers(unity, 1<<shift), powers(field.Pow(unity, 1<<shift), r>>shift+1)
	for class := range slices.Chunk(members, k) {
		m.Tick(k)
		periods = append(periods, sumOfProducts(field.P(), low, high, class))
	}
	return periods
}

// sumOfProducts adds up, modulo p, the table entries that the low and high bits
// of each member select. The length of low is a power of two.
func sumOfProducts(p uint64, low, high []uint64, members []uint32) uint64 {
	var top, middle, bottom, carry uint64
	mask := uint32(len(low) - 1)
	shift := bits.Len32(mask) & 31
	for _, member := range members {
		upper, lower := bits.Mul64(low[member&mask], high[member>>shift])
		bottom, carry = bits.Add64(bottom, lower, 0)
		middle, carry = bits.Add64(middle, upper, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	return bits.Rem64(bits.Rem64(top, middle, p), bottom, p)
}

// fromRoots returns the product of x - root over a prime field of one word.
func fromRoots(m *work.Meter, field *ff.Field, roots []uint64) ff.Poly {
	const fewRoots = 32
	if half := len(roots) / 2; len(roots) > fewRoots {
		return fromRoots(m, field, roots[:half]).Mul(m, fromRoots(m, field, roots[half:]))
	}
	n := len(roots)
	coeffs, scaled := field.NewVec(n+1), field.NewVec(n)
	coeffs[n] = 1
	for i := range roots {
		field.Scale(scaled[:i+1], coeffs[n-i:], roots[i:i+1])
		field.Sub(coeffs[n-i-1:n], coeffs[n-i-1:n], scaled[:i+1])
	}
	return field.Poly(coeffs)
}
