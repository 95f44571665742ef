package limbs

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAddProductsMatchesPortable(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	fill := func(words []uint64) []uint64 {
		for i := range words {
			words[i] = []uint64{0, ^uint64(0), ^uint64(0), source.Uint64()}[source.IntN(4)]
		}
		return words
	}
	for range 2000 {
		aWords, bWords, count := 1+source.IntN(MaxWords), 1+source.IntN(MaxWords), 1+source.IntN(6)
		a, b := fill(make([]uint64, count*aWords)), fill(make([]uint64, count*bWords))
		for start, step := range map[int]int{0: bWords, len(b) - bWords: -bWords} {
			var got wide
			fill(got[:])
			want := got
			addProducts(&got, a, b, aWords, bWords, start, step)
			portableAddProducts(&want, a, b, aWords, bWords, start, step)
			require.Equal(t, want, got)
		}
	}
}
