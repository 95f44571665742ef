package zp

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// testPrimes lie on both sides of each bound where a kernel changes.
var testPrimes = []uint64{
	3, 251, 3329, 18169, 65521, 65537, 5931641, 1<<26 - 5, 1<<31 - 1, 1<<32 - 5, 1<<32 + 15,
	1<<52 - 47, 1<<52 + 21, 1<<61 - 1, 1<<63 - 25, 1<<63 + 29, 1<<64 - 59,
}

// A bench is a field under test with its random source and plain reference arithmetic.
type bench struct {
	*Field
	*rand.Rand
	t *testing.T
}

// eachField runs body for each prime, on the portable kernels and on the assembly.
func eachField(t *testing.T, primes []uint64, body func(b bench)) {
	for _, p := range primes {
		for _, vector := range slices.Compact([]bool{false, hasVector}) {
			t.Run(fmt.Sprintf("p=%d/vector=%t", p, vector), func(t *testing.T) {
				t.Parallel()
				f := New(p)
				f.vector = vector
				body(bench{f, rand.New(rand.NewPCG(p, 1)), t})
			})
		}
	}
}

func (b bench) scalar() uint64 {
	if b.IntN(4) == 0 {
		return []uint64{0, 1, b.p - 1, b.p - 2, b.p / 2}[b.IntN(5)]
	}
	return b.Uint64N(b.p)
}

// words returns edge-biased coefficients; sometimes all are the largest.
func (b bench) words(n int) []uint64 {
	a := slices.Repeat([]uint64{b.p - 1}, n)
	if b.IntN(5) != 0 {
		for i := range a {
			a[i] = b.scalar()
		}
	}
	return a
}

// poly returns n random coefficients, the last not zero.
func (b bench) poly(n int) []uint64 {
	a := make([]uint64, n)
	for i := range a {
		a[i] = b.scalar()
	}
	if n > 0 {
		a[n-1] = 1 + b.Uint64N(b.p-1)
	}
	return a
}

// mulAdd returns x*y + z by hardware division.
func (b bench) mulAdd(x, y, z uint64) uint64 {
	high, low := bits.Mul64(x, y)
	low, carry := bits.Add64(low, z, 0)
	return bits.Rem64(high+carry, low, b.p)
}

// value evaluates a at point.
func (b bench) value(a []uint64, point uint64) (value uint64) {
	for _, c := range slices.Backward(a) {
		value = b.mulAdd(value, point, c)
	}
	return value
}

// product returns the trimmed x*y + z, through a product of math/big integers.
func (b bench) product(x, y, z []uint64) []uint64 {
	slot := (2*bits.Len64(b.p)+24)/bits.UintSize + 1
	evaluate := func(a []uint64) *big.Int {
		words := make([]big.Word, slot*len(a))
		var n big.Int
		for i, c := range a {
			copy(words[i*slot:], n.SetUint64(c).Bits())
		}
		return new(big.Int).SetBits(words)
	}
	value := new(big.Int).Mul(evaluate(x), evaluate(y))
	var result []uint64
	var c, rest big.Int
	p := new(big.Int).SetUint64(b.p)
	for chunk := range slices.Chunk(value.Add(value, evaluate(z)).Bits(), slot) {
		result = append(result, rest.Rem(c.SetBits(chunk), p).Uint64())
	}
	return trim(result)
}

// same checks that two polynomials are equal, apart from leading zeros.
func (b bench) same(want, got []uint64, label ...any) {
	b.t.Helper()
	require.True(b.t, slices.Equal(trim(want), trim(got)), "%v", label)
}

// remainder returns x modulo y, after checking the division against the reference.
func (b bench) remainder(x, y []uint64) []uint64 {
	b.t.Helper()
	q, r := b.DivMod(nil, x, y)
	b.same(x, b.product(q, y, r), "division", len(x), len(y))
	require.Less(b.t, len(r), len(trim(y)))
	require.Len(b.t, trim(q), len(q))
	require.Len(b.t, trim(r), len(r))
	return r
}

// lengths returns the sizes around each threshold of the field.
func (b bench) lengths() []int {
	schoolbook, transform := b.crossovers()
	sizes := []int{1, 2, 3, 4, 5, 7, 8, 9, 11, 12, 13, 16, 17, 31, 32, 33, 63, 64, 65, 97, 128, 129, 257,
		schoolbook, schoolbook + 1, transform/2 + 1, transform, transform + 1, 512, 513}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}
