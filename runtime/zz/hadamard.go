package zz

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
)

// pattern gives the entries of a matrix of signs. Nil means no construction is known.
type pattern func(i, j int) int64

// Hadamard returns an n x n matrix of 1 and -1 with orthogonal rows, from
// Sylvester's construction, Paley's two over prime powers, and their products.
func Hadamard(ctx context.Context, n int) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		if n < 1 || n > 2 && n%4 != 0 {
			work.Failf("no Hadamard matrix of order %d exists: the order must be 1, 2 or a multiple of 4", n)
		}
		m.CheckMatrix(n, n)
		entry := hadamardPattern(m, n)
		if entry == nil {
			work.Failf("no known construction (Sylvester, Paley or their products) gives a Hadamard matrix of order %d", n)
		}
		return work.Must(MatrixFromFunc(ctx, n, n, entry))
	})
}

// Conference returns an n x n matrix with zero diagonal, 1 and -1 elsewhere, and
// orthogonal rows. It is symmetric when n is 2 modulo 4, and otherwise antisymmetric.
func Conference(ctx context.Context, n int) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		if n < 2 || n%2 != 0 {
			work.Failf("no conference matrix of order %d exists: the order must be even and positive", n)
		}
		m.CheckMatrix(n, n)
		entry := conferencePattern(m, n)
		if entry == nil {
			work.Failf("no known construction (Paley's or its doubling) gives a conference matrix of order %d: %d is not a prime power", n, n-1)
		}
		return work.Must(MatrixFromFunc(ctx, n, n, entry))
	})
}

func indicator(condition bool) int64 {
	if condition {
		return 1
	}
	return 0
}

func hadamardPattern(m *work.Meter, n int) pattern {
	switch {
	case n&(n-1) == 0:
		return func(i, j int) int64 { return 1 - 2*int64(bits.OnesCount(uint(i&j))%2) }
	case n%4 != 0:
		return nil
	}
	if skew := paleyPattern(m, n-1); skew != nil {
		return func(i, j int) int64 { return skew(i, j) + indicator(i == j) }
	}
	if symmetric := paleyPattern(m, n/2-1); symmetric != nil && n%8 == 4 {
		return func(i, j int) int64 {
			if i/2 == j/2 {
				return 2*indicator(i%2+j%2 == 0) - 1
			}
			return symmetric(i/2, j/2) * (1 - 2*int64(i&j&1))
		}
	}
	for small := 2; small*small <= n; small += 2 {
		if n%small != 0 {
			continue
		}
		large := n / small
		if outer, inner := hadamardPattern(m, small), hadamardPattern(m, large); outer != nil && inner != nil {
			return func(i, j int) int64 { return outer(i/large, j/large) * inner(i%large, j%large) }
		}
	}
	return nil
}

func conferencePattern(m *work.Meter, n int) pattern {
	if n == 2 {
		return func(i, j int) int64 { return indicator(i != j) }
	}
	if paley := paleyPattern(m, n-1); paley != nil || n%8 != 0 {
		return paley
	}
	half := conferencePattern(m, n/2)
	if half == nil {
		return nil
	}
	// An antisymmetric C doubles to the blocks C, C + I; C - I, -C.
	return func(i, j int) int64 {
		row, column := 2*i/n, 2*j/n
		i, j = i%(n/2), j%(n/2)
		return half(i, j)*int64(1-2*row*column) + int64(column-row)*indicator(i == j)
	}
}

// paleyPattern borders the quadratic characters of the differences in GF(q), for an odd prime power q.
func paleyPattern(m *work.Meter, q int) pattern {
	power, ok := word.PrimePower(uint64(q))
	if !ok || power.Prime == 2 {
		return nil
	}
	character := slices.Repeat([]int64{-1}, q)
	for x := range work.Must(gf.OfOrder(m.Context(), big.NewInt(int64(q)))).All() {
		character[work.Must(x.Mul(x)).Int().Int64()] = 1
	}
	character[0] = 0
	p := int(power.Prime)
	return func(i, j int) int64 {
		switch {
		case i == 0:
			return indicator(j > 0)
		case j == 0:
			return character[p-1]
		}
		difference := 0
		for place, a, b := 1, i-1, j-1; place < q; place, a, b = place*p, a/p, b/p {
			difference += (b%p + p - a%p) % p * place
		}
		return character[difference]
	}
}
