package gf

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// VandermondeMatrix returns the square matrix whose entry (i, j) is points[i]^j.
func VandermondeMatrix(ctx context.Context, points []*Element) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		if len(points) == 0 {
			work.Failf("a Vandermonde matrix needs at least one point")
		}
		k := spanning(points[0].field(), points)
		return vandermonde(m, k, pack(k, points), len(points))
	})
}

func vandermonde(m *work.Meter, k *ff.Field, points ff.Vec, n int) ff.Matrix {
	a := ff.NewMatrix(m, k, n, n)
	for i := range n {
		m.Tick(n * k.Cost())
		for j, power := 0, k.One(); j < n; j++ {
			a.Set(i, j, power)
			k.Mul(power, power, k.At(points, i))
		}
	}
	return a
}

// FourierMatrix returns the matrix whose entry (i, j) is w^(i*j). Its size is the order of w.
func FourierMatrix(ctx context.Context, w *Element) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		if w.IsZero() {
			work.Failf("a Fourier matrix needs a root of unity, and zero is none")
		}
		// Counting the powers, up to the size limit, needs no factoring.
		k, powers := w.field(), []*Element{w.Field().One()}
		for power := w; !power.IsOne(); power = work.Must(power.Mul(w)) {
			m.Tick(k.Cost())
			powers = append(powers, power)
			m.CheckMatrix(len(powers), len(powers))
		}
		return vandermonde(m, k, pack(k, powers), len(powers))
	})
}

// MultiplicationMatrix returns the matrix whose row i holds the coefficients of x * gen^i.
func MultiplicationMatrix(ctx context.Context, x *Element) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		f := x.field()
		m.CheckMatrix(f.Degree(), f.Degree())
		return f.Powers(m, x.words(), f.Gen(), f.Degree())
	})
}

// FrobeniusMatrix returns the matrix whose row i holds the coefficients of
// (gen^i)^(q^k). With k = 1 it is Berlekamp's matrix of the modulus.
func FrobeniusMatrix(ctx context.Context, field *Field, k int) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		f := field.raw()
		m.CheckMatrix(f.Degree(), f.Degree())
		return f.Powers(m, f.One(), f.Frobenius(m, f.Gen(), k), f.Degree())
	})
}

// BerlekampMatrix is FrobeniusMatrix for the residues modulo any f of positive degree.
func BerlekampMatrix(ctx context.Context, f *Poly, k int) (*Matrix, error) {
	return runMatrix(ctx, func(m *work.Meter) ff.Matrix {
		if f.Degree() < 1 || k < 0 {
			work.Failf("the Frobenius matrix of a polynomial needs degree at least 1 and k at least 0")
		}
		m.CheckMatrix(f.Degree(), f.Degree())
		ring := ff.NewRing(m, f.raw().Monic(m))
		return ring.Powers(m, ring.One(), ring.PowerByOrder(m, ring.Gen(), k), f.Degree())
	})
}
