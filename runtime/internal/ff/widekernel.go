package ff

import (
	"slices"

	"github.com/gfsh-lang/gfsh/internal/limbs"
	"github.com/gfsh-lang/gfsh/internal/work"
)

func (v *wideVectors) newKernel(m *work.Meter, modulus Poly) kernel {
	k, n := v.k, modulus.Degree()
	w := &wideKernel{modulus: modulus, tail: k.Negative(modulus.Slice(0, n).vec)}
	w.terms = k.Weight(w.tail)
	if w.terms >= v.newtonLength() {
		w.inverse = modulus.Reversed(n+1).SeriesInverse(m, n)
	}
	if k.IsPrime() && n <= convolveLength {
		w.limbs = k.big.short
	}
	return w
}

// wideKernel is arithmetic modulo a polynomial with wide coefficients.
type wideKernel struct {
	modulus Poly
	tail    Vec            // x^n modulo the modulus, trimmed
	terms   int            // of the tail
	inverse Poly           // series for division; zero when the tail is short or sparse
	limbs   *limbs.Modulus // of a large prime, when schoolbook products win; else nil
}

func (w *wideKernel) tailLength() int { return len(w.tail) / w.modulus.k.words }

func (w *wideKernel) Mul(dst, a, b Elem) {
	k := w.modulus.k
	if w.limbs != nil {
		w.limbs.ConvolveMod(dst, a, b, w.tail)
		return
	}
	w.reduceOwned(dst, k.Poly(a).Mul(nil, k.Poly(b)))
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
	w.reduceOwned(dst, k.Poly(square))
}

func (w *wideKernel) Reduce(dst Elem, a Vec) { w.reduceOwned(dst, w.modulus.k.Poly(slices.Clone(a))) }

// reduceOwned may overwrite rest.
func (w *wideKernel) reduceOwned(dst Elem, rest Poly) {
	k, n := w.modulus.k, w.modulus.Degree()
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

// fold replaces x^n by the tail, in place, as many coefficients at a time as the gap
// between them allows.
func (w *wideKernel) fold(f Poly) Poly {
	k, n := f.k, w.modulus.Degree()
	rest, size, gap := f.vec, k.words, n-w.tailLength()+1
	for top := f.length; top > n; {
		if gap*w.tailLength() < 4*w.terms+w.tailLength() {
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
