package zz_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gfsh-lang/gfsh/runtime/task"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

var background = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func parse(text string) *zz.Poly { return must(zz.ParsePoly(background, text)) }

func product(factors ...*zz.Poly) *zz.Poly {
	result := parse("1")
	for _, f := range factors {
		result = must(result.Mul(background, f))
	}
	return result
}

func ints(values ...int64) (list []*big.Int) {
	for _, v := range values {
		list = append(list, big.NewInt(v))
	}
	return list
}

func matrix(rows ...[]*big.Int) *zz.Matrix { return must(zz.NewMatrix(background, rows)) }

// A sampler draws integers of a given length, often the extreme ones.
type sampler struct{ *rand.Rand }

func newSampler() sampler { return sampler{rand.New(rand.NewPCG(5, 6))} }

func (s sampler) integer(bits int) *big.Int {
	n, full := new(big.Int), s.IntN(4) == 0
	for i := range bits {
		if full || s.IntN(2) == 0 {
			n.SetBit(n, i, 1)
		}
	}
	if s.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func (s sampler) vector(n, bits int) []*big.Int {
	v := make([]*big.Int, n)
	for i := range v {
		v[i] = s.integer(bits)
	}
	return v
}

func (s sampler) poly(degree, bits int) *zz.Poly {
	for {
		if f := zz.NewPoly(s.vector(degree+1, bits)); f.Degree() == degree {
			return f
		}
	}
}

func (s sampler) matrix(rows, cols, bits int) *zz.Matrix {
	entries := make([][]*big.Int, rows)
	for i := range entries {
		entries[i] = s.vector(cols, bits)
	}
	return matrix(entries...)
}

func TestValuesShareNothingWithCallers(t *testing.T) {
	given := []*big.Int{big.NewInt(0), new(big.Int).Lsh(big.NewInt(1), 70)}
	f, a := zz.NewPoly(given), matrix(given)
	lent := append(given, f.Coeff(0), f.Coeff(1), f.Coeff(9), a.At(0, 1), must(f.Eval(background, given[0])),
		must(f.Content(background)), must(f.Resultant(background, parse("1"))), must(f.Roots(background))[0])
	lent = append(append(lent, f.Coeffs()...), must(f.PowerSums(background, 2))...)
	for _, c := range lent {
		c.SetInt64(77)
	}
	assert.Equal(t, "1180591620717411303424*x", f.String())
	assert.Equal(t, "1180591620717411303424", a.At(0, 1).String())
	assert.Equal(t, "1", product().String())
}

func TestLimits(t *testing.T) {
	ctx := task.WithLimits(background, task.Limits{Degree: 5000, IntegerBits: 4000, Bytes: 1 << 17, MatrixEntries: 400})
	huge, wide := big.NewInt(1e12), must(zz.MatrixFromFunc(ctx, 1, 400, func(_, j int) int64 { return int64(j) }))
	for name, err := range map[string]error{
		"power":      failure(parse("x + 1").Pow(ctx, huge)),
		"bytes":      failure(parse("x + 1").Pow(ctx, big.NewInt(3000))),
		"constant":   failure(parse("3").Pow(ctx, huge)),
		"product":    failure(parse("x^3000").Mul(ctx, parse("x^3000"))),
		"residue":    failure(parse("x").PowMod(ctx, huge, parse("x^2 - x - 1"))),
		"division":   failure(parse("x^5000").PowMod(ctx, big.NewInt(1), parse("x - 3"))),
		"compose":    failure(parse("x^100").Compose(ctx, parse("x^100"))),
		"eval":       failure(parse("x^1000").Eval(ctx, huge)),
		"resultant":  failure(parse("x^900 + 99").Resultant(ctx, parse("x^901 + 98"))),
		"sums":       failure(parse("x - 99").PowerSums(ctx, 1000)),
		"cyclotomic": failure(zz.Cyclotomic(ctx, 1<<30)),
		"dickson":    failure(zz.Dickson(ctx, 4000, huge, 1)),
		"identity":   failure(zz.Identity(ctx, 21)),
		"kron":       failure(wide.Kron(ctx, wide)),
		"kernel":     failure(wide.Kernel(ctx)),
		"outer":      failure(must(wide.Transpose(ctx)).Mul(ctx, wide)),
		"fibonacci":  failure(matrix(ints(1, 1), ints(1, 0)).Pow(ctx, huge)),
	} {
		assert.ErrorIs(t, err, task.ErrLimit, name)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(background)
	cancel()
	s := newSampler()
	f, a := s.poly(200, 200), s.matrix(100, 101, 40)
	square := must(a.Mul(background, must(a.Transpose(background))))
	for name, err := range map[string]error{
		"power":        failure(f.Pow(ctx, big.NewInt(50))),
		"discriminant": failure(f.Discriminant(ctx)),
		"factor":       failure(f.Factor(ctx)),
		"cyclotomic":   failure(zz.Cyclotomic(ctx, 255255)),
		"det":          failure(square.Det(ctx)),
		"minpoly":      failure(square.MinPoly(ctx)),
		"product":      failure(square.Mul(ctx, a)),
		"kernel":       failure(a.Kernel(ctx)),
	} {
		assert.ErrorIs(t, err, context.Canceled, name)
	}
}

func BenchmarkSlowCalls(b *testing.B) {
	s := newSampler()
	f, g, long := s.poly(100, 997), s.poly(100, 997), s.poly(10_000, 60)
	reducible, square, wide := product(s.poly(50, 100), s.poly(50, 100)), s.matrix(100, 100, 10), s.matrix(40, 60, 10)
	for _, c := range []struct {
		name string
		call func() error
	}{
		{"Mul10000", func() error { return failure(long.Mul(background, long)) }},
		{"Resultant100", func() error { return failure(f.Resultant(background, g)) }},
		{"Discriminant100", func() error { return failure(f.Discriminant(background)) }},
		{"Factor100", func() error { return failure(reducible.Factor(background)) }},
		{"Det100", func() error { return failure(square.Det(background)) }},
		{"CharPoly100", func() error { return failure(square.CharPoly(background)) }},
		{"Kernel40x60", func() error { return failure(wide.Kernel(background)) }},
		{"Identity4096", func() error { return failure(zz.Identity(background, 4096)) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if err := c.call(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
