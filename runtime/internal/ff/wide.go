package ff

import (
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

// schoolbookLength is the operand length up to which row operations beat a
// change of representation.
const schoolbookLength = 4

func (v *wideVectors) polyMul(m *work.Meter, a, b Poly) Poly {
	k := v.k
	if a.length > b.length {
		a, b = b, a
	}
	switch {
	case a.length <= schoolbookLength:
		product := k.NewVec(a.length + b.length - 1)
		for i := range a.length {
			m.Tick(b.length * k.cost)
			k.AddMul(product[i*k.words:][:len(b.vec)], b.vec, a.Coeff(i))
		}
		return k.Poly(product)
	case k.IsPrime():
		return k.Poly(k.big.polyMul(m, a.vec, b.vec))
	}
	return v.kroneckerMul(m, a, b)
}

// kroneckerMul multiplies over the base field, spacing the coefficients so that
// their products do not meet, and then reduces each.
func (v *wideVectors) kroneckerMul(m *work.Meter, a, b Poly) Poly {
	k, base := v.k, v.k.k
	slot := 2*k.n - 1
	spread := func(f Poly) Poly {
		vec := base.NewVec(f.length * slot)
		for i := range f.length {
			base.AddShifted(vec, f.Coeff(i), i*slot)
		}
		return base.Poly(vec)
	}
	long := base.vectors.polyMul(m, spread(a), spread(b))
	count := a.length + b.length - 1
	product, piece := k.NewVec(count), base.NewVec(slot)
	for i := range count {
		m.Tick(k.cost)
		base.Extract(piece, long.vec, i*slot, slot)
		k.ReduceInto(k.At(product, i), piece)
	}
	return k.Poly(product)
}

// newtonLength is the length of quotient and divisor from which division by a
// power series inverse wins.
const newtonLength = 48

func (v *wideVectors) divMod(m *work.Meter, a, b Poly) (quotient, remainder Poly) {
	k, steps := v.k, a.length-b.length+1
	if steps <= 0 {
		return k.Poly(nil), a
	}
	if min(steps, b.length) >= newtonLength {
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

func (v *wideVectors) newKernel(m *work.Meter, modulus Poly) kernel {
	k, n := v.k, modulus.Degree()
	w := &wideKernel{modulus: modulus, tail: k.Negative(modulus.Slice(0, n).vec)}
	if w.tailLength() >= newtonLength && k.Weight(w.tail) > schoolbookLength {
		w.inverse = modulus.Reversed(n+1).SeriesInverse(m, n)
	}
	return w
}

// wideKernel is arithmetic modulo a polynomial with wide coefficients.
type wideKernel struct {
	modulus Poly
	tail    Vec  // x^n modulo the modulus, trimmed
	inverse Poly // series for division; zero when the tail is short or sparse
}

func (w *wideKernel) tailLength() int { return len(w.tail) / w.modulus.k.words }

func (w *wideKernel) Mul(dst, a, b Elem) {
	k := w.modulus.k
	w.Reduce(dst, k.Poly(a).Mul(nil, k.Poly(b)).vec)
}

func (w *wideKernel) Square(dst, a Elem) {
	k := w.modulus.k
	if !k.even {
		w.Mul(dst, a, a)
		return
	}
	square := make(Vec, 2*len(a))
	for i := range len(a) / k.words {
		k.Square(k.At(square, 2*i), k.At(a, i))
	}
	w.Reduce(dst, square)
}

func (w *wideKernel) Reduce(dst Elem, a Vec) {
	k, n := w.modulus.k, w.modulus.Degree()
	rest := k.Poly(a)
	switch {
	case rest.length <= n:
	case w.inverse.IsZero():
		rest = w.fold(rest)
	case rest.length <= 2*n:
		_, rest = divideBySeries(nil, rest, w.modulus, w.inverse)
	default:
		rest = rest.Mod(nil, w.modulus)
	}
	k.Extract(dst, rest.vec, 0, n)
}

// fold replaces x^n by the tail, as many coefficients at a time as the gap
// between them allows.
func (w *wideKernel) fold(f Poly) Poly {
	k, n := f.k, w.modulus.Degree()
	rest, size := k.Slice(f.vec, 0, f.length), k.words
	gap, terms := n-w.tailLength()+1, k.Weight(w.tail)
	for top := f.length; top > n; {
		if gap*w.tailLength() < 4*terms+w.tailLength() {
			top--
			k.AddMul(rest[(top-n)*size:][:len(w.tail)], w.tail, k.At(rest, top))
			continue
		}
		from := max(n, top-gap)
		block := rest[from*size : top*size]
		for j := range w.tailLength() {
			k.AddMul(rest[(from-n+j)*size:][:len(block)], block, k.At(w.tail, j))
		}
		top = from
	}
	return k.Poly(rest[:n*size])
}

func (w *wideKernel) Inverse(m *work.Meter, dst, a Elem) bool {
	k := w.modulus.k
	g, s := k.vectors.xgcd(m, k.Poly(a), w.modulus)
	if g.Degree() != 0 {
		return false
	}
	k.Extract(dst, s.vec, 0, w.modulus.Degree())
	return true
}
