package gf

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Phi counts the residues modulo f that are coprime to it, as Euler's function does for integers.
func (f *Poly) Phi(ctx context.Context) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int {
		k := f.raw().Field()
		count := new(big.Int).Set(k.OrderPower(m, f.nonzero("finite count of residues").Degree()))
		for _, factor := range f.raw().Factor(m) {
			count.Sub(count, new(big.Int).Quo(count, k.OrderPower(m, factor.Poly.Degree())))
		}
		return count
	})
}

// Moebius returns 0 when f has a repeated factor, and otherwise -1 to the number of its factors.
func (f *Poly) Moebius(ctx context.Context) (int, error) {
	return work.Run(ctx, func(m *work.Meter) int {
		if f.nonzero("Moebius value").GCD(m, f.raw().Derivative()).Degree() > 0 {
			return 0
		}
		return 1 - 2*(len(f.raw().Factor(m))%2)
	})
}

// PowerSums returns the sums of the first, second, ..., d-th powers of the roots of f.
func (f *Poly) PowerSums(ctx context.Context, d int) ([]*Element, error) {
	return work.Run(ctx, func(m *work.Meter) []*Element {
		if d < 0 {
			work.Failf("the number of power sums cannot be negative")
		}
		k := f.raw().Field()
		k.CheckDegree(m, d)
		return unpack(k, k.Slice(f.nonzero("power sums").PowerSums(m, d+1).Vec(), 1, d), d)
	})
}

// FromPowerSums returns the monic polynomial of degree len(sums) whose roots
// have these power sums, by Newton's identities. The degree must be below p.
func FromPowerSums(ctx context.Context, field *Field, sums []*Element) (*Poly, error) {
	return runPoly(ctx, func(m *work.Meter) ff.Poly {
		k, n := field.raw(), len(sums)
		if k.CheckDegree(m, n); n >= work.Size(k.Characteristic()) {
			work.Failf("%d power sums do not determine a polynomial in characteristic %v: Newton's identities divide by it", n, k.Characteristic())
		}
		coeffs, given := k.NewVec(n+1), pack(k, sums)
		k.Put(coeffs, n, k.One())
		for i := 1; i <= n; i++ {
			m.Tick(i * k.Cost())
			k.Put(coeffs, n-i, k.Quotient(m, k.Dot(k.Slice(coeffs, n-i+1, i), k.Slice(given, 0, i)), k.Small(-i)))
		}
		return k.Poly(coeffs)
	})
}
