package ff

import (
	"github.com/gfsh-lang/gfsh/internal/bitmat"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// echelon brings a to row echelon form in place, with pivots of 1 among the
// first columns columns, and clears above them too when reduced. It returns
// the pivot columns and the factor by which the determinant was divided.
func (a Matrix) echelon(m *work.Meter, columns int, reduced bool) (pivots []int, scale Elem) {
	k := a.k
	scale = k.One()
	if k.bits {
		return bitmat.Echelon(m, a.packed(), columns, reduced), scale
	}
	swap, factor, zero := k.NewVec(a.cols), k.Zero(), k.Zero()
	for column := 0; column < columns && len(pivots) < a.rows; column++ {
		top := len(pivots)
		found := top
		for found < a.rows && IsZero(a.At(found, column)) {
			found++
		}
		if found == a.rows {
			continue
		}
		if found != top {
			copy(swap, a.Row(top))
			copy(a.Row(top), a.Row(found))
			copy(a.Row(found), swap)
			scale = k.Negative(scale)
		}
		k.Mul(scale, scale, a.At(top, column))
		pivot := a.Row(top)[column*k.words : k.VecWords(k.Length(a.Row(top)))]
		k.Scale(pivot, pivot, k.Inv(m, a.At(top, column)))
		for i := range a.rows {
			if i > top || i < top && reduced {
				m.Tick(len(pivot) / k.words * k.cost / 4)
				k.Sub(factor, zero, a.At(i, column))
				k.AddMul(a.Row(i)[column*k.words:][:len(pivot)], pivot, factor)
			}
		}
		pivots = append(pivots, column)
	}
	return pivots, scale
}

// Rank returns the rank.
func (a Matrix) Rank(m *work.Meter) int {
	pivots, _ := a.Clone().echelon(m, a.cols, false)
	return len(pivots)
}

// Det returns the determinant of a square matrix.
func (a Matrix) Det(m *work.Meter) Elem {
	pivots, scale := a.Clone().echelon(m, a.cols, false)
	if len(pivots) < a.rows {
		return a.k.Zero()
	}
	return scale
}

// widened returns a copy of a with extra zero columns on the right.
func (a Matrix) widened(m *work.Meter, extra int) Matrix {
	wide := NewTable(m, a.k, a.rows, a.cols+extra)
	for i := range a.rows {
		copy(wide.Row(i), a.Row(i))
	}
	return wide
}

// Inverse returns the inverse of a square matrix, and false when it is singular.
func (a Matrix) Inverse(m *work.Meter) (Matrix, bool) {
	k, n := a.k, a.rows
	wide, one := a.widened(m, n), k.One()
	for i := range n {
		wide.Set(i, n+i, one)
	}
	if pivots, _ := wide.echelon(m, n, true); len(pivots) < n {
		return Matrix{}, false
	}
	inverse := NewTable(m, k, n, n)
	for i := range n {
		k.Extract(inverse.Row(i), wide.Row(i), n, n)
	}
	return inverse, true
}

// Kernel returns, as rows, a basis of the vectors v with a * v = 0.
func (a Matrix) Kernel(m *work.Meter) Matrix {
	k, reduced := a.k, a.Clone()
	pivots, _ := reduced.echelon(m, a.cols, true)
	basis := NewTable(m, k, a.cols-len(pivots), a.cols)
	for column, passed := 0, 0; column < a.cols; column++ {
		if passed < len(pivots) && pivots[passed] == column {
			passed++
			continue
		}
		m.Tick(10 * passed)
		v := basis.Row(column - passed)
		for i, pivot := range pivots[:passed] {
			k.Put(v, pivot, reduced.At(i, column))
		}
		copy(v, k.Negative(v))
		k.Put(v, column, k.One())
	}
	return basis
}

// Solve returns an x with a * x = v, and false when there is none.
func (a Matrix) Solve(m *work.Meter, v Vec) (Vec, bool) {
	k, wide := a.k, a.widened(m, 1)
	for i := range a.rows {
		wide.Set(i, a.cols, k.At(v, i))
	}
	pivots, _ := wide.echelon(m, a.cols+1, true)
	x := k.NewVec(a.cols)
	for i, pivot := range pivots {
		if pivot == a.cols {
			return nil, false
		}
		k.Put(x, pivot, wide.At(i, a.cols))
	}
	return x, true
}
