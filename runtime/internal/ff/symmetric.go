package ff

import "github.com/gfsh-lang/gfsh/internal/work"

// Resultant returns the resultant of f and g, zero when either is zero.
func (f Poly) Resultant(m *work.Meter, g Poly) Elem {
	k := f.k
	switch {
	case f.IsZero() || g.IsZero():
		return k.Zero()
	case k.bits && f.GCD(m, g).Degree() == 0:
		return k.One()
	case k.bits:
		return k.Zero()
	case k.IsPrime() && k.zp != nil:
		return Elem{k.zp.Resultant(m, f.vec, g.vec)}
	}
	result := k.One()
	for g.Degree() > 0 {
		rest := f.Mod(m, g)
		if rest.IsZero() {
			return k.Zero()
		}
		k.Mul(result, result, k.PowInt(m, g.Leading(), f.Degree()-rest.Degree()))
		if f.Degree()&g.Degree()&1 == 1 {
			result = k.Negative(result)
		}
		f, g = g, rest
	}
	return k.Product(result, k.PowInt(m, g.Leading(), f.Degree()))
}

// Discriminant returns the discriminant of f, whose degree is positive.
func (f Poly) Discriminant(m *work.Meter) Elem {
	k, n, derivative := f.k, f.Degree(), f.Derivative()
	// The power makes up for degrees that the derivative loses when p divides n.
	result := k.Product(f.Resultant(m, derivative), k.PowInt(m, f.Leading(), n-2-derivative.Degree()))
	if n%4 >= 2 {
		return k.Negative(result)
	}
	return result
}

// PowerSums returns the series whose coefficient i, for i < count, is the sum
// of the i-th powers of the roots of f. f is not zero.
func (f Poly) PowerSums(m *work.Meter, count int) Poly {
	numerator := f.Derivative().Reversed(f.Degree())
	return numerator.Slice(0, count).Mul(m, f.Reversed(f.length).SeriesInverse(m, count)).Slice(0, count)
}

// Recurrence returns the monic polynomial of least degree that annihilates the
// first count terms of a sequence (Berlekamp and Massey).
func (f *Field) Recurrence(m *work.Meter, sequence Vec, count int) Poly {
	reversed := f.Reverse(sequence, count)
	current, previous := f.NewVec(count+1), f.NewVec(count+1)
	f.Put(current, 0, f.One())
	f.Put(previous, 0, f.One())
	window, next, scaled := f.NewVec(count+1), f.NewVec(count+1), f.NewVec(count+1)
	length, gap := 0, 1
	discrepancy, factor, scale := f.Zero(), f.Zero(), f.Small(-1)
	for i := range count {
		m.Tick(f.cost * f.VecWords(length+1))
		size := f.VecWords(length + 1)
		f.Extract(window[:size], reversed, count-1-i, length+1)
		if f.DotInto(discrepancy, current[:size], window[:size]); IsZero(discrepancy) {
			gap++
			continue
		}
		f.Mul(factor, discrepancy, scale)
		f.Scale(scaled[:size], previous[:size], factor)
		grows := 2*length <= i
		if grows {
			copy(next, current)
		}
		if f.AddShifted(current, scaled[:size], gap); grows {
			previous, next = next, previous
			length, gap, scale = i+1-length, 0, f.Negative(f.Inv(m, discrepancy))
		}
		gap++
	}
	return f.Poly(f.Reverse(current, length+1))
}
