package zz

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/crt"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// GCD returns the greatest common divisor, contents included, with a positive
// leading coefficient. It is zero when both are zero.
func (f *Poly) GCD(ctx context.Context, g *Poly) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly { return f.gcd(m, g) })
}

func (f *Poly) gcd(m *work.Meter, g *Poly) *Poly {
	if f.isZero() || g.isZero() {
		return f.Add(g).positive()
	}
	content := constant(gcd(m, f.content(m), g.content(m)))
	f, g = f.primitive(m), g.primitive(m)
	leading := gcd(m, f.leading(), g.leading())
	var (
		scaled *crt.Remainders // the multiple of the divisor that leads with leading
		result *Poly
	)
	for a, b := range images(m, f, g) {
		k, image := a.Field(), a.GCD(m, b)
		if image.Degree() == 0 {
			return content
		}
		// A prime can only raise the degree, so the least one seen is the one to trust.
		if length := image.Degree() + 1; scaled == nil || length < len(scaled.Values) {
			scaled = crt.New(m, length)
		} else if length > len(scaled.Values) {
			continue
		}
		if scaled.Include(k, image.Scale(ff.Elem{crt.ResidueIn(m, k, leading)}).Vec()) {
			if result = wrap(scaled.Values).primitive(m); result.divides(m, f) && result.divides(m, g) {
				break
			}
		}
	}
	return result.mul(m, content)
}

func (f *Poly) divides(m *work.Meter, g *Poly) bool {
	_, ok := g.cofactor(m, f)
	return ok
}

// XGCD returns d = GCD(f, g) and s and t with d = s*f + t*g. It fails with
// ErrNotIntegral when no integer polynomials s and t do that, as for x and 2.
func (f *Poly) XGCD(ctx context.Context, g *Poly) (d, s, t *Poly, err error) {
	err = work.Do(ctx, func(m *work.Meter) {
		divisor := f.gcd(m, g)
		if divisor.isZero() {
			d, s, t = divisor, divisor, divisor
			return
		}
		u, v, ok := bezout(m, f.div(m, divisor), g.div(m, divisor))
		if !ok {
			work.Failf("the cofactors are %w: the gcd is no integer combination of the two polynomials", ErrNotIntegral)
		}
		d, s, t = divisor, u, v
	})
	return d, s, t, err
}

// bezout returns s and t with s*f + t*g = 1, and false when there are none.
func bezout(m *work.Meter, f, g *Poly) (s, t *Poly, ok bool) {
	var n *big.Int // s*f + t*g
	switch {
	case f.Degree() <= 0 && g.Degree() <= 0:
		d, x, y := xgcd(m, f.at(0), g.at(0))
		return constant(x), constant(y), isUnit(d)
	case f.isZero() || g.isZero():
		return nil, nil, false
	case f.Degree() == 0:
		s, t, n = constant(one), new(Poly), f.at(0)
	case g.Degree() == 0:
		s, t, n = new(Poly), constant(one), g.at(0)
	default:
		// Modulo a prime of the resultant, f and g share a root unless both lose their degree.
		if n = f.resultant(m, g); n.Sign() == 0 || !dividesPower(m, n, gcd(m, f.leading(), g.leading())) {
			return nil, nil, false
		}
		s, t = resultantCofactors(m, f, g, n)
	}
	common := gcd(m, s.content(m), t.content(m))
	if n.Sign() < 0 {
		common.Neg(common)
	}
	s, t = s.over(m, common), t.over(m, common)
	if n, _ = quoRem(m, n, common); isUnit(n) {
		return s, t, true
	}
	// If u*f + v*g = 1 + n*w, then taking w times s*f + t*g from it leaves 1.
	u, v, ok := residues{m, n}.bezout(f, g)
	if !ok {
		return nil, nil, false
	}
	w := u.mul(m, f).Add(v.mul(m, g)).Sub(constant(one)).over(m, n)
	return u.Sub(w.mul(m, s)), v.Sub(w.mul(m, t)), true
}

// dividesPower reports whether every prime of the nonzero n divides base.
func dividesPower(m *work.Meter, n, base *big.Int) bool {
	for !isUnit(n) {
		if base = gcd(m, n, base); isUnit(base) {
			return false
		}
		n, _ = quoRem(m, n, base)
		base = mul(m, base, base)
	}
	return true
}

// bezout returns u and v with u*f + v*g = 1 modulo n > 1, and false when there are none.
func (r residues) bezout(f, g *Poly) (u, v *Poly, ok bool) {
	// Each row holds a remainder and its two cofactors.
	above, below := [3]*Poly{r.reduce(f), constant(one), {}}, [3]*Poly{r.reduce(g), {}, constant(one)}
	if below[0].isZero() {
		above, below = below, above
	}
	for !below[0].isZero() {
		inverse, invertible := r.inverse(below[0].leading())
		if !invertible {
			return r.splitBezout(f, g, inverse)
		}
		for i := range below {
			below[i] = r.mul(below[i], constant(inverse))
		}
		quotient, _ := r.divMod(above[0], below[0])
		for i := range below {
			above[i], below[i] = below[i], r.reduce(above[i].Sub(quotient.mul(r.m, below[i])))
		}
	}
	return above[1], above[2], above[0].Degree() == 0
}

// splitBezout solves modulo a proper divisor of n and modulo its cofactor. The
// product of the two errors then vanishes modulo n.
func (r residues) splitBezout(f, g *Poly, divisor *big.Int) (u, v *Poly, ok bool) {
	if u, v, ok = (residues{r.m, divisor}).bezout(f, g); !ok {
		return nil, nil, false
	}
	cofactor, _ := quoRem(r.m, r.n, divisor)
	s, t, ok := residues{r.m, cofactor}.bezout(f, g)
	if !ok {
		return nil, nil, false
	}
	miss := constant(one).Sub(r.mul(u, f)).Sub(r.mul(v, g))
	return u.Add(r.mul(miss, s)), v.Add(r.mul(miss, t)), true
}
