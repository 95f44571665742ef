package zz

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// DivMod returns the quotient and remainder of f by g. It fails with
// ErrNotIntegral when the quotient over the rationals has fractions, which
// cannot happen when g leads with 1 or -1.
func (f *Poly) DivMod(ctx context.Context, g *Poly) (quotient, remainder *Poly, err error) {
	err = work.Do(ctx, func(m *work.Meter) { quotient, remainder = f.divMod(m, g) })
	return quotient, remainder, err
}

func (f *Poly) divMod(m *work.Meter, g *Poly) (quotient, remainder *Poly) {
	if g.isZero() {
		work.Fail(ErrDivisionByZero)
	}
	quotient, remainder, ok := f.longDivision(m, g, func(top *big.Int) (*big.Int, bool) {
		return exactQuotient(m, top, g.leading())
	})
	if !ok {
		work.Failf("the quotient is %w: the divisor's leading coefficient does not divide evenly", ErrNotIntegral)
	}
	return quotient, remainder
}

// longDivision divides by a nonzero g. digit gives the coefficient of the
// quotient that cancels a leading coefficient, or false to give up.
func (f *Poly) longDivision(m *work.Meter, g *Poly, digit func(top *big.Int) (*big.Int, bool)) (quotient, remainder *Poly, ok bool) {
	n := g.Degree()
	if f.Degree() < n {
		return new(Poly), f, true
	}
	m.Tick(50 * len(f.coeffs))
	rest, tail := cloneAll(f.coeffs), wrap(g.coeffs[:n]).Neg().terms()
	digits, limits, scratch := zeros(f.Degree()-n+1), newBudget(m), new(big.Int)
	for i := len(digits) - 1; i >= 0; i-- {
		top := rest[i+n]
		if rest[i+n] = nil; top.Sign() == 0 {
			continue
		}
		if digits[i], ok = digit(top); !ok {
			return nil, nil, false
		}
		limits.keep(digits[i])
		for _, term := range tail {
			entry := rest[i+term.Exponent]
			limits.release(entry)
			addMul(m, entry, digits[i], term.Coefficient, scratch)
			limits.keep(entry)
		}
	}
	return wrap(digits), wrap(rest[:n:n]), true
}

// normBits bounds the logarithm of the Euclidean norm of f.
func (f *Poly) normBits() int { return maxBits(f.coeffs) + (bits.Len(uint(len(f.coeffs)))+1)/2 }

// divisorBits bounds the length of any coefficient of any divisor of f (Mignotte).
func (f *Poly) divisorBits() int { return f.Degree() + f.normBits() + 1 }

// cofactor returns f / g, and false unless the nonzero g divides f.
func (f *Poly) cofactor(m *work.Meter, g *Poly) (*Poly, bool) {
	bound := f.divisorBits()
	quotient, remainder, ok := f.longDivision(m, g, func(top *big.Int) (*big.Int, bool) {
		digit, exact := exactQuotient(m, top, g.leading())
		return digit, exact && digit.BitLen() <= bound
	})
	return quotient, ok && remainder.isZero()
}

// div returns f / g for a divisor g.
func (f *Poly) div(m *work.Meter, g *Poly) *Poly {
	quotient, _ := f.divMod(m, g)
	return quotient
}

// PowMod returns the remainder of f^e by g. Each division on the way must be
// integral, as for DivMod, and a negative e needs an inverse of f modulo g.
func (f *Poly) PowMod(ctx context.Context, e *big.Int, g *Poly) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		reduce := func(h *Poly) *Poly {
			_, remainder := h.divMod(m, g)
			return remainder
		}
		base := f
		if e.Sign() < 0 && !g.isZero() {
			inverse, _, ok := bezout(m, f, g)
			if !ok {
				work.Failf("the polynomial is not invertible modulo the other over the integers")
			}
			base = inverse
		}
		if e.Sign() == 0 {
			return reduce(constant(one))
		}
		return power(reduce(base), e, func(a, b *Poly) *Poly { return reduce(a.mul(m, b)) })
	})
}

// residues does polynomial arithmetic modulo a positive integer n.
type residues struct {
	m *work.Meter
	n *big.Int
}

// scalar returns the residue of c from 0 to n - 1.
func (r residues) scalar(c *big.Int) *big.Int {
	_, rest := quoRem(r.m, c, r.n)
	if rest.Sign() < 0 {
		rest.Add(rest, r.n)
	}
	return rest
}

// balanced returns the residue of c that is nearest zero.
func (r residues) balanced(c *big.Int) *big.Int {
	rest := r.scalar(c)
	if below := sub(rest, r.n); below.CmpAbs(rest) < 0 {
		return below
	}
	return rest
}

// inverse returns the inverse of c, and false with a common divisor of c and n when there is none.
func (r residues) inverse(c *big.Int) (*big.Int, bool) {
	divisor, inverse, _ := xgcd(r.m, c, r.n)
	if !isUnit(divisor) {
		return divisor, false
	}
	return r.scalar(inverse), true
}

func (r residues) reduce(f *Poly) *Poly { return f.mapped(r.scalar) }

func (r residues) mul(f, g *Poly) *Poly { return r.reduce(f.mul(r.m, g)) }

// divMod divides by a monic g.
func (r residues) divMod(f, g *Poly) (quotient, remainder *Poly) {
	quotient, remainder, _ = f.longDivision(r.m, g, func(top *big.Int) (*big.Int, bool) { return r.scalar(top), true })
	return quotient, r.reduce(remainder)
}
