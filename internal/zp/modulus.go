package zp

import (
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	// Up to scalarDegree, a product in registers beats calling the kernels.
	scalarDegree = 4
	// Up to tableDegree, reduction is a product with a matrix.
	tableDegree = 32
)

// A Modulus does arithmetic modulo a monic polynomial of degree n >= 1, which
// need not be irreducible. A residue has exactly n words, and dst may be one of
// the inputs. Mul, Square and Reduce take no meter: their callers tick.
type Modulus struct {
	field *Field
	poly  []uint64
	n     int
	// For a small n, row i of table is the residue of x^(n+i).
	table []uint64
	// Otherwise poly is x^n - tail, and x^(2n)/poly rounds down to x^n + reciprocal.
	// A short or sparse tail makes both factors short or sparse.
	tail, reciprocal factor
}

// NewModulus prepares arithmetic modulo poly, at the cost of a few products.
func (f *Field) NewModulus(m *work.Meter, poly []uint64) *Modulus {
	poly = slices.Clone(trim(poly))
	n := len(poly) - 1
	r := &Modulus{field: f, poly: poly, n: n}
	tail := make([]uint64, n)
	f.Scale(tail, poly, f.p-1)
	if n <= tableDegree {
		m.Tick(4 * n * n)
		r.table = withMargins(n * n)
		copy(r.table, tail)
		for at := n; at < n*n; at += n {
			row := r.table[at : at+n]
			copy(row[1:], r.table[at-n:])
			f.AddMul(row, tail, r.table[at-1])
		}
		return r
	}
	reciprocal := tail
	if 2*len(trim(tail)) > n {
		reciprocal = make([]uint64, n+1)
		f.reciprocal(m, reciprocal, poly)
	}
	r.tail = f.newFactor(m, tail, n)
	r.reciprocal = f.newFactor(m, reciprocal[:n], n+len(trim(reciprocal[:n])))
	return r
}

// Mul sets dst = a*b.
func (r *Modulus) Mul(dst, a, b []uint64) {
	f, n := r.field, r.n
	dst, a, b = dst[:n], a[:n], b[:n]
	switch {
	case n == 1:
		dst[0] = f.Mul(a[0], b[0])
	case n <= scalarDegree && 2*n <= f.terms64:
		r.mulScalar(dst, a, b)
	case n <= tableDegree:
		var space [2 * tableDegree]uint64
		product := space[:2*n-1]
		f.convolve(product, product, 0, a, b, 0)
		f.combine(dst, product, 1, product[n:], r.table, n)
	default:
		space := borrow(3 * n)
		product := space.words[:2*n-1]
		f.PolyMul(nil, product, a, b)
		r.reduceBlock(dst, product, space.words[2*n:])
		space.release()
	}
}

// mulScalar is Mul for a tiny degree and sums that fit a word.
func (r *Modulus) mulScalar(dst, a, b []uint64) {
	var sums [2 * scalarDegree]uint64
	f, n := r.field, len(dst)
	for i, x := range a {
		for j, y := range b {
			sums[i+j] += x * y
		}
	}
	for i := range n - 1 {
		x := f.Reduce(sums[n+i])
		for j, y := range r.table[i*n:][:n] {
			sums[j] += x * y
		}
	}
	for j := range dst {
		dst[j] = f.Reduce(sums[j])
	}
}

// Square sets dst = a*a.
func (r *Modulus) Square(dst, a []uint64) { r.Mul(dst, a, a) }

// reduceBlock sets dst to the residue of a, which has more than n words and at
// most 2n. spare has n words.
func (r *Modulus) reduceBlock(dst, a, spare []uint64) {
	f, n := r.field, r.n
	high := a[n:]
	if r.table != nil {
		f.combine(dst, a, 1, high, r.table, n)
		return
	}
	q := spare[:len(high)]
	changed := min(max(len(high)+len(r.reciprocal.poly)-1-n, 0), len(q))
	copy(q[changed:], high[changed:])
	if changed > 0 {
		f.addProduct(q[:changed], high, high, &r.reciprocal, n)
	}
	f.addProduct(dst, a, q, &r.tail, 0)
	if size := r.tail.plan.size; r.tail.spectrum != nil && size < len(a) {
		// Above x^n, q*tail equals q - high. Take off the part that wrapped round.
		wrapped := dst[:len(a)-size]
		f.SubVec(wrapped, wrapped, q[size-n:])
		f.AddVec(wrapped, wrapped, a[size:])
	}
}

// Reduce sets dst to the residue of a polynomial of any length.
func (r *Modulus) Reduce(dst, a []uint64) {
	n := r.n
	dst, a = dst[:n], trim(a)
	if len(a) <= n {
		clear(dst[copy(dst, a):])
		return
	}
	// Horner's rule, n coefficients at a time.
	space := borrow(4 * n)
	block, rest, spare := space.words[:2*n], space.words[2*n:3*n], space.words[3*n:]
	at := (len(a) - 1) / n * n
	length := copy(rest, a[at:])
	for ; at > 0; at, length = at-n, n {
		copy(block, a[at-n:at])
		copy(block[n:], rest[:length])
		r.reduceBlock(rest, block[:n+length], spare)
	}
	copy(dst, rest)
	space.release()
}

// Inverse sets dst = 1/a. If a is not a unit it leaves dst alone and returns false.
func (r *Modulus) Inverse(m *work.Meter, dst, a []uint64) bool {
	g, s, space := r.field.euclid(m, a, r.poly, 1)
	if len(g) == 1 {
		clear(dst[copy(dst, s):r.n])
	}
	space.release()
	return len(g) == 1
}
