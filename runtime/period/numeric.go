package period

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// floatBits is the size of field past which its sums overflow a float.
const floatBits = 1000

func (c *Cyclotomy) requireFloats() *ff.Field {
	work.Within("for floating point, the bit length of the field's order", c.size.BitLen(), floatBits)
	return c.requireField()
}

// turn returns exp(2*pi*i * numerator/denominator), exactly on the axes.
func turn(numerator, denominator int) complex128 {
	numerator = (numerator%denominator + denominator) % denominator
	if 4*numerator%denominator == 0 {
		return []complex128{1, 1i, -1, complex(0, -1)}[4*numerator/denominator]
	}
	return cmplx.Rect(1, 2*math.Pi*float64(numerator)/float64(denominator))
}

// Values returns the periods as complex numbers: period i is the sum of
// exp(2*pi*i * Tr(u)/p) over u in class i.
func (c *Cyclotomy) Values(ctx context.Context) ([]complex128, error) { return work.Run(ctx, c.values) }

func (c *Cyclotomy) values(m *work.Meter) (periods []complex128) {
	f := c.requireFloats()
	if degree := c.subfieldDegree(); degree < f.Dimension() && !c.isQuickToCount() {
		// Gauss sums lift as Jacobi sums do, and the periods are their Fourier transform.
		negated := func(values []complex128) []complex128 { return convolve(m, values, []complex128{-1}) }
		join := func(a, b []complex128) []complex128 { return convolve(m, a, b) }
		periods = negated(repeated(negated(c.subfield(m, true).values(m)), f.Dimension()/degree, join))
	} else {
		periods = c.summedValues(m)
	}
	for i := 0; i < c.n && c.minusOne() == 0; i++ {
		periods[i] = complex(real(periods[i]), 0)
	}
	return periods
}

func (c *Cyclotomy) summedValues(m *work.Meter) (periods []complex128) {
	f, p := c.field, work.Size(c.field.Characteristic())
	for class := range slices.Chunk(c.members(m), work.Size(c.classSize())) {
		var sum complex128
		for _, member := range class {
			m.Tick(30)
			trace := int(member)
			if !f.IsPrime() {
				trace = int(f.AbsoluteTrace(m, f.FromInt(m, big.NewInt(int64(member))))[0])
			}
			sum += turn(trace, p)
		}
		periods = append(periods, sum)
	}
	return periods
}

// convolve returns the cyclic convolution, as long as a.
func convolve(m *work.Meter, a, b []complex128) []complex128 {
	product := make([]complex128, len(a))
	for j, y := range b {
		m.Tick(5 * len(a))
		for i, x := range a {
			product[(i+j)%len(a)] += x * y
		}
	}
	return product
}

// GaussSum returns the sum of chi(u)^s * exp(2*pi*i * Tr(u)/p) over the units,
// where chi takes the generator to exp(2*pi*i/n). It is -1 when n divides s.
func (c *Cyclotomy) GaussSum(ctx context.Context, s int) (complex128, error) {
	return work.Run(ctx, func(m *work.Meter) (sum complex128) {
		if c.requireField(); s%c.n == 0 {
			return -1
		}
		for i, period := range c.values(m) {
			sum += period * turn(s%c.n*i, c.n)
		}
		return sum
	})
}

// JacobiSum returns the sum of chi(u)^s * chi(1 - u)^t over u other than 0 and 1.
func (c *Cyclotomy) JacobiSum(ctx context.Context, s, t int) (complex128, error) {
	return work.Run(ctx, func(m *work.Meter) (sum complex128) {
		c.requireFloats()
		m.CheckBytes(c.n, 40)
		n, minusOne := c.n, c.minusOne()
		s, t = (s%n+n)%n, (t%n+n)%n
		// weights[e] counts the terms that equal exp(2*pi*i * e/n).
		weights := make([]big.Int, n)
		add := func(i, j int, count *big.Int) {
			weight := &weights[(s*(i+minusOne)+t*j)%n]
			weight.Add(weight, count)
		}
		if one := big.NewInt(1); c.isQuickToCount() {
			c.eachSuccessor(m, func(i, j int) { add(i, j, one) })
		} else {
			numbers := c.numbers(m, true)
			for at := range n * n {
				m.Tick(50)
				add(at/n, at%n, numbers.At(at/n, at%n))
			}
		}
		// The roots that occur add up to zero, so a common weight can go before it costs precision.
		common := new(big.Int)
		if s != 0 || t != 0 {
			common.Set(&weights[0])
		}
		step := int(word.GCD(uint64(n), word.GCD(uint64(s), uint64(t))))
		for e := 0; e < n; e += step {
			weight, _ := new(big.Int).Sub(&weights[e], common).Float64()
			sum += complex(weight, 0) * turn(e, n)
		}
		return sum
	})
}

// Hyperperiods returns, for each class, the sum over s in it and every x in the
// field of exp(-2*pi*i * Tr(x + s * x^k)/p), after the Lehmers. k is positive.
func (c *Cyclotomy) Hyperperiods(ctx context.Context, k int) ([]complex128, error) {
	return work.Run(ctx, func(m *work.Meter) []complex128 {
		if k < 1 {
			work.Failf("the exponent k must be at least 1, not %d", k)
		}
		periods := c.values(m)
		atZero, _ := c.classSize().Float64()
		sums := slices.Repeat([]complex128{complex(atZero, 0)}, c.n)
		for class, period := range periods {
			m.Tick(5 * c.n)
			for i := range sums {
				sums[i] += cmplx.Conj(period * periods[(i+k%c.n*class)%c.n])
			}
		}
		return sums
	})
}
