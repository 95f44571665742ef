package ff

import (
	"github.com/gfsh-lang/gfsh/internal/limbs"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// wideVectors is the representation of vectors over an extension field or a
// large prime field, whose entries may take several words.
type wideVectors struct {
	k      *Field
	tables work.Lazy[*logTables]
}

func (v *wideVectors) logs() *logTables {
	return v.tables.Get(func() *logTables { return newLogTables(v.k) })
}

func (v *wideVectors) scale(dst, a Vec, c Elem) {
	c = append(Elem(nil), c...) // c may be an entry of dst
	for at, size := 0, v.k.words; at < len(dst); at += size {
		v.k.Mul(dst[at:at+size], a[at:at+size], c)
	}
}

func (v *wideVectors) addMul(dst, a Vec, c Elem) {
	if tables := v.logs(); tables != nil {
		tables.addMul(dst, a, c)
		return
	}
	k, size := v.k, v.k.words
	if k.IsPrime() && k.big.short != nil {
		var factor [limbs.MaxWords]uint64
		k.big.short.AddMul(dst, a, factor[:copy(factor[:], c)])
		return
	}
	scratch := make(Vec, 2*size)
	term, factor := scratch[:size], scratch[size:]
	copy(factor, c)
	for at := 0; at < len(dst); at += size {
		if entry := a[at : at+size]; !IsZero(entry) {
			k.Mul(term, entry, factor)
			k.Add(dst[at:at+size], dst[at:at+size], term)
		}
	}
}

func (v *wideVectors) dot(dst Elem, a, b Vec) {
	k, size := v.k, v.k.words
	if k.IsPrime() {
		k.big.dot(dst, a, b)
		return
	}
	clear(dst)
	if tables := v.logs(); tables != nil {
		tables.addDot(dst, a, b)
		return
	}
	term := k.Zero()
	for at := 0; at < len(a); at += size {
		k.Mul(term, a[at:at+size], b[at:at+size])
		k.Add(dst, dst, term)
	}
}

func (v *wideVectors) combine(dst, selector Vec, rows Matrix) {
	clear(dst)
	for i := range rows.rows {
		v.k.AddMul(dst, rows.Row(i), v.k.At(selector, i))
	}
}

func (v *wideVectors) matMul(m *work.Meter, dst, a, b Matrix) {
	for i := range a.rows {
		for j := range a.cols {
			m.Tick(b.cols * v.k.cost)
			v.k.AddMul(dst.Row(i), b.Row(j), a.At(i, j))
		}
	}
}

// newtonLength returns the length of quotient and divisor from which division by
// a power series inverse wins. Long products save most where an entry's own is dear.
func (v *wideVectors) newtonLength() int {
	if v.k.words > 4 || v.k.words > 1 && !v.k.IsPrime() && v.logs() == nil {
		return 8
	}
	return 48
}

func (v *wideVectors) divMod(m *work.Meter, a, b Poly) (quotient, remainder Poly) {
	k, steps := v.k, a.length-b.length+1
	if steps <= 0 {
		return k.Poly(nil), a
	}
	if min(steps, b.length) >= v.newtonLength() {
		return divideBySeries(m, a, b, b.Reversed(b.length).SeriesInverse(m, steps))
	}
	rest, q := k.Slice(a.vec, 0, a.length), k.NewVec(steps)
	inverse := k.Inv(m, b.Leading())
	negated := k.Negative(b.vec)
	for i := steps - 1; i >= 0; i-- {
		m.Tick(b.length * k.cost)
		k.Mul(k.At(q, i), k.At(rest, i+b.length-1), inverse)
		k.AddMul(rest[i*k.words:][:len(negated)], negated, k.At(q, i))
	}
	return k.Poly(q), k.Poly(rest)
}

// divideBySeries divides a by b, given the inverse series of b reversed to at
// least the length of the quotient.
func divideBySeries(m *work.Meter, a, b, inverse Poly) (quotient, remainder Poly) {
	steps := a.length - b.length + 1
	top := a.Slice(b.length-1, steps).Reversed(steps)
	quotient = top.Mul(m, inverse.Slice(0, steps)).Reversed(steps)
	return quotient, a.Sub(quotient.Mul(m, b))
}

func (v *wideVectors) gcd(m *work.Meter, a, b Poly) Poly {
	for !b.IsZero() {
		a, b = b, a.Mod(m, b)
	}
	return a.Monic(m)
}

func (v *wideVectors) xgcd(m *work.Meter, a, b Poly) (g, s Poly) {
	s, next := v.k.Constant(v.k.One()), v.k.Poly(nil)
	for !b.IsZero() {
		quotient, remainder := v.divMod(m, a, b)
		a, b = b, remainder
		s, next = next, s.Sub(quotient.Mul(m, next))
	}
	if a.IsZero() {
		return a, a
	}
	inverse := v.k.Inv(m, a.Leading())
	return a.Scale(inverse), s.Scale(inverse)
}
