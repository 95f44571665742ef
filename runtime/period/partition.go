package period

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// QuadraticPartition writes a prime r = 1 modulo n as a quadratic form, with b
// positive. For n = 3 it is 4r = a^2 + 27b^2 with a = 1 modulo 3; for n = 4 it
// is r = a^2 + b^2 with a = 1 modulo 4.
func QuadraticPartition(ctx context.Context, r *big.Int, n int) (a, b *big.Int, err error) {
	err = work.Do(ctx, func(m *work.Meter) {
		if n != 3 && n != 4 {
			work.Failf("a quadratic partition has n = 3 or n = 4, not %d", n)
		}
		a, b = partition(m, work.Must(Modulo(ctx, r, n, nil)).requireField(), n)
	})
	return a, b, err
}

// partition runs Euclid's algorithm on r and a square root (Cornacchia).
func partition(m *work.Meter, f *ff.Field, n int) (a, b *big.Int) {
	r := f.Order()
	weight, total, previous := int64(1), r, new(big.Int).Set(r)
	if n == 3 {
		weight, total = 27, new(big.Int).Lsh(r, 2)
		previous.Lsh(r, 1)
	}
	a = f.ToInt(m, f.Sqrt(m, f.Small(int(-weight))))
	if n == 3 && a.Bit(0) == 0 {
		a.Sub(r, a)
	}
	for bound := new(big.Int).Sqrt(total); a.Cmp(bound) > 0; {
		m.Tick(a.BitLen())
		previous, a = a, previous.Mod(previous, a)
	}
	b = new(big.Int).Mul(a, a)
	b.Sqrt(b.Sub(total, b).Quo(b, big.NewInt(weight)))
	if n == 4 && a.Bit(0) == 0 {
		a, b = b, a
	}
	if new(big.Int).Mod(a, big.NewInt(int64(n))).BitLen() != 1 {
		a.Neg(a)
	}
	return a, b
}
