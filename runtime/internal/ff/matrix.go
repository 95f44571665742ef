package ff

import (
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/bitmat"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// Matrix is a matrix over a field, stored as one vector a row.
type Matrix struct {
	k          *Field
	rows, cols int
	stride     int
	words      []uint64
}

// NewMatrix returns a zero matrix that a user will see.
func NewMatrix(m *work.Meter, k *Field, rows, cols int) Matrix {
	m.CheckMatrix(rows, cols)
	return NewTable(m, k, rows, cols)
}

// smallTable is the entry count below which a table needs no look at the limits.
const smallTable = 1 << 12

// NewTable returns a zero matrix for internal use, which only memory limits.
func NewTable(m *work.Meter, k *Field, rows, cols int) Matrix {
	if work.Product(rows, cols) > smallTable {
		k.CheckVec(m, rows, cols)
	}
	stride := k.VecWords(cols)
	return Matrix{k, rows, cols, stride, make([]uint64, rows*stride)}
}

// Identity returns the identity matrix.
func Identity(m *work.Meter, k *Field, n int) Matrix {
	identity, one := NewMatrix(m, k, n, n), k.One()
	for i := range n {
		identity.Set(i, i, one)
	}
	return identity
}

// FromRows returns the table with copies of the given rows.
func FromRows(m *work.Meter, k *Field, cols int, rows []Vec) Matrix {
	a := NewTable(m, k, len(rows), cols)
	for i, row := range rows {
		copy(a.Row(i), row)
	}
	return a
}

// Field returns the field of entries.
func (a Matrix) Field() *Field { return a.k }

// Rows returns the number of rows.
func (a Matrix) Rows() int { return a.rows }

// Cols returns the number of columns.
func (a Matrix) Cols() int { return a.cols }

// Words returns all rows, one after another.
func (a Matrix) Words() []uint64 { return a.words }

// Row returns row i itself, not a copy.
func (a Matrix) Row(i int) Vec { return a.words[i*a.stride : (i+1)*a.stride : (i+1)*a.stride] }

// At returns an entry. The caller must not change it.
func (a Matrix) At(i, j int) Elem { return a.k.At(a.Row(i), j) }

// Set changes an entry.
func (a Matrix) Set(i, j int, c Elem) { a.k.Put(a.Row(i), j, c) }

// WithWords returns a matrix of the same shape that holds the given words.
func (a Matrix) WithWords(words []uint64) Matrix {
	a.words = words
	return a
}

// Clone returns a copy.
func (a Matrix) Clone() Matrix { return a.WithWords(slices.Clone(a.words)) }

// Equal reports whether shape and entries are equal.
func (a Matrix) Equal(b Matrix) bool {
	return a.rows == b.rows && a.cols == b.cols && slices.Equal(a.words, b.words)
}

// Weight counts the nonzero entries.
func (a Matrix) Weight() int { return a.k.Weight(a.words) }

// Over returns a with its entries lifted to a field above theirs.
func (a Matrix) Over(m *work.Meter, k *Field) Matrix {
	if k.Equal(a.k) {
		return a
	}
	lifted := NewTable(m, k, a.rows, a.cols)
	for i := range a.rows {
		m.Tick(5 * a.cols)
		for j := range a.cols {
			lifted.Set(i, j, a.At(i, j))
		}
	}
	return lifted
}

// CombineInto sets dst to the row vector selector times a. dst is not selector.
func (a Matrix) CombineInto(dst, selector Vec) {
	if len(a.words) == 0 {
		clear(dst)
		return
	}
	a.k.vectors.combine(dst, selector, a)
}

// Combine returns the row vector selector times a.
func (a Matrix) Combine(m *work.Meter, selector Vec) Vec {
	sum := a.k.NewVec(a.cols)
	cost := len(a.words) / a.k.words * a.k.cost / 8
	if m.Tick(cost); cost < 1<<24 {
		a.CombineInto(sum, selector)
		return sum
	}
	for i := range a.rows {
		m.Tick(cost / a.rows)
		a.k.AddMul(sum, a.Row(i), a.k.At(selector, i))
	}
	return sum
}

// Apply returns a times the column vector v.
func (a Matrix) Apply(m *work.Meter, v Vec) Vec {
	image, entry := a.k.NewVec(a.rows), a.k.Zero()
	for i := range a.rows {
		m.Tick(a.stride * a.k.cost / 8)
		a.k.DotInto(entry, a.Row(i), v)
		a.k.Put(image, i, entry)
	}
	return image
}

// Mul returns the product of matrices whose shapes match.
func (a Matrix) Mul(m *work.Meter, b Matrix) Matrix {
	product := NewTable(m, a.k, a.rows, b.cols)
	if len(a.words) > 0 && len(b.words) > 0 {
		a.k.vectors.matMul(m, product, a, b)
	}
	return product
}

// Pow returns a^e for a square matrix and e >= 0.
func (a Matrix) Pow(m *work.Meter, e *big.Int) Matrix {
	if e.Sign() == 0 {
		return Identity(m, a.k, a.rows)
	}
	power := a
	for i := e.BitLen() - 2; i >= 0; i-- {
		m.Tick(100)
		if power = power.Mul(m, power); e.Bit(i) == 1 {
			power = power.Mul(m, a)
		}
	}
	return power
}

// Transpose returns the transpose.
func (a Matrix) Transpose(m *work.Meter) Matrix {
	transposed := NewTable(m, a.k, a.cols, a.rows)
	if a.k.bits {
		bitmat.Transpose(transposed.packed(), a.packed())
		return transposed
	}
	for i := range a.rows {
		m.Tick(5 * a.stride)
		for j := range a.cols {
			transposed.Set(j, i, a.At(i, j))
		}
	}
	return transposed
}

// Kron returns the Kronecker product.
func (a Matrix) Kron(m *work.Meter, b Matrix) Matrix {
	k := a.k
	product := NewMatrix(m, k, work.Product(a.rows, b.rows), work.Product(a.cols, b.cols))
	block := k.NewVec(b.cols)
	for i := range product.rows {
		for j := range a.cols {
			m.Tick(b.cols * k.cost)
			k.Scale(block, b.Row(i%b.rows), a.At(i/b.rows, j))
			k.AddShifted(product.Row(i), block, j*b.cols)
		}
	}
	return product
}

// Trace returns the sum of the diagonal of a square matrix.
func (a Matrix) Trace() Elem {
	sum := a.k.Zero()
	for i := range a.rows {
		a.k.Add(sum, sum, a.At(i, i))
	}
	return sum
}
