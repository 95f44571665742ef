package ff

import "github.com/gfsh-lang/gfsh/internal/work"

// schoolbookLength is the operand length up to which row operations beat a
// change of representation.
const schoolbookLength = 3

// polyMul turns a product over an extension field into one over its base.
func (v *wideVectors) polyMul(m *work.Meter, a, b Poly) Poly {
	k := v.k
	if a.length > b.length {
		a, b = b, a
	}
	switch {
	case k.IsPrime():
		return k.Poly(k.big.polyMul(m, a.vec, b.vec))
	case a.length <= schoolbookLength:
		product := k.NewVec(a.length + b.length - 1)
		for i := range a.length {
			m.Tick(b.length * k.cost)
			k.AddMul(product[i*k.words:][:len(b.vec)], b.vec, a.Coeff(i))
		}
		return k.Poly(product)
	case k.k.bits && k.n <= narrowDegree:
		return k.mulNarrow(m, a, b)
	case !k.k.bits && k.n <= b.length && k.k.Weight(k.modulus.vec) <= 8:
		return k.mulByPlanes(m, a, b)
	}
	return k.mulSpaced(m, a, b)
}

// mulSpaced spaces the coefficients so that their products do not meet, and then reduces each.
func (f *Field) mulSpaced(m *work.Meter, a, b Poly) Poly {
	base, slot := f.k, 2*f.n-1
	spread := func(g Poly) Poly {
		vec := base.NewVec(g.length * slot)
		for i := range g.length {
			base.AddShifted(vec, g.Coeff(i), i*slot)
		}
		return base.Poly(vec)
	}
	long, count := spreadProduct(m, a, b, spread), a.length+b.length-1
	product, piece := f.NewVec(count), base.NewVec(slot)
	for i := range count {
		m.Tick(f.cost)
		base.Extract(piece, long.vec, i*slot, slot)
		f.ReduceInto(f.At(product, i), piece)
	}
	return f.Poly(product)
}

// spreadProduct multiplies the images of a and b, and lets the field below see a square.
func spreadProduct(m *work.Meter, a, b Poly, spread func(Poly) Poly) Poly {
	left := spread(a)
	if a.length == b.length && &a.vec[0] == &b.vec[0] {
		return left.Mul(m, left)
	}
	return left.Mul(m, spread(b))
}

// mulByPlanes gathers coefficient j of every entry into plane j, so that the
// reduction is a few operations on whole planes. It suits a short, sparse modulus.
func (f *Field) mulByPlanes(m *work.Meter, a, b Poly) Poly {
	base, count := f.k, a.length+b.length-1
	size, plane := base.words, count*base.words
	long := spreadProduct(m, a, b, func(g Poly) Poly {
		planes := base.NewVec(f.n * count)
		for at := range f.words {
			to := planes[at/size*plane+at%size:]
			for i := range g.length {
				to[i*size] = g.vec[i*f.words+at]
			}
		}
		return base.Poly(planes)
	})
	planes, factor := base.Slice(long.vec, 0, (2*f.n-1)*count), base.Zero()
	for j := range f.n * (f.n - 1) {
		top, term := 2*f.n-2-j/f.n, j%f.n
		if c := f.modulus.Coeff(term); !IsZero(c) {
			m.Tick(count * base.cost)
			clear(factor)
			base.Sub(factor, factor, c)
			base.AddMul(planes[(top-f.n+term)*plane:][:plane], planes[top*plane:][:plane], factor)
		}
	}
	product := f.NewVec(count)
	for at := range f.words {
		from := planes[at/size*plane+at%size:]
		for i := range count {
			product[i*f.words+at] = from[i*size]
		}
	}
	return f.Poly(product)
}

// narrowDegree is the largest binary field whose unreduced products a small table reduces.
const narrowDegree = 12

// narrowTable holds the residue of x^n times each polynomial of degree below n - 1.
type narrowTable []uint16

// mulNarrow is mulSpaced for a small binary field, with shifts and a table in place of calls.
func (f *Field) mulNarrow(m *work.Meter, a, b Poly) Poly {
	table := f.narrow.Get(func() narrowTable {
		table, residue := make(narrowTable, 1<<(f.n-1)), f.Zero()
		for high := range table {
			f.ReduceInto(residue, Vec{uint64(high) << f.n})
			table[high] = uint16(residue[0])
		}
		return table
	})
	slot, count := uint(2*f.n-1), a.length+b.length-1
	long := spreadProduct(m, a, b, func(g Poly) Poly {
		packed, at := make(Vec, uint(g.length)*slot/64+2), uint(0)
		for _, c := range g.vec {
			packed[at/64] |= c << (at % 64)
			packed[at/64+1] |= c >> 1 >> (63 - at%64)
			at += slot
		}
		return f.k.Poly(packed)
	})
	packed, product := f.k.Slice(long.vec, 0, count*int(slot)+128), make(Vec, count)
	for i := range product {
		at := uint(i) * slot
		c := (packed[at/64]>>(at%64) | packed[at/64+1]<<1<<(63-at%64)) & (1<<slot - 1)
		product[i] = c&(1<<f.n-1) ^ uint64(table[c>>f.n])
	}
	return f.Poly(product)
}
