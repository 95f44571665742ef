package gf

import (
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Circulant is an n x n matrix stored as its first row. Each row is the one
// above shifted right, with the entry that wraps round multiplied by the twist.
// As a polynomial it is a residue modulo x^n - twist.
type Circulant struct {
	ring *ff.Ring
	row  ff.Vec
}

// NewCirculant returns the circulant over k with this first row and a nonzero twist.
func NewCirculant(ctx context.Context, k *Field, row []*Element, twist *Element) (*Circulant, error) {
	return work.Run(ctx, func(m *work.Meter) *Circulant {
		if len(row) == 0 {
			work.Failf("the first row of a circulant cannot be empty")
		}
		if twist.IsZero() {
			work.Failf("the twist of a circulant cannot be zero")
		}
		k.raw().CheckDegree(m, len(row))
		return newCirculant(m, k.raw(), pack(k.raw(), row), len(row), twist.in(k.raw()))
	})
}

func newCirculant(m *work.Meter, k *ff.Field, row ff.Vec, n int, twist ff.Elem) *Circulant {
	return &Circulant{ff.NewRing(m, k.Binomial(n, twist)), row}
}

func (c *Circulant) field() *ff.Field           { return c.ring.Modulus().Field() }
func (c *Circulant) twist() ff.Elem             { return c.field().Negative(c.ring.Modulus().Coeff(0)) }
func (c *Circulant) poly() ff.Poly              { return c.field().Poly(c.row) }
func (c *Circulant) like(row ff.Vec) *Circulant { return &Circulant{c.ring, row} }

// Field returns the field of entries.
func (c *Circulant) Field() *Field { return (*Field)(c.field()) }

// Size returns n.
func (c *Circulant) Size() int { return c.ring.Degree() }

// Twist returns the factor that an entry takes when it wraps round.
func (c *Circulant) Twist() *Element { return c.Field().box(c.twist()) }

// Poly returns the first row as a polynomial.
func (c *Circulant) Poly() *Poly { return wrapPoly(c.poly()) }

// At returns the entry in row i and column j, or nil when there is no such place.
func (c *Circulant) At(i, j int) *Element {
	switch k, n := c.field(), c.Size(); {
	case i < 0 || i >= n || j < 0 || j >= n:
		return nil
	case j < i:
		return c.Field().box(k.Product(c.twist(), k.At(c.row, n+j-i)))
	default:
		return c.Field().box(k.At(c.row, j-i))
	}
}

// Equal reports whether field, size, twist and row are equal.
func (c *Circulant) Equal(d *Circulant) bool {
	return c.Field().Equal(d.Field()) && c.ring.Modulus().Equal(d.ring.Modulus()) && slices.Equal(c.row, d.row)
}

// Hash agrees with Equal and is the same on every run.
func (c *Circulant) Hash() uint32 { return ff.HashWords(c.Field().Hash(), c.row) }

func (c *Circulant) over(m *work.Meter, k *ff.Field) *Circulant {
	if k.Equal(c.field()) {
		return c
	}
	k.CheckDegree(m, c.Size())
	return newCirculant(m, k, k.Slice(c.poly().Over(k).Vec(), 0, c.Size()), c.Size(), k.Lift(c.twist()))
}

// join combines two circulants of one size and twist.
func (c *Circulant) join(ctx context.Context, d *Circulant, body func(m *work.Meter, c, d *Circulant) ff.Vec) (*Circulant, error) {
	return work.Run(ctx, func(m *work.Meter) *Circulant {
		k := work.Must(higher(c.field(), d.field()))
		left, right := c.over(m, k), d.over(m, k)
		if c.Size() != d.Size() {
			work.Failf("mismatched shapes: circulants of sizes %d and %d", c.Size(), d.Size())
		}
		if !slices.Equal(left.twist(), right.twist()) {
			work.Failf("mismatched twists %v and %v: the result is no circulant, so use their matrices", c.Twist(), d.Twist())
		}
		return left.like(body(m, left, right))
	})
}

// Add returns c + d.
func (c *Circulant) Add(ctx context.Context, d *Circulant) (*Circulant, error) {
	return c.join(ctx, d, func(_ *work.Meter, c, d *Circulant) ff.Vec { return c.field().Sum(c.row, d.row) })
}

// Sub returns c - d.
func (c *Circulant) Sub(ctx context.Context, d *Circulant) (*Circulant, error) {
	return c.join(ctx, d, func(_ *work.Meter, c, d *Circulant) ff.Vec { return c.field().Difference(c.row, d.row) })
}

// Mul returns c * d.
func (c *Circulant) Mul(ctx context.Context, d *Circulant) (*Circulant, error) {
	return c.join(ctx, d, func(m *work.Meter, c, d *Circulant) ff.Vec { return c.times(m, d.row) })
}

// times returns the row vector v times c. Unlike a product in the ring, it can be cancelled.
func (c *Circulant) times(m *work.Meter, v ff.Vec) ff.Vec {
	return c.ring.Residue(m, c.poly().Mul(m, c.field().Poly(v)))
}

// Neg returns -c.
func (c *Circulant) Neg() *Circulant { return c.like(c.field().Negative(c.row)) }

// Scalar returns x times the identity, with the size and twist of c.
func (c *Circulant) Scalar(ctx context.Context, x *Element) (*Circulant, error) {
	return work.Run(ctx, func(m *work.Meter) *Circulant {
		lifted := c.over(m, work.Must(higher(c.field(), x.field())))
		return lifted.like(lifted.ring.Lift(x.words()))
	})
}

// Pow returns c^e. A negative e needs an inverse.
func (c *Circulant) Pow(ctx context.Context, e *big.Int) (*Circulant, error) {
	return work.Run(ctx, func(m *work.Meter) *Circulant {
		base := slices.Clone(c.row)
		if e.Sign() < 0 && !c.ring.Invert(m, base, base) {
			work.Fail(ErrSingular)
		}
		return c.like(c.ring.Pow(m, base, new(big.Int).Abs(e)))
	})
}

// Inverse returns the inverse, or ErrSingular.
func (c *Circulant) Inverse(ctx context.Context) (*Circulant, error) {
	return c.Pow(ctx, big.NewInt(-1))
}

// Det returns the determinant, a resultant.
func (c *Circulant) Det(ctx context.Context) (*Element, error) {
	return wrapPoly(c.ring.Modulus()).Resultant(ctx, c.Poly())
}

// Rank returns the rank, n less the degree of a gcd.
func (c *Circulant) Rank(ctx context.Context) (int, error) {
	return work.Run(ctx, func(m *work.Meter) int { return c.Size() - c.ring.Modulus().GCD(m, c.poly()).Degree() })
}

// column returns the first column.
func (c *Circulant) column() ff.Vec {
	k := c.field()
	column := k.Scaled(k.Mirror(c.row, c.Size()), c.twist())
	k.Put(column, 0, k.At(c.row, 0))
	return column
}

func (c *Circulant) transpose(m *work.Meter) *Circulant {
	return newCirculant(m, c.field(), c.column(), c.Size(), c.field().Inv(m, c.twist()))
}

// Transpose returns the transpose, whose twist is the inverse.
func (c *Circulant) Transpose(ctx context.Context) (*Circulant, error) {
	return work.Run(ctx, c.transpose)
}

// IsSymmetric reports whether c equals its transpose as a matrix.
func (c *Circulant) IsSymmetric() bool { return slices.Equal(c.row, c.column()) }

// IsOrthogonal reports whether the transpose of c is its inverse.
func (c *Circulant) IsOrthogonal(ctx context.Context) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		// The inverse has the twist of c and the transpose has its reciprocal; only a scalar has both.
		sameTwist := c.poly().Degree() < 1 || ff.IsOne(c.field().Product(c.twist(), c.twist()))
		return sameTwist && ff.IsOne(c.times(m, c.column()))
	})
}

// Matrix returns all n x n entries.
func (c *Circulant) Matrix(ctx context.Context) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		k, n := c.field(), c.Size()
		a, strip := ff.NewMatrix(m, k, n, n), k.Slice(k.Scaled(c.row, c.twist()), 0, 2*n)
		k.AddShifted(strip, c.row, n)
		for i := range n {
			m.Tick(len(c.row))
			k.Extract(a.Row(i), strip, n-i, n)
		}
		return a
	})
}

// MulCirculant returns a * c without expanding c.
func (a *Matrix) MulCirculant(ctx context.Context, c *Circulant) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		if a.raw().Cols() != c.Size() {
			work.Failf("mismatched shapes: a circulant of size %d cannot multiply vectors of length %d", c.Size(), a.raw().Cols())
		}
		k := work.Must(higher(a.raw().Field(), c.field()))
		product, right := a.raw().Over(m, k).Clone(), c.over(m, k)
		for i := range product.Rows() {
			copy(product.Row(i), right.times(m, product.Row(i)))
		}
		return product
	})
}

// MulMatrix returns c * a without expanding c.
func (c *Circulant) MulMatrix(ctx context.Context, a *Matrix) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		return work.Must(wrapMatrix(a.raw().Transpose(m)).MulCirculant(ctx, c.transpose(m))).raw().Transpose(m)
	})
}
