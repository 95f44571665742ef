package limbs_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/limbs"
)

func integer(words []uint64) *big.Int {
	n := new(big.Int)
	for _, word := range slices.Backward(words) {
		n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(word))
	}
	return n
}

func TestMatchesMathBig(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	edgy := func(count int) (words []uint64) {
		for range count {
			words = append(words, []uint64{0, 1, 1 << 63, ^uint64(0), ^uint64(0), source.Uint64(), source.Uint64() >> source.IntN(64)}[source.IntN(7)])
		}
		return words
	}
	for round := range 3000 {
		size := 2 + round%(limbs.MaxWords-1)
		words := edgy(size)
		words[size-1] = max(words[size-1], 1)
		p, m := integer(words), limbs.New(words)
		residues := func(count int) (vector []uint64) {
			for range count {
				residue := new(big.Int).Mod(new(big.Int).Neg(integer(edgy(1+source.IntN(size)))), p)
				for i := range size {
					vector = append(vector, new(big.Int).And(new(big.Int).Rsh(residue, uint(64*i)), integer([]uint64{^uint64(0)})).Uint64())
				}
			}
			return vector
		}
		at := func(vector []uint64, i int) *big.Int { return integer(vector[i*size:][:size]) }
		check := func(want *big.Int, got []uint64, i int) {
			t.Helper()
			require.Zero(t, new(big.Int).Mod(want, p).Cmp(at(got, i)), "modulus %x", p)
		}
		n := 1 + source.IntN(5)
		a, b, got, long := residues(n), residues(3), make([]uint64, (n+2)*size), edgy(2*size+1)
		m.Reduce(got, long)
		check(integer(long), got, 0)

		m.Convolve(got, a, b)
		for i := range n + 2 {
			want := new(big.Int)
			for j := max(i-2, 0); j <= min(i, n-1); j++ {
				want.Add(want, new(big.Int).Mul(at(a, j), at(b, i-j)))
			}
			check(want, got, i)
		}
		before, squares := slices.Clone(got), new(big.Int)
		m.AddMul(got, a, b[:size])
		for i := range n {
			check(new(big.Int).Add(at(before, i), new(big.Int).Mul(at(a, i), at(b, 0))), got, i)
			squares.Add(squares, new(big.Int).Mul(at(a, i), at(a, i)))
		}
		other, tail, product := residues(n), residues(source.IntN(n+1)), make([]*big.Int, 2*n)
		for i := range product {
			product[i] = new(big.Int)
			for j := max(i-n+1, 0); j <= min(i, n-1); j++ {
				product[i].Add(product[i], new(big.Int).Mul(at(a, j), at(other, i-j)))
			}
		}
		m.ConvolveMod(other, a, other, tail)
		for i := 2*n - 1; i >= n; i-- {
			for j := range len(tail) / size {
				product[i-n+j].Add(product[i-n+j], new(big.Int).Mul(product[i], at(tail, j)))
			}
		}
		for i := range n {
			check(product[i], other, i)
		}
		m.Dot(a, a, a)
		check(squares, a, 0)
	}
}
