package zz

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Add returns a + b.
func (a *Matrix) Add(ctx context.Context, b *Matrix) (*Matrix, error) {
	return a.entrywise(ctx, b, (*big.Int).Add)
}

// Sub returns a - b.
func (a *Matrix) Sub(ctx context.Context, b *Matrix) (*Matrix, error) {
	return a.entrywise(ctx, b, (*big.Int).Sub)
}

func (a *Matrix) entrywise(ctx context.Context, b *Matrix, join func(z, x, y *big.Int) *big.Int) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		if a.rows != b.rows || a.cols != b.cols {
			work.Failf("mismatched shapes %d x %d and %d x %d", a.rows, a.cols, b.rows, b.cols)
		}
		var x, y big.Int
		return build(m, a.rows, a.cols, func(i, j int, z *big.Int) *big.Int {
			return join(z, a.view(i, j, &x), b.view(i, j, &y))
		})
	})
}

// Neg returns -a.
func (a *Matrix) Neg() *Matrix {
	cells := make([]int32, len(a.cells))
	for i, cell := range a.cells {
		if cells[i] = cell; cell&1 == 0 {
			cells[i] = -cell
		}
	}
	return &Matrix{a.rows, a.cols, cells, mapInts(a.large, negate)}
}

// Scale returns c * a.
func (a *Matrix) Scale(ctx context.Context, c *big.Int) (*Matrix, error) {
	scalar, err := NewMatrix(ctx, [][]*big.Int{{c}})
	if err != nil {
		return nil, err
	}
	return a.Kron(ctx, scalar)
}

// Kron returns the Kronecker product.
func (a *Matrix) Kron(ctx context.Context, b *Matrix) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		var x, y, scratch big.Int
		return build(m, work.Product(a.rows, b.rows), work.Product(a.cols, b.cols), func(i, j int, z *big.Int) *big.Int {
			addMul(m, z.SetInt64(0), a.view(i/b.rows, j/b.cols, &x), b.view(i%b.rows, j%b.cols, &y), &scratch)
			return z
		})
	})
}

// Transpose returns the transpose.
func (a *Matrix) Transpose(ctx context.Context) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		return build(m, a.cols, a.rows, func(i, j int, scratch *big.Int) *big.Int { return a.view(j, i, scratch) })
	})
}

// Mul returns a * b.
func (a *Matrix) Mul(ctx context.Context, b *Matrix) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix { return a.mul(m, b) })
}

func (a *Matrix) mul(m *work.Meter, b *Matrix) *Matrix {
	if a.cols != b.rows {
		work.Failf("mismatched shapes: cannot multiply %d x %d by %d x %d", a.rows, a.cols, b.rows, b.cols)
	}
	m.Tick(100 + len(a.cells) + len(b.cells))
	// Cells are twice their entries, so their products take two bits more.
	if len(a.large)+len(b.large) == 0 && a.smallBits()+b.smallBits()+bits.Len(uint(a.cols))+2 < 64 {
		return a.mulSmall(m, b)
	}
	var x, y, scratch big.Int
	return build(m, a.rows, b.cols, func(i, j int, sum *big.Int) *big.Int {
		sum.SetInt64(0)
		for k := range a.cols {
			addMul(m, sum, a.view(i, k, &x), b.view(k, j, &y), &scratch)
		}
		return sum
	})
}

// smallBits returns the length of the longest entry of a matrix without large ones.
func (a *Matrix) smallBits() int {
	var all int32
	for _, cell := range a.cells {
		all |= max(cell, -cell)
	}
	return bits.Len32(uint32(all >> 1))
}

// mulSmall is mul in machine integers, a band of rows at a time across threads.
func (a *Matrix) mulSmall(m *work.Meter, b *Matrix) *Matrix {
	const threadWork = 1 << 22 // products that are worth a thread
	product := newBuilder(m, a.rows, b.cols)
	share := threadWork/max(len(b.cells), b.cols, 1) + 1
	band := min(a.rows, max(share, min(64*share, threadWork/max(b.cols, 1))))
	sums := make([]int64, band*b.cols)
	for top := 0; top < a.rows; top += band {
		count := min(band, a.rows-top)
		m.Parallel((count+share-1)/share, func(m *work.Meter, part int) {
			for i := part * share; i < min((part+1)*share, count); i++ {
				b.combineRows(m, sums[i*b.cols:][:b.cols], a.cells[(top+i)*a.cols:][:a.cols])
			}
		})
		for _, sum := range sums[:count*b.cols] {
			product.pushInt64(sum >> 2)
		}
	}
	return product.Matrix
}

// combineRows sets sums to the rows of cells of a, weighted by the factors and added up.
func (a *Matrix) combineRows(m *work.Meter, sums []int64, factors []int32) {
	clear(sums)
	for k, factor := range factors {
		if factor == 0 {
			continue
		}
		m.Tick(len(sums))
		for j, cell := range a.cells[k*a.cols:][:len(sums)] {
			sums[j] += int64(factor) * int64(cell)
		}
	}
}

// Pow returns a^e for a square matrix. A negative e needs an Inverse.
func (a *Matrix) Pow(ctx context.Context, e *big.Int) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		base, n := a, a.size("a power")
		if e.Sign() == 0 {
			return work.Must(Identity(ctx, n))
		}
		if e.Sign() < 0 {
			base = a.inverse(m)
		}
		return power(base, e, func(x, y *Matrix) *Matrix { return x.mul(m, y) })
	})
}
