package gf

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Poly is a polynomial over a Field. Make one with NewPoly, ParsePoly or their kin.
type Poly ff.Poly

func (f *Poly) raw() ff.Poly { return ff.Poly(*f) }

func wrapPoly(f ff.Poly) *Poly { return (*Poly)(&f) }

func runPoly(ctx context.Context, body func(*work.Meter) ff.Poly) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly { return wrapPoly(body(m)) })
}

// over returns f with its coefficients in k, a field of the same tower.
func (f *Poly) over(k *ff.Field) ff.Poly {
	own := f.raw().Field()
	if work.Must(higher(k, own)) == k {
		k.CheckVec(nil, 1, f.Degree()+1)
		return f.raw().Over(k)
	}
	return f.raw().Map(k, func(c ff.Elem) ff.Elem { return f.Field().box(c).in(k) })
}

// with returns f and g over their common field.
func (f *Poly) with(g *Poly) (a, b ff.Poly) {
	k := work.Must(higher(f.raw().Field(), g.raw().Field()))
	return f.over(k), g.over(k)
}

// NewPoly returns the polynomial over k with these coefficients, constant term first.
func NewPoly(ctx context.Context, k *Field, coeffs []*Element) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly {
		k.raw().CheckDegree(m, max(len(coeffs)-1, 0))
		return k.raw().Poly(pack(k.raw(), coeffs))
	})
}

// PolyFromIntegers reduces integer coefficients into k, each as 1 + ... + 1.
func PolyFromIntegers(ctx context.Context, k *Field, coeffs []*big.Int) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly {
		k.raw().CheckDegree(m, max(len(coeffs)-1, 0))
		v := k.raw().NewVec(len(coeffs))
		for i, c := range coeffs {
			m.Tick(50 + c.BitLen())
			k.raw().Put(v, i, k.raw().Integer(c))
		}
		return k.raw().Poly(v)
	})
}

// PolyFromInt returns the polynomial over k whose coefficients are the base-q digits of n.
func PolyFromInt(ctx context.Context, k *Field, n *big.Int) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly {
		if n.Sign() < 0 {
			work.Failf("the digits of a polynomial cannot be negative")
		}
		k.raw().CheckDegree(m, (n.BitLen()-1)/(k.raw().Order().BitLen()-1))
		return k.raw().PolyFromInt(m, n)
	})
}

// ConstantPoly returns c as a polynomial over its field.
func ConstantPoly(c *Element) *Poly { return wrapPoly(c.field().Constant(c.words())) }

// Field returns the field of coefficients.
func (f *Poly) Field() *Field { return (*Field)(f.raw().Field()) }

// Degree returns the degree, -1 for zero.
func (f *Poly) Degree() int { return f.raw().Degree() }

// Coeff returns the coefficient of x^i.
func (f *Poly) Coeff(i int) *Element { return f.Field().box(f.raw().Coeff(i)) }

// Coeffs returns the coefficients up to the leading one.
func (f *Poly) Coeffs() []*Element { return unpack(f.raw().Field(), f.raw().Vec(), f.Degree()+1) }

// Weight counts the nonzero terms.
func (f *Poly) Weight() int { return f.raw().Field().Weight(f.raw().Vec()) }

// Int reads the coefficients as base-q digits.
func (f *Poly) Int(ctx context.Context) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int {
		k := f.raw().Field()
		m.CheckBits(work.Product(max(f.Degree(), 0), k.Order().BitLen()-1))
		return k.VecToInt(m, f.raw().Vec(), f.Degree()+1)
	})
}

// String prints f in the form that ParsePoly, PARI/GP, Sage and Magma read.
func (f *Poly) String() string { return f.raw().String() }

// Equal reports whether f and g have the same field and coefficients.
func (f *Poly) Equal(g *Poly) bool { return f.Field().Equal(g.Field()) && f.raw().Equal(g.raw()) }

// Hash agrees with Equal and is the same on every run.
func (f *Poly) Hash() uint32 { return ff.HashWords(f.Field().Hash(), f.raw().Vec()) }

// Cmp returns -1, 0 or 1 as f is less than, equal to or greater than g by Int.
func (f *Poly) Cmp(g *Poly) (int, error) {
	return quick(func() int { return ff.Poly.Compare(f.with(g)) })
}

// Over returns f with its coefficients converted to k, as by Field.Convert.
func (f *Poly) Over(k *Field) (*Poly, error) {
	return quick(func() *Poly { return wrapPoly(f.over(k.raw())) })
}

// Add returns f + g.
func (f *Poly) Add(g *Poly) (*Poly, error) {
	return quick(func() *Poly { return wrapPoly(ff.Poly.Add(f.with(g))) })
}

// Sub returns f - g.
func (f *Poly) Sub(g *Poly) (*Poly, error) {
	return quick(func() *Poly { return wrapPoly(ff.Poly.Sub(f.with(g))) })
}

// Neg returns -f.
func (f *Poly) Neg() *Poly { return wrapPoly(f.raw().Neg()) }

// join computes a polynomial from f and g over their common field.
func (f *Poly) join(ctx context.Context, g *Poly, body func(ff.Poly, *work.Meter, ff.Poly) ff.Poly) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly {
		a, b := f.with(g)
		return body(a, m, b)
	})
}

// Mul returns f * g.
func (f *Poly) Mul(ctx context.Context, g *Poly) (*Poly, error) {
	return f.join(ctx, g, func(a ff.Poly, m *work.Meter, b ff.Poly) ff.Poly {
		a.Field().CheckDegree(m, max(a.Degree()+b.Degree(), 0))
		return a.Mul(m, b)
	})
}

// DivMod returns the quotient and remainder of f by g.
func (f *Poly) DivMod(ctx context.Context, g *Poly) (quotient, remainder *Poly, err error) {
	err = work.Do(ctx, func(m *work.Meter) {
		a, b := f.with(g)
		q, r := a.DivMod(m, b)
		quotient, remainder = wrapPoly(q), wrapPoly(r)
	})
	return quotient, remainder, err
}

// Pow returns f^e. Only a constant has negative powers.
func (f *Poly) Pow(ctx context.Context, e *big.Int) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly {
		if e.Sign() < 0 && f.Degree() > 0 {
			work.Failf("a polynomial has no negative power, except modulo another")
		}
		return f.raw().Pow(m, e)
	})
}

// PowMod returns f^e modulo g. A negative e needs f coprime to g.
func (f *Poly) PowMod(ctx context.Context, e *big.Int, g *Poly) (*Poly, error) {
	return f.join(ctx, g, func(a ff.Poly, m *work.Meter, modulus ff.Poly) ff.Poly {
		if modulus.Degree() < 1 {
			return a.Mod(m, modulus)
		}
		ring := ff.NewRing(m, modulus.Monic(m))
		base := ring.Residue(m, a)
		if e.Sign() < 0 && !ring.Invert(m, base, base) {
			work.Failf("the polynomial is not invertible: it shares a factor with the modulus")
		}
		return a.Field().Poly(ring.Pow(m, base, new(big.Int).Abs(e)))
	})
}

// GCD returns the monic greatest common divisor, zero when both are zero.
func (f *Poly) GCD(ctx context.Context, g *Poly) (*Poly, error) { return f.join(ctx, g, ff.Poly.GCD) }

// LCM returns the monic least common multiple.
func (f *Poly) LCM(ctx context.Context, g *Poly) (*Poly, error) {
	return f.join(ctx, g, func(a ff.Poly, m *work.Meter, b ff.Poly) ff.Poly {
		multiple := a.LCM(m, b)
		m.CheckDegree(multiple.Degree())
		return multiple
	})
}

// XGCD returns d = GCD(f, g) and s and t of least degree with d = s*f + t*g.
func (f *Poly) XGCD(ctx context.Context, g *Poly) (d, s, t *Poly, err error) {
	err = work.Do(ctx, func(m *work.Meter) {
		a, b := f.with(g)
		divisor, u, v := a.XGCD(m, b)
		d, s, t = wrapPoly(divisor), wrapPoly(u), wrapPoly(v)
	})
	return d, s, t, err
}

// Eval returns f(x), in the higher of their fields.
func (f *Poly) Eval(ctx context.Context, x *Element) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element {
		k := work.Must(higher(x.field(), f.raw().Field()))
		return (*Field)(k).box(k.Evaluate(m, f.raw(), x.in(k)))
	})
}

// Compose returns f(g).
func (f *Poly) Compose(ctx context.Context, g *Poly) (*Poly, error) {
	return f.join(ctx, g, ff.Poly.Compose)
}

// Monic returns f over its leading coefficient, and zero for zero.
func (f *Poly) Monic(ctx context.Context) (*Poly, error) { return runPoly(ctx, f.raw().Monic) }

// Derivative returns the formal derivative.
func (f *Poly) Derivative() *Poly { return wrapPoly(f.raw().Derivative()) }

// Reciprocal returns f with its coefficients reversed.
func (f *Poly) Reciprocal() *Poly { return wrapPoly(f.raw().Reversed(f.Degree() + 1)) }

// Resultant returns the resultant of f and g.
func (f *Poly) Resultant(ctx context.Context, g *Poly) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element {
		a, b := f.with(g)
		return (*Field)(a.Field()).box(a.Resultant(m, b))
	})
}

// Discriminant returns the discriminant of f, whose degree must be positive.
func (f *Poly) Discriminant(ctx context.Context) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element {
		if f.Degree() < 1 {
			work.Failf("a discriminant needs a polynomial of degree at least 1")
		}
		return f.Field().box(f.raw().Discriminant(m))
	})
}
