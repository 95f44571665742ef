package zz

import (
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Matrix is a matrix of integers. Rows and columns count from 0.
type Matrix struct {
	rows, cols int
	// cells lists the entries row by row. An even cell is twice a small entry,
	// and an odd one is twice an index into large, plus one.
	cells []int32
	// large holds the other entries in order, so equal matrices are stored alike.
	large []*big.Int
}

// smallBits is the length of the longest entry that fits a cell.
const smallBits = 30

// A builder makes a matrix from its entries in order.
type builder struct {
	*Matrix
	limits *budget
}

func newBuilder(m *work.Meter, rows, cols int) builder {
	if rows < 0 || cols < 0 {
		work.Failf("a matrix cannot have the negative shape %d x %d", rows, cols)
	}
	m.CheckMatrix(rows, cols)
	work.Within("matrix entry count", rows*cols, 1<<smallBits)
	m.CheckBytes(rows*cols, 4)
	limits := newBudget(m)
	limits.spent = 4 * rows * cols
	return builder{&Matrix{rows: rows, cols: cols, cells: make([]int32, 0, rows*cols)}, limits}
}

func (b builder) pushInt64(entry int64) {
	if -1<<smallBits < entry && entry < 1<<smallBits {
		b.cells = append(b.cells, int32(entry<<1))
	} else {
		b.push(big.NewInt(entry))
	}
}

// push appends a copy of entry.
func (b builder) push(entry *big.Int) {
	if entry.BitLen() <= smallBits {
		b.pushInt64(entry.Int64())
		return
	}
	b.limits.m.Tick(50 + len(entry.Bits()))
	b.cells = append(b.cells, int32(len(b.large)<<1|1))
	b.large = append(b.large, clone(b.limits.keep(entry)))
}

// build makes a matrix of the entries that entry gives. It may return scratch.
func build(m *work.Meter, rows, cols int, entry func(i, j int, scratch *big.Int) *big.Int) *Matrix {
	b, scratch := newBuilder(m, rows, cols), new(big.Int)
	for index := range rows * cols {
		m.Tick(20)
		b.push(entry(index/cols, index%cols, scratch))
	}
	return b.Matrix
}

// buildSmall is build for entries that fit a machine integer.
func buildSmall(m *work.Meter, rows, cols int, entry func(i, j int) int64) *Matrix {
	b := newBuilder(m, rows, cols)
	for i := range rows {
		for j := range cols {
			m.Tick(10)
			b.pushInt64(entry(i, j))
		}
	}
	return b.Matrix
}

// NewMatrix returns the matrix with these rows, which have equal lengths.
func NewMatrix(ctx context.Context, rows [][]*big.Int) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		cols := 0
		for i, row := range rows {
			if cols = len(rows[0]); len(row) != cols {
				work.Failf("ragged matrix: row %d has length %d, not %d", i, len(row), cols)
			}
		}
		return build(m, len(rows), cols, func(i, j int, _ *big.Int) *big.Int { return rows[i][j] })
	})
}

// MatrixFromFunc returns the matrix of this shape whose entries entry gives, row by row.
func MatrixFromFunc(ctx context.Context, rows, cols int, entry func(i, j int) int64) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix { return buildSmall(m, rows, cols, entry) })
}

// Identity returns the identity matrix of size n.
func Identity(ctx context.Context, n int) (*Matrix, error) {
	return MatrixFromFunc(ctx, n, n, func(i, j int) int64 {
		if i == j {
			return 1
		}
		return 0
	})
}

// Shape returns the numbers of rows and columns.
func (a *Matrix) Shape() (rows, cols int) { return a.rows, a.cols }

// At returns the entry in row i and column j, or nil when there is no such place.
func (a *Matrix) At(i, j int) *big.Int {
	if i < 0 || i >= a.rows || j < 0 || j >= a.cols {
		return nil
	}
	entry := new(big.Int)
	return entry.Set(a.view(i, j, entry))
}

// Row returns row i, or nil when there is none.
func (a *Matrix) Row(i int) []*big.Int {
	if i < 0 || i >= a.rows {
		return nil
	}
	row := make([]*big.Int, a.cols)
	for j := range row {
		row[j] = a.At(i, j)
	}
	return row
}

// view returns an entry for reading, in scratch if it is small.
func (a *Matrix) view(i, j int, scratch *big.Int) *big.Int {
	cell := a.cells[i*a.cols+j]
	if cell&1 == 1 {
		return a.large[cell>>1]
	}
	return scratch.SetInt64(int64(cell >> 1))
}

// Equal reports whether shapes and entries are equal.
func (a *Matrix) Equal(b *Matrix) bool {
	return a.rows == b.rows && a.cols == b.cols && slices.Equal(a.cells, b.cells) &&
		slices.EqualFunc(a.large, b.large, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// Hash agrees with Equal and is the same on every run.
func (a *Matrix) Hash() uint32 {
	hash := mix(mix(2, uint32(a.rows)), uint32(a.cols))
	for _, cell := range a.cells {
		hash = mix(hash, uint32(cell))
	}
	return hashInts(hash, a.large)
}

// Weight counts the nonzero entries.
func (a *Matrix) Weight() (weight int) {
	for _, cell := range a.cells {
		if cell != 0 {
			weight++
		}
	}
	return weight
}

// size returns the number of rows, and fails unless a is square.
func (a *Matrix) size(question string) int {
	if a.rows != a.cols {
		work.Failf("%s needs a square matrix, not one of shape %d x %d", question, a.rows, a.cols)
	}
	return a.rows
}

// Trace returns the sum of the diagonal of a square matrix.
func (a *Matrix) Trace() (*big.Int, error) {
	return work.Run(context.Background(), func(*work.Meter) *big.Int {
		trace, scratch := new(big.Int), new(big.Int)
		for i := range a.size("a trace") {
			trace.Add(trace, a.view(i, i, scratch))
		}
		return trace
	})
}
