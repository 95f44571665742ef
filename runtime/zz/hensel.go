package zz

import (
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// precisions returns the rings modulo rising powers of p, from p itself to one
// of at least size bits. Each modulus divides the square of the one before.
func precisions(m *work.Meter, p *big.Int, size int) []residues {
	var exponents []int
	for e := int(float64(size)/log2(p)) + 2; e > 1; e = (e + 1) / 2 {
		exponents = append(exponents, e)
	}
	rings := []residues{{m, p}}
	for _, e := range slices.Backward(exponents) {
		last := rings[len(rings)-1].n
		next := mul(m, last, last)
		if e%2 == 1 {
			next.Quo(next, p)
		}
		rings = append(rings, residues{m, next})
	}
	return rings
}

// liftRoot refines a simple root modulo p to size bits by Newton's method, and
// returns the integer nearest zero in its class.
func (f *Poly) liftRoot(m *work.Meter, p *big.Int, start uint64, size int) *big.Int {
	root := new(big.Int).SetUint64(start)
	for _, r := range precisions(m, p, size)[1:] {
		value, slope := zero, zero
		for _, c := range slices.Backward(f.coeffs) {
			slope = r.scalar(add(mul(m, slope, root), value))
			value = r.scalar(add(mul(m, value, root), c))
		}
		inverse, _ := r.inverse(slope)
		root = r.balanced(sub(root, mul(m, value, inverse)))
	}
	return root
}

// liftFactors refines the distinct monic factors of f modulo a prime to monic
// factors modulo a power of it, of at least size bits.
func liftFactors(m *work.Meter, f *Poly, factors []ff.Power, size int) (residues, []*Poly) {
	k := factors[0].Poly.Field()
	rings := precisions(m, k.Order(), size)
	var split func(product *Poly, images []ff.Poly) []*Poly
	split = func(product *Poly, images []ff.Poly) []*Poly {
		if len(images) == 1 {
			return []*Poly{product}
		}
		left, right := images[:len(images)/2], images[len(images)/2:]
		g, h := liftPair(rings[1:], product, ff.ProductOf(m, k, left), ff.ProductOf(m, k, right))
		return append(split(g, left), split(h, right)...)
	}
	images := make([]ff.Poly, len(factors))
	for i, factor := range factors {
		images[i] = factor.Poly
	}
	last := rings[len(rings)-1]
	inverse, _ := last.inverse(f.leading())
	return last, split(last.mul(f, constant(inverse)), images)
}

// liftPair refines the coprime monic factors a and b of the monic f through the
// rings, together with s and t for which s*g + t*h = 1.
func liftPair(rings []residues, f *Poly, a, b ff.Poly) (g, h *Poly) {
	m := rings[0].m
	_, u, v := a.XGCD(m, b)
	g, h = lift(a), lift(b)
	s, t := lift(u), lift(v)
	for i, r := range rings {
		// correction returns x and y with x*g + y*h = miss, for a small miss.
		correction := func(miss *Poly) (x, y *Poly) {
			miss = r.reduce(miss)
			quotient, x := r.divMod(s.mul(m, miss), h)
			return x, t.mul(m, miss).Add(quotient.mul(m, g))
		}
		x, y := correction(f.Sub(g.mul(m, h)))
		g, h = r.reduce(g.Add(y)), r.reduce(h.Add(x))
		if i < len(rings)-1 {
			x, y = correction(constant(one).Sub(s.mul(m, g)).Sub(t.mul(m, h)))
			s, t = r.reduce(s.Add(x)), r.reduce(t.Add(y))
		}
	}
	return g, h
}
