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
	var left, right [256]uint64
	for class := range slices.Chunk(members, k) {
		sum := uint64(0)
		for run := range slices.Chunk(class, len(left)) {
			m.Tick(2 * len(run))
			for i, member := range run {
				left[i], right[i] = low[member&(1<<shift-1)], high[member>>shift]
			}
			sum = field.Add(sum, field.Dot(left[:len(run)], right[:len(run)]))
		}
		periods = append(periods, sum)
	}
	return periods
}

// fromRoots returns the product of x - root over a prime field of one word.
func fromRoots(m *work.Meter, field *ff.Field, roots []uint64) ff.Poly {
	if len(roots) == 1 {
		return field.Linear(roots)
	}
	return fromRoots(m, field, roots[:len(roots)/2]).Mul(m, fromRoots(m, field, roots[len(roots)/2:]))
}
