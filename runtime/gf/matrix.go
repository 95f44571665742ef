package gf

import (
	"context"
	"errors"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// ErrSingular reports a matrix or circulant that has no inverse.
var ErrSingular = errors.New("the matrix is singular")

// Matrix is a matrix over a Field. Rows and columns count from 0.
type Matrix ff.Matrix

func (a *Matrix) raw() ff.Matrix { return ff.Matrix(*a) }

func wrapMatrix(a ff.Matrix) *Matrix { return (*Matrix)(&a) }

func runMatrix(ctx context.Context, body func(*work.Meter) ff.Matrix) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix { return wrapMatrix(body(m)) })
}

// with returns a and b over their common field.
func (a *Matrix) with(m *work.Meter, b *Matrix) (left, right ff.Matrix) {
	k := work.Must(higher(a.raw().Field(), b.raw().Field()))
	return a.raw().Over(m, k), b.raw().Over(m, k)
}

// square returns a, and fails unless it is square.
func (a *Matrix) square(question string) ff.Matrix {
	if rows, cols := a.Shape(); rows != cols {
		work.Failf("%s needs a square matrix, not one of shape %d x %d", question, rows, cols)
	}
	return a.raw()
}

// NewMatrix returns the matrix over k with these rows, which have equal lengths.
func NewMatrix(ctx context.Context, k *Field, rows [][]*Element) (*Matrix, error) {
	cols := 0
	if len(rows) > 0 {
		cols = len(rows[0])
	}
	return MatrixFromRows(ctx, k, len(rows), cols, func(i int) ([]*Element, error) { return rows[i], nil })
}

// MatrixFromRows is NewMatrix with the rows made one at a time.
func MatrixFromRows(ctx context.Context, k *Field, rows, cols int, row func(i int) ([]*Element, error)) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		checkShape(rows, cols)
		a := ff.NewMatrix(m, k.raw(), rows, cols)
		for i := range rows {
			m.Tick(20 * cols)
			entries := work.Must(row(i))
			if len(entries) != cols {
				work.Failf("ragged matrix: row %d has length %d, not %d", i, len(entries), cols)
			}
			copy(a.Row(i), pack(k.raw(), entries))
		}
		return a
	})
}

func checkShape(rows, cols int) {
	if rows < 0 || cols < 0 {
		work.Failf("a matrix cannot have the negative shape %d x %d", rows, cols)
	}
}

// IdentityMatrix returns the identity matrix of size n.
func IdentityMatrix(ctx context.Context, k *Field, n int) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		checkShape(n, n)
		return ff.Identity(m, k.raw(), n)
	})
}

// Field returns the field of entries.
func (a *Matrix) Field() *Field { return (*Field)(a.raw().Field()) }

// Shape returns the numbers of rows and columns.
func (a *Matrix) Shape() (rows, cols int) { return a.raw().Rows(), a.raw().Cols() }

// At returns the entry in row i and column j, or nil when there is no such place.
func (a *Matrix) At(i, j int) *Element {
	if rows, cols := a.Shape(); i < 0 || i >= rows || j < 0 || j >= cols {
		return nil
	}
	return a.Field().box(a.raw().At(i, j))
}

// Row returns row i, or nil when there is none.
func (a *Matrix) Row(i int) []*Element {
	if i < 0 || i >= a.raw().Rows() {
		return nil
	}
	return unpack(a.raw().Field(), a.raw().Row(i), a.raw().Cols())
}

// Equal reports whether field, shape and entries are equal.
func (a *Matrix) Equal(b *Matrix) bool { return a.Field().Equal(b.Field()) && a.raw().Equal(b.raw()) }

// Hash agrees with Equal and is the same on every run.
func (a *Matrix) Hash() uint32 { return ff.HashWords(a.Field().Hash(), a.raw().Words()) }

// Weight counts the nonzero entries.
func (a *Matrix) Weight() int { return a.raw().Weight() }

// Over returns a with its entries lifted to k, a field that contains theirs.
func (a *Matrix) Over(ctx context.Context, k *Field) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		if work.Must(higher(k.raw(), a.raw().Field())) != k.raw() {
			work.Failf("the field %s does not contain the matrix's field %s", k.raw().Brief(), a.raw().Field().Brief())
		}
		return a.raw().Over(m, k.raw())
	})
}

// Add returns a + b.
func (a *Matrix) Add(ctx context.Context, b *Matrix) (*Matrix, error) {
	return a.entrywise(ctx, b, (*ff.Field).Sum)
}

// Sub returns a - b.
func (a *Matrix) Sub(ctx context.Context, b *Matrix) (*Matrix, error) {
	return a.entrywise(ctx, b, (*ff.Field).Difference)
}

func (a *Matrix) entrywise(ctx context.Context, b *Matrix, join func(*ff.Field, ff.Vec, ff.Vec) ff.Vec) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		left, right := a.with(m, b)
		if left.Rows() != right.Rows() || left.Cols() != right.Cols() {
			work.Failf("mismatched shapes %d x %d and %d x %d", left.Rows(), left.Cols(), right.Rows(), right.Cols())
		}
		return left.WithWords(join(left.Field(), left.Words(), right.Words()))
	})
}

// Neg returns -a.
func (a *Matrix) Neg() *Matrix {
	return wrapMatrix(a.raw().WithWords(a.raw().Field().Negative(a.raw().Words())))
}

// Scale returns c * a.
func (a *Matrix) Scale(ctx context.Context, c *Element) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		k := work.Must(higher(a.raw().Field(), c.field()))
		scaled := a.raw().Over(m, k).Clone()
		for i := range scaled.Rows() {
			m.Tick(scaled.Cols() * k.Cost())
			k.Scale(scaled.Row(i), scaled.Row(i), c.in(k))
		}
		return scaled
	})
}

// Mul returns a * b.
func (a *Matrix) Mul(ctx context.Context, b *Matrix) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		left, right := a.with(m, b)
		if left.Cols() != right.Rows() {
			work.Failf("mismatched shapes: cannot multiply %d x %d by %d x %d", left.Rows(), left.Cols(), right.Rows(), right.Cols())
		}
		m.CheckMatrix(left.Rows(), right.Cols())
		return left.Mul(m, right)
	})
}

// Pow returns a^e for a square matrix. A negative e needs an inverse.
func (a *Matrix) Pow(ctx context.Context, e *big.Int) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		base := a.square("a power")
		if e.Sign() < 0 {
			base = work.Must(a.Inverse(ctx)).raw()
		}
		return base.Pow(m, new(big.Int).Abs(e))
	})
}

// Transpose returns the transpose.
func (a *Matrix) Transpose(ctx context.Context) (*Matrix, error) {
	return runMatrix(ctx, a.raw().Transpose)
}

// Kron returns the Kronecker product.
func (a *Matrix) Kron(ctx context.Context, b *Matrix) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		left, right := a.with(m, b)
		return left.Kron(m, right)
	})
}

// Trace returns the sum of the diagonal of a square matrix.
func (a *Matrix) Trace() (*Element, error) {
	return quick(func() *Element { return a.Field().box(a.square("a trace").Trace()) })
}

// Det returns the determinant of a square matrix.
func (a *Matrix) Det(ctx context.Context) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element { return a.Field().box(a.square("a determinant").Det(m)) })
}

// Rank returns the rank.
func (a *Matrix) Rank(ctx context.Context) (int, error) { return work.Run(ctx, a.raw().Rank) }

// Inverse returns the inverse of a square matrix, or ErrSingular.
func (a *Matrix) Inverse(ctx context.Context) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		inverse, ok := a.square("an inverse").Inverse(m)
		if !ok {
			work.Fail(ErrSingular)
		}
		return inverse
	})
}

// Kernel returns a matrix whose rows are a basis of the vectors v with a * v = 0.
func (a *Matrix) Kernel(ctx context.Context) (*Matrix, error) { return runMatrix(ctx, a.raw().Kernel) }

// Solve returns an x with a * x = v, and false when there is none.
func (a *Matrix) Solve(ctx context.Context, v []*Element) (x []*Element, ok bool, err error) {
	err = work.Do(ctx, func(m *work.Meter) {
		if len(v) != a.raw().Rows() {
			work.Failf("mismatched shapes: the matrix has %d rows, but the vector has length %d", a.raw().Rows(), len(v))
		}
		k := spanning(a.raw().Field(), v)
		var solution ff.Vec
		if solution, ok = a.raw().Over(m, k).Solve(m, pack(k, v)); ok {
			x = unpack(k, solution, a.raw().Cols())
		}
	})
	return x, ok, err
}

// spanning returns the highest of k and the fields of the elements.
func spanning(k *ff.Field, elements []*Element) *ff.Field {
	for _, x := range elements {
		k = work.Must(higher(k, x.field()))
	}
	return k
}

// CharPoly returns the characteristic polynomial of a square matrix.
func (a *Matrix) CharPoly(ctx context.Context) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly { return a.square("a characteristic polynomial").CharPoly(m) })
}

// MinPoly returns the minimal polynomial of a square matrix.
func (a *Matrix) MinPoly(ctx context.Context) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly { return a.square("a minimal polynomial").MinPoly(m) })
}
