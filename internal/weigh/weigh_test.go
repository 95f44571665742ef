package weigh_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/weigh"
)

func cyclicProduct(a, b uint64, n int) (product uint64) {
	for i := range n {
		product ^= (a<<i | a>>(n-i)) & (1<<n - 1) * (b >> i & 1)
	}
	return product
}

func TestKernelsMatchTheDefinition(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for n := weigh.MinDegree; n <= weigh.MaxDegree; n++ {
		var (
			factors [weigh.Steps]uint64
			linear  [weigh.Variables + 1][weigh.Lanes]uint64
			second  [weigh.Steps][weigh.Lanes]uint64
			want    weigh.Sums
		)
		for step := range factors {
			half := source.Uint64() >> (64 - n)
			factors[step] = half | bits.Reverse64(half)>>(63-n)&(1<<n-1)
			factors[step] ^= uint64(^bits.OnesCount64(factors[step]) & 1)
		}
		for lane := range weigh.Lanes {
			for at := range linear {
				linear[at][lane] = source.Uint64() >> (64 - n)
			}
			value := linear[weigh.Variables][lane]
			for step := range weigh.Steps {
				if step > 0 {
					second[step][lane] = source.Uint64() >> (64 - n)
					value ^= linear[bits.TrailingZeros(uint(step))][lane] ^ second[step][lane]
				}
				want[step][lane] = 2 * uint16(bits.OnesCount64(cyclicProduct(value, factors[step], n)))
			}
		}
		for tier, kernel := range weigh.All(n) {
			pack := func(entries [][weigh.Lanes]uint64, stride int) []uint64 {
				words := make([]uint64, len(entries)*stride)
				for at, entry := range entries {
					for lane, value := range entry {
						kernel.Store(words[at*stride:], lane, value)
					}
				}
				return words
			}
			var got weigh.Sums
			kernel.SetFactors(&factors)
			for _, stride := range []int{kernel.EntryWords(), 100} {
				kernel.Add(&got, pack(linear[:], stride), stride, pack(second[:], kernel.EntryWords()))
			}
			require.True(t, want == got, "n = %d, kernel %d", n, tier)
			limit := slices.Min(want[5][:])
			for step, sums := range want {
				require.Equal(t, slices.Min(sums[:]) <= limit, kernel.AtMost(&got, limit)>>step&1 == 1, "n = %d, kernel %d", n, tier)
			}
		}
	}
}

func BenchmarkRow(b *testing.B) {
	for tier, kernel := range weigh.All(41) {
		b.Run(fmt.Sprint("kernel", tier), func(b *testing.B) {
			var sums weigh.Sums
			words := make([]uint64, weigh.Steps*kernel.EntryWords())
			kernel.SetFactors(new([weigh.Steps]uint64))
			for b.Loop() {
				kernel.Add(&sums, words, kernel.EntryWords(), words)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*weigh.Steps*weigh.Lanes), "ns/row")
		})
	}
}
