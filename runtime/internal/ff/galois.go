package ff

import (
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Power returns x^e for any integer e, reducing e by the order of the group first.
func (f *Field) Power(m *work.Meter, x Elem, e *big.Int) Elem {
	switch {
	case IsZero(x) && e.Sign() < 0:
		work.Fail(ErrDivisionByZero)
	case IsZero(x) && e.Sign() > 0:
		return f.Zero()
	case e.CmpAbs(f.order) >= 0:
		e = new(big.Int).Mod(e, f.GroupOrder())
	}
	return f.Pow(m, x, e)
}

// GroupOrder returns the number of nonzero elements.
func (f *Field) GroupOrder() *big.Int { return new(big.Int).Sub(f.order, big.NewInt(1)) }

// frobeniusTable returns the matrix of x -> x^q, or nil where powering is cheaper.
func (f *Field) frobeniusTable(m *work.Meter) *Matrix {
	return f.frobenius.Get(func() *Matrix {
		if float64(f.n) > 48*f.k.productsPerFrobenius() || !f.FitsTable() {
			return nil
		}
		table := f.Powers(m, f.One(), f.frobeniusOfGen(m), f.n)
		return &table
	})
}

// Conjugate sets dst = x^q. dst is not x.
func (f *Field) Conjugate(m *work.Meter, dst, x Elem) {
	m.Tick(f.cost)
	if f.k.bits {
		f.Square(dst, x)
	} else if f.n == 1 {
		copy(dst, x)
	} else if table := f.frobeniusTable(m); table != nil {
		table.CombineInto(dst, x)
	} else {
		copy(dst, x)
		for bit := f.k.order.BitLen() - 2; bit >= 0; bit-- {
			m.Tick(f.cost)
			if f.Square(dst, dst); f.k.order.Bit(bit) == 1 {
				f.Mul(dst, dst, x)
			}
		}
	}
}

// Frobenius returns x^(q^steps) for any integer steps.
func (f *Field) Frobenius(m *work.Meter, x Elem, steps int) Elem {
	x, next := f.Lift(x), f.Zero()
	for range (steps%f.n + f.n) % f.n {
		f.Conjugate(m, next, x)
		x, next = next, x
	}
	return x
}

// EachConjugate visits x^(q^i) for i below count. The visitor must not keep its argument.
func (f *Field) EachConjugate(m *work.Meter, x Elem, count int, visit func(i int, conjugate Elem)) {
	x, next := f.Lift(x), f.Zero()
	for i := range count {
		if i > 0 {
			f.Conjugate(m, next, x)
			x, next = next, x
		}
		visit(i, x)
	}
}

// Conjugates returns the matrix whose row i is x^(q^i), for i below count.
func (f *Field) Conjugates(m *work.Meter, x Elem, count int) Matrix {
	rows := NewTable(m, f.k, count, f.n)
	f.EachConjugate(m, x, count, func(i int, conjugate Elem) { copy(rows.Row(i), conjugate) })
	return rows
}

// LeastConjugate returns the least of the conjugates of x.
func (f *Field) LeastConjugate(m *work.Meter, x Elem) Elem {
	least := f.Lift(x)
	f.EachConjugate(m, x, f.n, func(_ int, conjugate Elem) {
		if Compare(conjugate, least) < 0 {
			copy(least, conjugate)
		}
	})
	return least
}

// Linearized returns the sum of g_i * x^(q^i), for g over the base field.
func (f *Field) Linearized(m *work.Meter, g Poly, x Elem) Elem {
	if g.length > f.n {
		g = g.Mod(m, f.k.Binomial(f.n, f.k.One()))
	}
	sum := f.Zero()
	f.EachConjugate(m, x, g.length, func(i int, conjugate Elem) { f.k.AddMul(sum, conjugate, g.Coeff(i)) })
	return sum
}

// powerTraces returns the traces of the first 2n - 1 powers of the generator.
func (f *Field) powerTraces(m *work.Meter) Poly {
	return f.traces.Get(func() Poly { return f.modulus.PowerSums(m, 2*f.n-1) })
}

// Trace returns the trace of x, an element of the base field.
func (f *Field) Trace(m *work.Meter, x Elem) Elem {
	traces := f.powerTraces(m).vec
	// Over GF(2) the words may run past n entries, where x has zeros.
	size := min(len(traces), len(x))
	return f.k.Dot(traces[:size], x[:size])
}

// AbsoluteTrace returns the trace of x down to the prime field.
func (f *Field) AbsoluteTrace(m *work.Meter, x Elem) Elem {
	for ; !f.IsPrime(); f = f.k {
		x = f.Trace(m, x)
	}
	return x
}

// TraceForm returns the vector whose inner product with any y is Tr(x*y).
func (f *Field) TraceForm(m *work.Meter, x Elem) Vec {
	form := f.k.Reverse(x, f.n)
	f.k.Extract(form, f.k.Poly(form).Mul(m, f.powerTraces(m)).vec, f.n-1, f.n)
	return form
}

// Norm returns the norm of x, an element of the base field.
func (f *Field) Norm(m *work.Meter, x Elem) Elem { return f.modulus.Resultant(m, f.k.Poly(x)) }

// TraceOver returns the trace of x to the intermediate field of the given degree, as an element of f.
func (f *Field) TraceOver(m *work.Meter, x Elem, degree int) Elem {
	return f.foldConjugates(m, x, degree, f.Zero(), f.Add)
}

// NormOver returns the norm of x to the intermediate field of the given degree, as an element of f.
func (f *Field) NormOver(m *work.Meter, x Elem, degree int) Elem {
	return f.foldConjugates(m, x, degree, f.One(), f.Mul)
}

func (f *Field) foldConjugates(m *work.Meter, x Elem, degree int, total Elem, join func(dst, a, b Elem)) Elem {
	f.EachConjugate(m, x, f.n-degree+1, func(i int, conjugate Elem) {
		if i%degree == 0 {
			join(total, total, conjugate)
		}
	})
	return total
}

// MinPoly returns the minimal polynomial of x over the base field.
func (f *Field) MinPoly(m *work.Meter, x Elem) Poly {
	if slices.Equal(x, f.Gen()) {
		return f.modulus
	}
	return f.ConstantRecurrence(m, x, f.n)
}

// ConstantRecurrence returns the recurrence of the constant terms of the powers
// of x. It is the minimal polynomial of x whenever that is irreducible and of
// degree at most bound, because the sequence starts with 1.
func (r *Ring) ConstantRecurrence(m *work.Meter, x Elem, bound int) Poly {
	sequence, power := r.k.NewVec(2*bound), r.One()
	for i := range 2 * bound {
		m.Tick(r.cost)
		r.k.Put(sequence, i, r.k.At(power, 0))
		r.Mul(power, power, x)
	}
	return r.k.Recurrence(m, sequence, 2*bound)
}

// CharPoly returns the characteristic polynomial of x over the base field.
func (f *Field) CharPoly(m *work.Meter, x Elem) Poly {
	minimal := f.MinPoly(m, x)
	return minimal.PowInt(m, f.n/minimal.Degree())
}
