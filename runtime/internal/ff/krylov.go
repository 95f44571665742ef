package ff

import "github.com/gfsh-lang/gfsh/internal/work"

// span is a subspace that grows one vector at a time, kept in echelon form.
type span struct {
	k      *Field
	n      int
	rows   []Vec // each has -1 at its pivot, and 0 at the pivots before it
	pivots []int
}

// relation adds v, next(v), ... to the span until one depends on what it
// holds, and returns that dependence: the least monic polynomial in next that
// takes v into the span as it was.
func (s *span) relation(m *work.Meter, v Vec, next func(Vec) Vec) Poly {
	k, start := s.k, len(s.rows)
	var histories []Vec // how each new row is made from v, next(v), ...
	factor := k.Zero()
	for degree := 0; ; degree, v = degree+1, next(v) {
		rest, history := k.Slice(v, 0, s.n), k.NewVec(degree+1)
		k.Put(history, degree, k.One())
		for i, row := range s.rows {
			m.Tick(len(row) / k.words * k.cost / 4)
			copy(factor, k.At(rest, s.pivots[i]))
			if k.AddMul(rest, row, factor); i >= start {
				earlier := histories[i-start]
				k.AddMul(history[:len(earlier)], earlier, factor)
			}
		}
		pivot := k.Length(rest) - 1
		if pivot < 0 {
			return k.Poly(history)
		}
		scale := k.Negative(k.Inv(m, k.At(rest, pivot)))
		s.rows, s.pivots = append(s.rows, k.Scaled(rest, scale)), append(s.pivots, pivot)
		histories = append(histories, k.Scaled(history, scale))
	}
}

// eachCyclicBlock splits the space into a chain of cyclic quotients under the
// square matrix a, and visits each one's generator and polynomial.
func (a Matrix) eachCyclicBlock(m *work.Meter, visit func(generator Vec, block Poly)) {
	whole := span{k: a.k, n: a.rows}
	for i := 0; len(whole.rows) < a.rows; i++ {
		unit := a.k.NewVec(a.rows)
		a.k.Put(unit, i, a.k.One())
		if block := whole.relation(m, unit, func(v Vec) Vec { return a.Combine(m, v) }); block.Degree() > 0 {
			visit(unit, block)
		}
	}
}

// CharPoly returns the characteristic polynomial of a square matrix.
func (a Matrix) CharPoly(m *work.Meter) Poly {
	var blocks []Poly
	a.eachCyclicBlock(m, func(_ Vec, block Poly) { blocks = append(blocks, block) })
	return ProductOf(m, a.k, blocks)
}

// MinPoly returns the minimal polynomial of a square matrix.
func (a Matrix) MinPoly(m *work.Meter) Poly {
	minimal := a.k.Constant(a.k.One())
	a.eachCyclicBlock(m, func(generator Vec, block Poly) {
		if minimal.Degree() > 0 {
			own := span{k: a.k, n: a.rows}
			block = own.relation(m, generator, func(v Vec) Vec { return a.Combine(m, v) })
		}
		minimal = minimal.LCM(m, block)
	})
	return minimal
}
