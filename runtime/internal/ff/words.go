package ff

import (
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/internal/zp"
)

// wordVectors is the representation of vectors over an odd prime below 2^64.
type wordVectors struct{ k *Field }

func (v wordVectors) scale(dst, a Vec, c Elem)  { v.k.zp.Scale(dst, a, c[0]) }
func (v wordVectors) addMul(dst, a Vec, c Elem) { v.k.zp.AddMul(dst, a, c[0]) }
func (v wordVectors) dot(dst Elem, a, b Vec)    { dst[0] = v.k.zp.Dot(a, b) }

func (v wordVectors) combine(dst, selector Vec, rows Matrix) {
	v.k.zp.Combine(dst, selector, rows.words)
}

func (v wordVectors) matMul(m *work.Meter, dst, a, b Matrix) {
	v.k.zp.MatMul(m, dst.words, a.words, b.words, a.rows, a.cols, b.cols)
}

func (v wordVectors) polyMul(m *work.Meter, a, b Poly) Poly {
	product := make(Vec, a.length+b.length-1)
	v.k.zp.PolyMul(m, product, a.vec, b.vec)
	return v.k.Poly(product)
}

func (v wordVectors) divMod(m *work.Meter, a, b Poly) (quotient, remainder Poly) {
	q, r := v.k.zp.DivMod(m, a.vec, b.vec)
	return v.k.Poly(q), v.k.Poly(r)
}

func (v wordVectors) gcd(m *work.Meter, a, b Poly) Poly {
	return v.k.Poly(v.k.zp.GCD(m, a.vec, b.vec))
}

func (v wordVectors) xgcd(m *work.Meter, a, b Poly) (g, s Poly) {
	divisor, cofactor := v.k.zp.XGCD(m, a.vec, b.vec)
	return v.k.Poly(divisor), v.k.Poly(cofactor)
}

func (v wordVectors) newKernel(m *work.Meter, modulus Poly) kernel {
	return v.k.zp.NewModulus(m, modulus.vec)
}

// wordKernel multiplies in the prime field itself.
type wordKernel struct{ p *zp.Field }

func (k wordKernel) Mul(dst, a, b Elem) { dst[0] = k.p.Mul(a[0], b[0]) }
func (k wordKernel) Square(dst, a Elem) { dst[0] = k.p.Mul(a[0], a[0]) }

func (k wordKernel) Inverse(_ *work.Meter, dst, a Elem) bool {
	if a[0] == 0 {
		return false
	}
	dst[0] = k.p.Inv(a[0])
	return true
}
