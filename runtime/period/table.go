package period

import (
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// eachTableEntry visits the nonzero entries of the multiplication table of the
// Gaussian basis of type k, as small integers that stand for elements of GF(p).
//
// With class i the coset q^i K, period 0 times period i is the sum of the
// periods of u + 1 over u in class i. Where u + 1 is zero the term is k, which
// is -k times the sum of all periods.
func (e extension) eachTableEntry(m *work.Meter, k int, visit func(i, j, value int)) {
	r, n, p := uint64(e.n*k+1), e.n, work.Size(e.p)
	checkListable(m, int(r))
	subgroup, q := subgroupOfOrder(m, r, uint64(k)), e.orderMod(r)
	class := make([]uint32, r)
	for i, coset := 0, uint64(1); i < n; i, coset = i+1, word.MulMod(coset, q, r) {
		for _, member := range subgroup {
			m.Tick(20)
			class[member*coset%r] = uint32(i)
		}
	}
	counts := make([]int, n)
	var touched []int
	add := func(j, amount int) {
		if counts[j] == 0 {
			touched = append(touched, j)
		}
		counts[j] += amount
	}
	for i, coset := 0, uint64(1); i < n; i, coset = i+1, word.MulMod(coset, q, r) {
		for _, member := range subgroup {
			m.Tick(20)
			if next := (member*coset + 1) % r; next != 0 {
				add(int(class[next]), 1)
				continue
			}
			for j := range n {
				add(j, -k)
			}
		}
		for _, j := range touched {
			if counts[j]%p != 0 {
				visit(i, j, counts[j])
			}
			counts[j] = 0
		}
		touched = touched[:0]
	}
}

// GaussianComplexity returns the complexity of the Gaussian normal basis of
// type k. It builds no field, and takes time proportional to nk.
func GaussianComplexity(ctx context.Context, q *big.Int, n, k int) (int, error) {
	return work.Run(ctx, func(m *work.Meter) (weight int) {
		e := newExtension(m, q, n)
		e.eachTableEntry(m, e.validType(m, k), func(_, _, _ int) { weight++ })
		return weight
	})
}

// GaussianTable returns the multiplication table of the Gaussian normal basis
// of type k and degree n over base, without building the extension.
func GaussianTable(ctx context.Context, base *gf.Field, n, k int) (*gf.Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Matrix {
		e, field := newExtension(m, base.Order(), n), raw.Field(base)
		k = e.validType(m, k)
		table := ff.NewMatrix(m, field, n, n)
		e.eachTableEntry(m, k, func(i, j, value int) { table.Set(i, j, field.Small(value)) })
		return raw.WrapMatrix(table)
	})
}

// OptimalTypes returns which of the types 1 and 2 give a basis of complexity
// 2n - 1. Type 2 does so only in characteristic 2.
func OptimalTypes(ctx context.Context, q *big.Int, n int) ([]int, error) {
	types, err := GaussianTypes(ctx, q, n, 2)
	return slices.DeleteFunc(types, func(k int) bool { return k == 2 && q.Bit(0) == 1 }), err
}

// classOfMinusOne returns the class that holds -1.
func classOfMinusOne(n, k int) int { return n / 2 * (k % 2) }

// GaussianIsSelfDual reports whether the Gaussian normal basis of type k is its
// own dual. Above degree 2 that is when k is even and a multiple of p.
func GaussianIsSelfDual(ctx context.Context, q *big.Int, n, k int) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		e := newExtension(m, q, n)
		k = e.validType(m, k)
		// The trace of period 0 times period i is r - k when class i holds -1, else -k.
		p := work.Size(e.p)
		return n == 1 || k%2 == 0 && k%p == 0 || n == 2 && (k+1)%p == 0 && p == 2
	})
}

// GaussianDual returns the generator of the dual of GaussianBasis, by the closed
// form (x' - k) / (nk + 1), where x' is the period of the class of -1.
func GaussianDual(ctx context.Context, field *gf.Field, k int) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f := raw.Field(field)
		k = extensionOf(f).validType(m, k)
		_, x := raw.Element(work.Must(GaussianPeriod(ctx, field, k)))
		mirrored := f.Frobenius(m, x, classOfMinusOne(f.Degree(), k))
		return raw.WrapElement(f, f.Quotient(m, f.Difference(mirrored, f.Small(k)), f.Small(f.Degree()*k+1)))
	})
}
