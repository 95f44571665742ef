package period

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

// Numbers returns the matrix whose entry (i, j) counts the u in class i with u + 1 in class j.
//
// It counts them unless a closed form applies: for n up to 4, for the uniform
// case, and by the Hasse-Davenport relation when a subfield has n classes too.
func (c *Cyclotomy) Numbers(ctx context.Context) (*zz.Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *zz.Matrix { return c.numbers(m, true) })
}

// numbers returns the cyclotomic numbers. Unless matched, they may belong to another generator.
func (c *Cyclotomy) numbers(m *work.Meter, matched bool) *zz.Matrix {
	m.CheckMatrix(c.n, c.n)
	switch f := c.field; {
	case f == nil:
	case c.n <= 2:
		return c.fromPattern(m, c.quadraticNumbers())
	case c.isSemiprimitive():
		return c.uniformNumbers(m)
	case f.IsPrime() && c.n <= 4:
		return c.fromPattern(m, c.partitionNumbers(m, matched))
	case c.subfieldDegree() < f.Dimension() && !c.isQuickToCount():
		return c.liftedNumbers(m, c.subfield(m, matched), matched)
	}
	m.CheckBytes(c.n*c.n, 4)
	counts := make([]int32, c.n*c.n)
	c.eachSuccessor(m, func(i, j int) { counts[i*c.n+j]++ })
	return work.Must(zz.MatrixFromFunc(m.Context(), c.n, c.n, func(i, j int) int64 { return int64(counts[i*c.n+j]) }))
}

// isQuickToCount reports that the ring is no larger than the work of lifting n x n numbers.
func (c *Cyclotomy) isQuickToCount() bool { return work.Size(c.size) <= 16*c.n*c.n }

func (c *Cyclotomy) matrixOf(m *work.Meter, entry func(i, j int) *big.Int) *zz.Matrix {
	m.CheckBytes(c.n*c.n, 40+c.size.BitLen()/8)
	rows := make([][]*big.Int, c.n)
	for i := range rows {
		m.Tick(100 * c.n)
		for j := range c.n {
			rows[i] = append(rows[i], entry(i, j))
		}
	}
	return work.Must(zz.NewMatrix(m.Context(), rows))
}

// A numberPattern gives each cyclotomic number as a letter, and n^2 times the
// value of each letter as r plus a constant plus multiples of the partition.
type numberPattern struct {
	letters string
	values  map[byte][3]int64 // the constant, and the multipliers of a and b
	a, b    *big.Int
	halved  bool // the values are twice that
}

func (c *Cyclotomy) fromPattern(m *work.Meter, p numberPattern) *zz.Matrix {
	return c.matrixOf(m, func(i, j int) *big.Int {
		terms, scale := p.values[p.letters[i*c.n+j]], int64(1)
		if p.halved {
			scale = 2
		}
		value := new(big.Int).Mul(c.size, big.NewInt(scale))
		for at, factor := range []*big.Int{big.NewInt(1), p.a, p.b} {
			if terms[at] != 0 {
				value.Add(value, new(big.Int).Mul(factor, big.NewInt(terms[at])))
			}
		}
		return value.Quo(value, big.NewInt(scale*int64(c.n*c.n)))
	})
}

func (c *Cyclotomy) quadraticNumbers() numberPattern {
	switch {
	case c.n == 1:
		return numberPattern{letters: "A", values: map[byte][3]int64{'A': {-2}}}
	case c.minusOne() == 0:
		return numberPattern{letters: "ABBB", values: map[byte][3]int64{'A': {-5}, 'B': {-1}}}
	}
	return numberPattern{letters: "ABAA", values: map[byte][3]int64{'A': {-3}, 'B': {1}}}
}

// partitionNumbers gives Gauss's formulas for a prime and n = 3 or 4. The sign
// of b depends on which n-th root of unity the generator leads to.
func (c *Cyclotomy) partitionNumbers(m *work.Meter, matched bool) numberPattern {
	f := c.field
	a, b := partition(m, f, c.n)
	if matched {
		unity := f.Pow(m, f.Integer(c.chosenGenerator(m)), c.classSize())
		left, right := f.Integer(b), f.Product(unity, f.Integer(a))
		if c.n == 3 {
			left, right = f.Product(f.Small(9), left), f.Sum(f.Integer(a), f.Sum(right, right))
		}
		if f.ToInt(m, f.Difference(left, right)).Sign() != 0 {
			b.Neg(b)
		}
	}
	switch {
	case c.n == 3:
		return numberPattern{"ABC" + "BCD" + "CDB", map[byte][3]int64{
			'A': {-16, 2}, 'B': {-4, -1, 9}, 'C': {-4, -1, -9}, 'D': {2, 2},
		}, a, b, true}
	case c.minusOne() == 0:
		return numberPattern{"ABCD" + "BDEE" + "CECE" + "DEEB", map[byte][3]int64{
			'A': {-11, -6}, 'B': {-3, 2, -4}, 'C': {-3, 2}, 'D': {-3, 2, 4}, 'E': {1, -2},
		}, a, b, false}
	}
	return numberPattern{"ABCD" + "EEDB" + "AEAE" + "EDBE", map[byte][3]int64{
		'A': {-7, 2}, 'B': {1, 2, 4}, 'C': {1, -6}, 'D': {1, 2, -4}, 'E': {-3, -2},
	}, a, b, false}
}

// uniformNumbers uses r = s^2, with the sign that makes s = 1 + n*t.
func (c *Cyclotomy) uniformNumbers(m *work.Meter) *zz.Matrix {
	n, s := big.NewInt(int64(c.n)), c.field.PrimeField().OrderPower(m, c.field.Dimension()/2)
	if new(big.Int).Mod(s, n).BitLen() != 1 {
		s = new(big.Int).Neg(s)
	}
	t := new(big.Int).Div(s, n)
	inner := new(big.Int).Mul(t, t)
	edge := new(big.Int).Add(inner, t)
	corner := new(big.Int).Sub(inner, new(big.Int).Mul(t, big.NewInt(int64(c.n-3))))
	corner.Sub(corner, big.NewInt(1))
	return c.matrixOf(m, func(i, j int) *big.Int {
		switch {
		case i == 0 && j == 0:
			return corner
		case i == 0 || j == 0 || i == j:
			return edge
		}
		return inner
	})
}

// liftedNumbers uses that the numbers are the Fourier transform of the Jacobi
// sums, and that -J in an extension of degree e is (-J)^e. That holds for every
// sum but the one of two trivial characters, which adds a constant.
func (c *Cyclotomy) liftedNumbers(m *work.Meter, small *Cyclotomy, matched bool) *zz.Matrix {
	n, e, stride := c.n, c.field.Dimension()/small.field.Dimension(), 2*c.n-1
	// The two indices share one variable, far enough apart for a product.
	laidOut := func(entry func(i, j int) *big.Int) *zz.Poly {
		coeffs := make([]*big.Int, n*stride)
		for at := range coeffs {
			if coeffs[at] = new(big.Int); at%stride < n {
				coeffs[at] = entry(at/stride, at%stride)
			}
		}
		return zz.NewPoly(coeffs)
	}
	convolve := func(f, g *zz.Poly) *zz.Poly {
		product := work.Must(f.Mul(m.Context(), g))
		return laidOut(func(i, j int) *big.Int {
			sum := new(big.Int).Add(product.Coeff(i*stride+j), product.Coeff((i+n)*stride+j))
			if j+n < stride {
				sum.Add(sum, product.Coeff(i*stride+j+n)).Add(sum, product.Coeff((i+n)*stride+j+n))
			}
			return sum
		})
	}
	m.CheckBytes(n*stride, 40+c.size.BitLen()/8)
	power := repeated(laidOut(small.numbers(m, matched).At).Neg(), e, convolve)
	trivial := work.Must(integer.Pow(m.Context(), new(big.Int).Sub(big.NewInt(2), small.size), big.NewInt(int64(e))))
	trivial.Add(trivial, c.size).Sub(trivial, big.NewInt(2)).Quo(trivial, big.NewInt(int64(n*n)))
	return c.matrixOf(m, func(i, j int) *big.Int { return new(big.Int).Sub(trivial, power.Coeff(i*stride+j)) })
}

// repeated returns the e-th power of x under join, for e >= 1.
func repeated[T any](x T, e int, join func(a, b T) T) T {
	if e == 1 {
		return x
	}
	half := repeated(x, e/2, join)
	if e%2 == 0 {
		return join(half, half)
	}
	return join(join(half, half), x)
}
