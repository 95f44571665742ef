package integer

import (
	"context"
	"math/big"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

func num(n int) *big.Int { return big.NewInt(int64(n)) }

func parse(text string) *big.Int {
	n, _ := new(big.Int).SetString(text, 10)
	return n
}

// near returns base^e + offset.
func near(base, e int, offset int64) *big.Int {
	return plus(new(big.Int).Exp(num(base), num(e), nil), offset)
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(5, 8)) }

// draw returns a number of exactly this many bits.
func draw(random *rand.Rand, length int) *big.Int {
	bytes := make([]byte, length/8+1)
	for i := range bytes {
		bytes[i] = byte(random.Uint32())
	}
	n := new(big.Int).SetBytes(bytes)
	return n.SetBit(n.Rsh(n, uint(8*len(bytes)-length)), length-1, 1)
}

func primeFrom(n *big.Int) *big.Int {
	for !n.ProbablyPrime(0) {
		n = plus(n, 1)
	}
	return n
}

func requireSame(t *testing.T, want, got *big.Int, context ...any) {
	t.Helper()
	if want.Cmp(got) != 0 {
		require.Failf(t, "integers differ", "want %s, got %s for %v", brief(want), brief(got), context)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadInputIsNamed(t *testing.T) {
	ctx := t.Context()
	for message, err := range map[string]error{
		"must be positive, not 0":        errorOf(Factor(ctx, num(0))),
		"not a negative 101-digit":       errorOf(Divisors(ctx, new(big.Int).Neg(near(10, 100, 0)))),
		"is nil":                         errorOf(FactorPowerMinusOne(ctx, num(2), 3, []*big.Int{nil})),
		"not q = 1 and n = 3":            errorOf(FactorPowerMinusOne(ctx, num(1), 3, nil)),
		"not q = 2 and n = 0":            errorOf(FactorPowerMinusOne(ctx, num(2), 0, nil)),
		"negative exponent":              errorOf(Pow(ctx, num(2), num(-1))),
		"no square root":                 errorOf(Sqrt(ctx, num(-1))),
		"6 is not invertible modulo 9":   errorOf(PowMod(ctx, num(6), num(-1), num(9))),
		"modulus must be positive":       errorOf(PowMod(ctx, num(6), num(1), num(0))),
		"not coprime":                    errorOf(OrderMod(ctx, num(6), num(9))),
		"no primitive root modulo 15":    errorOf(PrimitiveRoot(ctx, num(15))),
		"must be odd and positive, not ": errorOf(Jacobi(t.Context(), num(1), num(-3))),
	} {
		assert.ErrorContains(t, err, message)
	}
}

func TestLimits(t *testing.T) {
	ctx := task.WithLimits(t.Context(), task.Limits{IntegerBits: 1000, ListLength: 25})
	huge := near(10, 30, 0)
	for i, err := range []error{
		errorOf(Pow(ctx, num(2), num(1000))),
		errorOf(Pow(ctx, num(-3), huge)),
		errorOf(Binomial(ctx, num(1006), num(503))),
		errorOf(Binomial(ctx, huge, near(10, 29, 0))),
		errorOf(Primes(ctx, num(0), num(102))),
		errorOf(Primes(ctx, num(0), huge)),
		errorOf(Divisors(ctx, num(720))),
		errorOf(IsPrime(ctx, near(2, 1000, 0))),
		errorOf(FactorPowerMinusOne(ctx, num(4), 501, nil)),
	} {
		assert.ErrorIs(t, err, task.ErrLimit, i)
	}
	assert.NoError(t, errorOf(Pow(ctx, num(2), num(999))))
	assert.NoError(t, errorOf(Binomial(ctx, num(1005), num(502))))
	assert.NoError(t, errorOf(Primes(ctx, num(0), num(101))))
}

// A fuse is a context that ends once it has been asked often enough.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func endsAfter(t *testing.T, polls int64) context.Context {
	f := &fuse{Context: t.Context()}
	f.left.Store(polls)
	return task.WithThreads(f, 1)
}

func TestLongWorkIsCancelledMidway(t *testing.T) {
	a, b := near(2, 216091, -1), draw(seeded(), 216000) // The first is prime.
	for i, err := range []error{
		errorOf(IsPrime(endsAfter(t, 80), a)),
		errorOf(Factor(endsAfter(t, 80), a)),
		errorOf(PrimitiveRoot(endsAfter(t, 80), a)),
		errorOf(Primes(endsAfter(t, 80), a, plus(a, 1))),
		errorOf(PowMod(endsAfter(t, 10), b, b, a)),
		errorOf(GCD(endsAfter(t, 10), a, b)),
		errorOf(Jacobi(endsAfter(t, 10), b, a)),
		errorOf(Sqrt(endsAfter(t, 3), a)),
		errorOf(Pow(endsAfter(t, 3), num(3), num(1e7))),
		errorOf(Binomial(endsAfter(t, 10), num(1e7), num(5e6))),
	} {
		assert.ErrorIs(t, err, context.Canceled, i)
	}
}

func TestCancelledFactoringNamesWhatIsLeft(t *testing.T) {
	_, err := FactorPowerMinusOne(endsAfter(t, 300), num(2), 1277, nil)
	require.ErrorIs(t, err, context.Canceled)
	assert.ErrorContains(t, err, "composite of 385 digits")
}

func TestResultsShareNoMemory(t *testing.T) {
	ctx, p := t.Context(), near(2, 89, -1)
	for range 3 {
		power, _, err := AsPrimePower(ctx, p)
		require.NoError(t, err)
		for _, result := range []*big.Int{
			power.Prime,
			work.Must(Factor(ctx, p))[0].Prime,
			work.Must(FactorPowerMinusOne(ctx, num(2), 89, []*big.Int{p}))[0].Prime,
			work.Must(Pow(ctx, p, num(1))),
			work.Must(GCD(ctx, p, num(0))),
			work.Must(Binomial(ctx, p, num(1))),
			work.Must(Primes(ctx, p, plus(p, 1)))[0],
		} {
			requireSame(t, near(2, 89, -1), result)
			result.SetInt64(4)
		}
	}
}
