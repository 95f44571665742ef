package zz

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/polytext"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/crt"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Resultant returns the resultant of f and g, zero when either is zero.
func (f *Poly) Resultant(ctx context.Context, g *Poly) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int { return f.resultant(m, g) })
}

func (f *Poly) resultant(m *work.Meter, g *Poly) *big.Int {
	switch z := (polytext.Integers{Meter: m}); {
	case f.isZero() || g.isZero():
		return new(big.Int)
	case f.Degree() == 0:
		return z.Power(f.at(0), fromInt(g.Degree()))
	case g.Degree() == 0:
		return z.Power(g.at(0), fromInt(f.Degree()))
	}
	bound, resultant := sylvesterBound(m, f, g), crt.New(m, 1)
	for a, b := range images(m, f, g) {
		if resultant.Include(a.Field(), a.Resultant(m, b)); resultant.Determines(bound) {
			break
		}
	}
	return resultant.Values[0]
}

// sylvesterBound bounds the logarithm of every minor of the Sylvester matrix (Hadamard).
func sylvesterBound(m *work.Meter, f, g *Poly) float64 {
	bound := float64(g.Degree())*logNorm(m, f.coeffs) + float64(f.Degree())*logNorm(m, g.coeffs)
	checkBound(m, bound)
	return bound
}

// checkBound fails when an integer of bound bits is past the limit.
func checkBound(m *work.Meter, bound float64) { m.CheckBits(int(min(bound, 1<<31-1))) }

// logNorm bounds the logarithm of the Euclidean norm of a vector, and is 0 for zero.
func logNorm(m *work.Meter, vector []*big.Int) float64 {
	// The leading bits are enough, rounded up.
	shift := max(maxBits(vector)-100, 0)
	var sum, top, scratch big.Int
	for _, c := range vector {
		if top.Rsh(top.Abs(c), uint(shift)); shift > 0 {
			top.Add(&top, one)
		}
		addMul(m, &sum, &top, &top, &scratch)
	}
	return float64(shift) + log2(&sum)/2
}

// resultantCofactors returns the s and t of least degree with s*f + t*g equal
// to their resultant, which is not zero. Both degrees are positive.
func resultantCofactors(m *work.Meter, f, g *Poly, resultant *big.Int) (s, t *Poly) {
	bound, cofactor := sylvesterBound(m, f, g), crt.New(m, g.Degree())
	for a, b := range images(m, f, g) {
		scale := ff.Elem{crt.ResidueIn(m, a.Field(), resultant)}
		if ff.IsZero(scale) {
			continue
		}
		_, image, _ := a.XGCD(m, b)
		if cofactor.Include(a.Field(), image.Scale(scale).Vec()); cofactor.Determines(bound) {
			break
		}
	}
	s = wrap(cofactor.Values)
	return s, constant(resultant).Sub(s.mul(m, f)).div(m, g)
}

// Discriminant returns the discriminant of f, whose degree must be positive.
func (f *Poly) Discriminant(ctx context.Context) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int {
		if f.Degree() < 1 {
			work.Failf("a discriminant needs a polynomial of degree at least 1")
		}
		discriminant, _ := quoRem(m, f.resultant(m, f.Derivative()), f.leading())
		if f.Degree()%4 >= 2 {
			discriminant.Neg(discriminant)
		}
		return discriminant
	})
}
