package zp

import (
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A pair is two consecutive trimmed polynomials of a Euclidean sequence. Each
// owns its memory.
type pair [2][]uint64

// A euclid is the state of Euclid's algorithm. The remainders are kept only up
// to constant factors, which saves an inversion in most steps.
type euclid struct {
	remainders pair
	// The first tracked pairs of cofactors undergo the same steps.
	cofactors [2]pair
	tracked   int
	// If quotients is not nil, the divisions are exact and are recorded there.
	quotients *[]leadingTerm
}

type leadingTerm struct {
	coefficient uint64
	degree      int
}

// halfGCDCrossover returns half the degree up to which single steps are best.
func (f *Field) halfGCDCrossover() int {
	switch {
	case !f.vectorSums():
		return 64
	case f.terms52 > 2:
		return 512
	}
	return 128
}

// advance runs Euclid's algorithm until the second remainder has at most stop words.
func (f *Field) advance(m *work.Meter, e *euclid, stop int) {
	crossover := f.halfGCDCrossover()
	for len(e.remainders[1]) > stop {
		degree := len(e.remainders[0]) - 1
		fall := degree - stop
		if 5*fall > 2*degree {
			fall = min((fall+1)/2, degree/3)
		}
		gap := degree + 1 - len(e.remainders[1])
		if degree <= 2*crossover || fall < crossover/4 || gap < 0 || gap > fall {
			f.step(m, e)
		} else {
			f.leap(m, e, fall)
		}
	}
}

// step does one division.
func (f *Field) step(m *work.Meter, e *euclid) {
	a, b := e.remainders[0], e.remainders[1]
	n := len(b) - 1
	if len(a) == n+2 && n > 0 && e.quotients == nil {
		// The usual step: weight*a + q*b cancels two terms of a.
		minusLead := f.p - a[n+1]
		weight := f.Mul(b[n], b[n])
		q := [2]uint64{f.Neg(f.Add(f.Mul(a[n], b[n]), f.Mul(minusLead, b[n-1]))), f.Mul(minusLead, b[n])}
		f.eliminate(m, e, weight, q[:])
		return
	}
	space := borrow(max(len(a)-n, 0))
	q := space.words
	if len(q) > 0 {
		f.quotient(m, q, a, b)
		if e.quotients != nil {
			*e.quotients = append(*e.quotients, leadingTerm{q[len(q)-1], len(q) - 1})
		}
		f.Scale(q, q, f.p-1)
	}
	f.eliminate(m, e, 1, q)
	space.release()
}

// eliminate maps each pair (x, y) to (y, weight*x + q*y).
func (f *Field) eliminate(m *work.Meter, e *euclid, weight uint64, q []uint64) {
	update := func(p *pair, x []uint64) {
		if y := p[1]; len(q) == 2 && len(y) > 0 {
			m.Tick(4 * len(x))
			f.convolve(x, x, weight, q, y, 0)
		} else {
			f.mulWindow(m, x, x, weight, q, y, 0)
		}
		p[0], p[1] = p[1], trim(x)
	}
	r := &e.remainders
	update(r, r[0][:min(len(r[0]), len(r[1])-1)])
	for i := range e.tracked {
		p := &e.cofactors[i]
		update(p, extend(p[0], len(q)+len(p[1])-1))
	}
}

// extend pads a with zeros to at least this length, in place if there is room.
func extend(a []uint64, length int) []uint64 {
	for len(a) < length {
		a = append(a, 0)
	}
	return a
}

// leap takes the second remainder more than fall below the degree of the first.
// The top 2*fall+1 coefficients decide those steps, so they are found there and
// then applied to the rest as one matrix (the half-gcd).
func (f *Field) leap(m *work.Meter, e *euclid, fall int) {
	a, b := e.remainders[0], e.remainders[1]
	cut := len(a) - 1 - 2*fall
	top := euclid{remainders: pair{a[cut:], b[cut:]}, tracked: 2, quotients: e.quotients}
	for i := range 2 {
		top.cofactors[i] = pair{make([]uint64, 0, fall+1), make([]uint64, 0, fall+1)}
		top.cofactors[i][i] = append(top.cofactors[i][i], 1)
	}
	f.advance(m, &top, fall)
	e.remainders = f.apply(m, &top.cofactors, pair{a[:cut], b[:cut]})
	for i, high := range top.remainders {
		r := extend(e.remainders[i], cut+len(high))
		f.AddVec(r[cut:][:len(high)], r[cut:], high)
		e.remainders[i] = trim(r)
	}
	for i := range e.tracked {
		e.cofactors[i] = f.apply(m, &top.cofactors, e.cofactors[i])
	}
}

// apply multiplies the matrix with these columns by p.
func (f *Field) apply(m *work.Meter, columns *[2]pair, p pair) (result pair) {
	for i := range result {
		sum := make([]uint64, max(len(columns[0][i])+len(p[0]), len(columns[1][i])+len(p[1])))
		f.PolyMul(m, sum, columns[0][i], p[0])
		f.mulWindow(m, sum, sum, 1, columns[1][i], p[1], 0)
		result[i] = trim(sum)
	}
	return result
}

// euclid returns the monic gcd g of a and b and, if tracked is 1, the cofactor s
// of a. They may lie in space, which the caller releases.
func (f *Field) euclid(m *work.Meter, a, b []uint64, tracked int) (g, s []uint64, space *scratch) {
	a, b = trim(a), trim(b)
	room := max(len(a), len(b)) + 1
	space = borrow(room * (2 + 2*tracked))
	slot := func(i int, contents ...uint64) []uint64 {
		return append(space.words[i*room:i*room:(i+1)*room], contents...)
	}
	e := euclid{remainders: pair{slot(0, a...), slot(1, b...)}, tracked: tracked}
	if tracked > 0 {
		e.cofactors[0] = pair{slot(2, 1), slot(3)}
	}
	// A nonzero constant remainder is already the gcd.
	f.advance(m, &e, 1)
	last := len(e.remainders[1])
	if g, s = e.remainders[last], e.cofactors[0][last]; len(g) == 0 {
		return nil, nil, space
	}
	inverse := f.Inv(g[len(g)-1])
	f.Scale(g, g, inverse)
	f.Scale(s, s, inverse)
	return g, s, space
}

// GCD returns the monic greatest common divisor, or zero if a and b are zero.
func (f *Field) GCD(m *work.Meter, a, b []uint64) []uint64 {
	g, _, space := f.euclid(m, a, b, 0)
	defer space.release()
	return slices.Clone(g)
}

// XGCD returns the monic gcd g and the s of least degree with s*a = g modulo b.
func (f *Field) XGCD(m *work.Meter, a, b []uint64) (g, s []uint64) {
	g, s, space := f.euclid(m, a, b, 1)
	defer space.release()
	return slices.Clone(g), slices.Clone(s)
}

// Resultant returns the resultant of two nonzero polynomials.
func (f *Field) Resultant(m *work.Meter, a, b []uint64) uint64 {
	a, b = trim(a), trim(b)
	negative := false
	if len(a) < len(b) {
		a, b, negative = b, a, len(a)%2 == 0 && len(b)%2 == 0
	}
	quotients := make([]leadingTerm, 0, len(b))
	e := euclid{remainders: pair{slices.Clone(a), slices.Clone(b)}, quotients: &quotients}
	f.advance(m, &e, 0)
	if len(e.remainders[0]) > 1 {
		return 0
	}
	// Going backwards, each quotient gives the leading term of its dividend.
	result, divisor, restDegree := uint64(1), leadingTerm{e.remainders[0][0], 0}, 0
	for _, q := range slices.Backward(quotients) {
		m.Tick(20)
		dividend := leadingTerm{f.Mul(divisor.coefficient, q.coefficient), divisor.degree + q.degree}
		result = f.Mul(result, f.Pow(divisor.coefficient, uint64(dividend.degree-restDegree)))
		negative = negative != (dividend.degree&divisor.degree&1 == 1)
		divisor, restDegree = dividend, divisor.degree
	}
	if negative {
		return f.Neg(result)
	}
	return result
}
