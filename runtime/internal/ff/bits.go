package ff

import (
	"github.com/gfsh-lang/gfsh/internal/bitmat"
	"github.com/gfsh-lang/gfsh/internal/gf2x"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// bitVectors is the packed representation of vectors over GF(2).
type bitVectors struct{ k *Field }

func (bitVectors) scale(dst, a Vec, c Elem) {
	if c[0] == 0 {
		clear(dst)
		return
	}
	copy(dst, a)
}

func (v bitVectors) addMul(dst, a Vec, _ Elem) { v.k.Add(dst, dst, a) }

func (bitVectors) dot(dst Elem, a, b Vec) { dst[0] = gf2x.Dot(a, b) }

func (bitVectors) combine(dst, selector Vec, rows Matrix) {
	bitmat.Combine(dst, selector, rows.packed())
}

func (bitVectors) matMul(m *work.Meter, dst, a, b Matrix) {
	bitmat.Mul(m, dst.packed(), a.packed(), b.packed())
}

func (v bitVectors) polyMul(m *work.Meter, a, b Poly) Poly {
	product := make(Vec, len(a.vec)+len(b.vec))
	gf2x.Mul(m, product, a.vec, b.vec)
	return v.k.Poly(product)
}

func (v bitVectors) divMod(m *work.Meter, a, b Poly) (quotient, remainder Poly) {
	q, r := gf2x.DivMod(m, a.vec, b.vec)
	return v.k.Poly(q), v.k.Poly(r)
}

func (v bitVectors) gcd(m *work.Meter, a, b Poly) Poly { return v.k.Poly(gf2x.GCD(m, a.vec, b.vec)) }

func (v bitVectors) xgcd(m *work.Meter, a, b Poly) (g, s Poly) {
	divisor, cofactor := gf2x.XGCD(m, a.vec, b.vec)
	return v.k.Poly(divisor), v.k.Poly(cofactor)
}

func (bitVectors) newKernel(m *work.Meter, modulus Poly) kernel {
	return gf2x.NewModulus(m, modulus.vec)
}

func (a Matrix) packed() bitmat.Matrix {
	return bitmat.Matrix{Rows: a.rows, Cols: a.cols, Stride: a.stride, Words: a.words}
}

// bitKernel multiplies in GF(2) itself.
type bitKernel struct{}

func (bitKernel) Mul(dst, a, b Elem) { dst[0] = a[0] & b[0] }
func (bitKernel) Square(dst, a Elem) { dst[0] = a[0] }

func (bitKernel) Inverse(_ *work.Meter, dst, a Elem) bool {
	dst[0] = a[0]
	return a[0] != 0
}
