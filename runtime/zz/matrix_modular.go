package zz

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/crt"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// modulo returns a over a field from primeFields.
func (a *Matrix) modulo(m *work.Meter, k *ff.Field) ff.Matrix {
	image, scratch := ff.NewTable(m, k, a.rows, a.cols), new(big.Int)
	for i := range a.rows {
		row := image.Row(i)
		for j := range a.cols {
			row[j] = crt.ResidueIn(m, k, a.view(i, j, scratch))
		}
	}
	return image
}

// rowBounds bounds the logarithms of the rows' norms, largest first. The first
// r of them add up to a bound on every minor of size r (Hadamard).
func (a *Matrix) rowBounds(m *work.Meter) []float64 {
	bounds := make([]float64, a.rows)
	for i := range bounds {
		bounds[i] = logNorm(m, a.Row(i))
	}
	slices.Sort(bounds)
	slices.Reverse(bounds)
	return bounds
}

func total(bounds []float64) (sum float64) {
	for _, bound := range bounds {
		sum += bound
	}
	return sum
}

// rebuild returns count integers of at most bound bits, given their residues
// as a function of a modulo a prime.
func (a *Matrix) rebuild(m *work.Meter, count int, bound float64, residues func(ff.Matrix) []uint64) []*big.Int {
	checkBound(m, bound)
	result := crt.New(m, count)
	for k := range primeFields(m, largePrimes) {
		if result.Include(k, residues(a.modulo(m, k))); result.Determines(bound) {
			break
		}
	}
	return result.Values
}

// Det returns the determinant of a square matrix.
func (a *Matrix) Det(ctx context.Context) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int {
		a.size("a determinant")
		return a.rebuild(m, 1, total(a.rowBounds(m)), func(image ff.Matrix) []uint64 { return image.Det(m) })[0]
	})
}

// Rank returns the rank over the rationals.
func (a *Matrix) Rank(ctx context.Context) (int, error) { return work.Run(ctx, a.rank) }

func (a *Matrix) rank(m *work.Meter) (rank int) {
	var bounds []float64
	// Every minor larger than the rank so far vanishes modulo each prime so far.
	minors := crt.New(m, 0)
	for k := range primeFields(m, largePrimes) {
		if rank = max(rank, a.modulo(m, k).Rank(m)); rank == min(a.rows, a.cols) {
			break
		}
		if bounds == nil {
			bounds = a.rowBounds(m)
		}
		if minors.Include(k, nil); minors.Determines(total(bounds[:rank+1])) {
			break
		}
	}
	return rank
}

// Inverse returns the inverse of a square matrix of determinant 1 or -1. It
// fails with ErrSingular for determinant 0, and with ErrNotIntegral for others.
func (a *Matrix) Inverse(ctx context.Context) (*Matrix, error) { return work.Run(ctx, a.inverse) }

func (a *Matrix) inverse(m *work.Meter) (inverse *Matrix) {
	n := a.size("an inverse")
	var entries *crt.Remainders
	for k := range primeFields(m, largePrimes) {
		image := a.modulo(m, k)
		det := image.Det(m)
		if ff.IsZero(det) && a.rank(m) < n {
			work.Fail(ErrSingular)
		}
		if !ff.IsOne(k.Product(det, det)) {
			work.Failf("the inverse is %w: the determinant is not 1 or -1", ErrNotIntegral)
		}
		if entries == nil {
			entries = crt.New(m, n*n)
		}
		if image, _ = image.Inverse(m); entries.Include(k, image.Words()) {
			inverse = build(m, n, n, func(i, j int, _ *big.Int) *big.Int { return entries.Values[i*n+j] })
			if a.mul(m, inverse).Equal(work.Must(Identity(m.Context(), n))) {
				break
			}
		}
	}
	return inverse
}

// CharPoly returns the characteristic polynomial of a square matrix.
func (a *Matrix) CharPoly(ctx context.Context) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		n := a.size("a characteristic polynomial")
		checkDegree(m, n)
		// Each coefficient is a sum of fewer than 2^n minors.
		bound := total(a.rowBounds(m)) + float64(n)
		return wrap(a.rebuild(m, n+1, bound, func(image ff.Matrix) []uint64 { return image.CharPoly(m).Vec() }))
	})
}

// MinPoly returns the minimal polynomial of a square matrix.
func (a *Matrix) MinPoly(ctx context.Context) (*Poly, error) {
	return work.Run(ctx, func(m *work.Meter) *Poly {
		n := a.size("a minimal polynomial")
		if n == 0 {
			return constant(one)
		}
		// No entry of a^i exceeds 2^(i*growth), as no row's absolute sum exceeds 2^growth.
		growth := a.rowBounds(m)[0] + math.Log2(float64(n))/2
		coeffs := crt.New(m, 0)
		for k := range primeFields(m, largePrimes) {
			// A prime can only lower the degree, so the greatest one seen is the one to trust.
			image := a.modulo(m, k).MinPoly(m).Vec()
			if len(image) > len(coeffs.Values) {
				coeffs = crt.New(m, len(image))
			} else if len(image) < len(coeffs.Values) {
				continue
			}
			coeffs.Include(k, image)
			// The candidate vanishes at a modulo each prime, so it vanishes once its value is small.
			var largestTerm float64
			for i, c := range coeffs.Values {
				largestTerm = max(largestTerm, log2(c)+float64(i)*growth)
			}
			if coeffs.Determines(largestTerm + math.Log2(float64(len(image)))) {
				break
			}
		}
		checkDegree(m, len(coeffs.Values)-1)
		return wrap(coeffs.Values)
	})
}
