package zz

import (
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Kernel returns a matrix whose rows are a basis of the integer vectors v with
// a * v = 0: each such vector is one integer combination of them. The basis is
// the one in Hermite normal form.
func (a *Matrix) Kernel(ctx context.Context) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		var basis [][]*big.Int
		if a.rows < a.cols || a.rank(m) < a.cols {
			basis = slices.DeleteFunc(a.graph(m).rows[a.rows:], func(row []*big.Int) bool { return row == nil })
		}
		return build(m, len(basis), a.cols, func(i, j int, _ *big.Int) *big.Int { return basis[i][a.rows+j] })
	})
}

// Solve returns an integer vector x with a * x = v, and false when there is none.
func (a *Matrix) Solve(ctx context.Context, v []*big.Int) (x []*big.Int, ok bool, err error) {
	err = work.Do(ctx, func(m *work.Meter) {
		if len(v) != a.rows {
			work.Failf("mismatched shapes: the matrix has %d rows, but the vector has length %d", a.rows, len(v))
		}
		// Adding (a*x, x) to (-v, 0) leaves (0, x).
		rest := cloneAll(append(mapInts(v, negate), zeros(a.cols)...))
		a.graph(m).reduce(rest, 0)
		if ok = wrap(rest[:a.rows]).isZero(); ok {
			x = rest[a.rows:]
		}
	})
	return x, ok, err
}

// A lattice is the integer span of some vectors, in Hermite normal form.
// Restoring that form after each new vector keeps the entries from exploding.
type lattice struct {
	m *work.Meter
	// rows[i] is nil or has its first nonzero entry, the pivot, at i. A pivot is
	// positive, and the other entries in its column are smaller and not negative.
	rows [][]*big.Int
}

// graph returns the lattice of the vectors (a*x, x) for integer x.
func (a *Matrix) graph(m *work.Meter) lattice {
	width := a.rows + a.cols
	m.CheckBytes(work.Product(a.cols+1, width), intOverhead)
	l := lattice{m, make([][]*big.Int, width)}
	// From the last column back, a new kernel vector has its pivot before all the others.
	for j := a.cols - 1; j >= 0; j-- {
		m.Tick(50 * width)
		vector := cloneAll(zeros(width))
		for i := range a.rows {
			vector[i] = a.At(i, j)
		}
		vector[a.rows+j].SetInt64(1)
		l.insert(vector)
	}
	return l
}

// insert adds a vector to the span, and takes it over.
func (l lattice) insert(vector []*big.Int) {
	lastChanged := -1
	for i, row := range l.rows {
		if row != nil {
			l.reduceAt(vector, i)
		}
		if vector[i].Sign() == 0 {
			continue
		}
		if lastChanged = i; row == nil {
			l.rows[i] = l.combination(fromInt(vector[i].Sign()), vector, zero, vector)
			break
		}
		pivot, s, t := xgcd(l.m, row[i], vector[i])
		u, _ := quoRem(l.m, row[i], pivot)
		v, _ := quoRem(l.m, vector[i], pivot)
		l.rows[i], vector = l.combination(s, row, t, vector), l.combination(u, vector, v.Neg(v), row)
	}
	limits := newBudget(l.m)
	for i, row := range slices.Backward(l.rows) {
		if row != nil && i <= lastChanged {
			l.reduce(row, i+1)
		}
		l.m.Tick(5 * len(row))
		for _, entry := range row {
			limits.keep(entry)
		}
	}
}

// combination returns s*x + t*y.
func (l lattice) combination(s *big.Int, x []*big.Int, t *big.Int, y []*big.Int) []*big.Int {
	sum, scratch := cloneAll(zeros(len(x))), new(big.Int)
	for i, entry := range sum {
		addMul(l.m, entry, s, x[i], scratch)
		addMul(l.m, entry, t, y[i], scratch)
	}
	return sum
}

// reduce brings the entries of vector below the pivots, from column from on.
func (l lattice) reduce(vector []*big.Int, from int) {
	for i := from; i < len(vector); i++ {
		if l.rows[i] != nil {
			l.reduceAt(vector, i)
		}
	}
}

// reduceAt takes the multiple of row i from vector that brings entry i below the pivot.
func (l lattice) reduceAt(vector []*big.Int, i int) {
	row := l.rows[i]
	if l.m.Tick(10); vector[i].Sign() >= 0 && vector[i].Cmp(row[i]) < 0 {
		return
	}
	factor, scratch := quoRem(l.m, vector[i], row[i])
	if factor.Neg(factor); scratch.Sign() < 0 {
		factor.Add(factor, one)
	}
	for j := i; j < len(row); j++ {
		if row[j].Sign() != 0 {
			addMul(l.m, vector[j], factor, row[j], scratch)
		}
	}
}
