package zp

import (
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// AddVec sets dst = a + b.
func (f *Field) AddVec(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = f.Add(a[i], b[i])
	}
}

// SubVec sets dst = a - b.
func (f *Field) SubVec(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = f.Sub(a[i], b[i])
	}
}

// Scale sets dst = c*a.
func (f *Field) Scale(dst, a []uint64, c uint64) {
	for i := range dst {
		dst[i] = f.Mul(a[i], c)
	}
}

// AddMul adds c*a to dst.
func (f *Field) AddMul(dst, a []uint64, c uint64) {
	for i := range dst {
		dst[i] = f.Add(dst[i], f.Mul(a[i], c))
	}
}

// Dot returns the inner product of a and b.
func (f *Field) Dot(a, b []uint64) (sum uint64) {
	for i := range a {
		sum = f.Add(sum, f.Mul(a[i], b[i]))
	}
	return sum
}

// Combine sets dst to the sum of selector[i] times row i. It may alias selector.
func (f *Field) Combine(dst, selector, rows []uint64) {
	sum := make([]uint64, len(dst))
	for i, c := range selector {
		f.AddMul(sum, rows[i*len(dst):], c)
	}
	copy(dst, sum)
}

// MatMul sets dst to the product of row-major matrices.
func (f *Field) MatMul(m *work.Meter, dst, a, b []uint64, rows, inner, cols int) {
	for i := range rows {
		m.Tick(inner * cols)
		f.Combine(dst[i*cols:][:cols], a[i*inner:][:inner], b)
	}
}

// PolyMul sets dst = a*b.
func (f *Field) PolyMul(m *work.Meter, dst, a, b []uint64) {
	clear(dst)
	for i, c := range a {
		m.Tick(len(b))
		f.AddMul(dst[i:][:len(b)], b, c)
	}
}

func trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// DivMod divides a by nonzero b.
func (f *Field) DivMod(m *work.Meter, a, b []uint64) (q, r []uint64) {
	r, b = slices.Clone(trim(a)), trim(b)
	q = make([]uint64, max(len(r)-len(b)+1, 0))
	inverse := f.Inv(b[len(b)-1])
	for i := len(q) - 1; i >= 0; i-- {
		m.Tick(len(b))
		q[i] = f.Mul(r[i+len(b)-1], inverse)
		f.AddMul(r[i:][:len(b)], b, f.Neg(q[i]))
	}
	return q, trim(r)
}

// GCD returns the monic greatest common divisor.
func (f *Field) GCD(m *work.Meter, a, b []uint64) []uint64 {
	g, _ := f.XGCD(m, a, b)
	return g
}

// XGCD returns the monic gcd g and the s of least degree with s*a = g modulo b.
func (f *Field) XGCD(m *work.Meter, a, b []uint64) (g, s []uint64) {
	a, b = slices.Clone(trim(a)), slices.Clone(trim(b))
	s, t := []uint64{1}, []uint64(nil)
	for len(b) > 0 {
		q, r := f.DivMod(m, a, b)
		next := make([]uint64, max(len(s), len(q)+len(t)))
		copy(next, s)
		for i, c := range q {
			f.AddMul(next[i:][:len(t)], t, f.Neg(c))
		}
		a, b, s, t = b, r, t, trim(next)
	}
	if len(a) == 0 {
		return nil, nil
	}
	inverse := f.Inv(a[len(a)-1])
	f.Scale(a, a, inverse)
	f.Scale(s, s, inverse)
	return a, s
}

// Resultant returns the resultant of nonzero polynomials.
func (f *Field) Resultant(m *work.Meter, a, b []uint64) uint64 {
	a, b = trim(a), trim(b)
	result := uint64(1)
	for len(b) > 1 {
		_, r := f.DivMod(m, a, b)
		if len(r) == 0 {
			return 0
		}
		if len(a)%2 == 0 && len(b)%2 == 0 {
			result = f.Neg(result)
		}
		result = f.Mul(result, f.Pow(b[len(b)-1], uint64(len(a)-len(r))))
		a, b = b, r
	}
	return f.Mul(result, f.Pow(b[0], uint64(len(a)-1)))
}

// A Modulus does arithmetic modulo a monic polynomial of degree n on residues of n words.
type Modulus struct {
	field *Field
	poly  []uint64
}

// NewModulus prepares arithmetic modulo the monic polynomial poly.
func (f *Field) NewModulus(_ *work.Meter, poly []uint64) *Modulus {
	return &Modulus{f, slices.Clone(trim(poly))}
}

// Mul sets dst = a*b.
func (r *Modulus) Mul(dst, a, b []uint64) {
	product := make([]uint64, 2*len(a)-1)
	r.field.PolyMul(nil, product, a, b)
	r.Reduce(dst, product)
}

// Square sets dst = a*a.
func (r *Modulus) Square(dst, a []uint64) { r.Mul(dst, a, a) }

// Reduce sets dst to the residue of a polynomial of any length.
func (r *Modulus) Reduce(dst, a []uint64) {
	_, rest := r.field.DivMod(nil, a, r.poly)
	clear(dst[copy(dst, rest):])
}

// Inverse sets dst = 1/a and reports whether a is a unit.
func (r *Modulus) Inverse(m *work.Meter, dst, a []uint64) bool {
	g, s := r.field.XGCD(m, a, r.poly)
	if len(g) != 1 {
		return false
	}
	clear(dst[copy(dst, s):])
	return true
}

// MulInt returns a*b.
func MulInt(_ *work.Meter, a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
