package work

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

// Limits returns the limits in force.
func (m *Meter) Limits() task.Limits { return task.LimitsOf(m.Context()) }

// Within fails with task.ErrLimit when size exceeds limit; what names the size.
func Within(what string, size, limit int) {
	if size <= limit {
		return
	}
	if size != math.MaxInt {
		what += " " + strconv.Itoa(size)
	}
	Failf("%s is over the %w of %d", what, task.ErrLimit, limit)
}

// CheckDegree fails when a polynomial or field of degree n is too large.
func (m *Meter) CheckDegree(n int) { Within("degree", n, m.Limits().Degree) }

// CheckBits fails when an integer of n bits is too large.
func (m *Meter) CheckBits(n int) { Within("integer bit length", n, m.Limits().IntegerBits) }

// CheckMatrix fails when a matrix of this shape is too large.
func (m *Meter) CheckMatrix(rows, columns int) {
	Within("matrix entry count", Product(max(rows, 1), max(columns, 1)), m.Limits().MatrixEntries)
}

// CheckList fails when a list of n items is too large.
func (m *Meter) CheckList(n int) { Within("list length", n, m.Limits().ListLength) }

// CheckBytes fails when count items of size bytes each take too much memory.
func (m *Meter) CheckBytes(count, size int) {
	Within("size in bytes", Product(count, size), m.Limits().Bytes)
}

// Product multiplies two sizes, stopping at math.MaxInt.
func Product(a, b int) int {
	high, low := bits.Mul(uint(a), uint(b))
	if high != 0 || low > math.MaxInt {
		return math.MaxInt
	}
	return int(low)
}

// Size converts |n| to an int, stopping at math.MaxInt.
func Size(n *big.Int) int {
	if n.BitLen() >= bits.UintSize {
		return math.MaxInt
	}
	return int(max(n.Int64(), -n.Int64()))
}
