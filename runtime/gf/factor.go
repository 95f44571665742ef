package gf

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Factor is a monic irreducible polynomial and how often it divides another.
type Factor struct {
	Poly         *Poly
	Multiplicity int
}

// nonzero returns f, and fails for zero, which has no answer to the question named.
func (f *Poly) nonzero(question string) ff.Poly {
	if f.Degree() < 0 {
		work.Failf("the zero polynomial has no %s", question)
	}
	return f.raw()
}

// Factor returns the monic irreducible factors of f, least first.
func (f *Poly) Factor(ctx context.Context) ([]Factor, error) {
	return work.Run(ctx, func(m *work.Meter) (factors []Factor) {
		for _, power := range f.nonzero("factorisation").Factor(m) {
			factors = append(factors, Factor{wrapPoly(power.Poly), power.Exponent})
		}
		return factors
	})
}

// Roots returns the distinct roots of f in its field, least first.
func (f *Poly) Roots(ctx context.Context) ([]*Element, error) {
	return work.Run(ctx, func(m *work.Meter) (roots []*Element) {
		for _, root := range f.nonzero("finite list of roots").Roots(m) {
			roots = append(roots, f.Field().box(root))
		}
		return roots
	})
}

// IsIrreducible reports whether f has positive degree and no proper factor.
func (f *Poly) IsIrreducible(ctx context.Context) (bool, error) {
	return work.Run(ctx, f.raw().IsIrreducible)
}

// IsPrimitive reports whether f is irreducible and its roots generate the
// multiplicative group of their field. It factors the order of that group.
func (f *Poly) IsPrimitive(ctx context.Context) (bool, error) {
	return work.Run(ctx, f.raw().IsPrimitive)
}

// Order returns the least e >= 1 for which f, with any factor x removed, divides x^e - 1.
func (f *Poly) Order(ctx context.Context) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int { return f.nonzero("order").Order(m) })
}

// ConwayPoly computes the Conway polynomial of degree n over GF(p).
func ConwayPoly(ctx context.Context, p *big.Int, n int) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly {
		ff.CheckExtensionDegree(m, n)
		if ff.SplitOrder(m, p).Exponent != 1 {
			work.Failf("Conway polynomials are defined over prime fields, and %v is not prime", p)
		}
		return ff.Prime(p).Conway(m, n)
	})
}
