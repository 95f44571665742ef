package zp

import (
	"math/bits"
	"sync"
)

// A scratch is borrowed working space. It starts with arbitrary contents.
type scratch struct{ words []uint64 }

// scratchPools[k] holds scratches with room for 2^k words.
var scratchPools [bits.UintSize]sync.Pool

func borrow(length int) *scratch {
	class := ceilLog2(length)
	s, ok := scratchPools[class].Get().(*scratch)
	if !ok {
		s = &scratch{withMargins(1 << class)}
	}
	s.words = s.words[:length]
	return s
}

func (s *scratch) release() { scratchPools[ceilLog2(cap(s.words))].Put(s) }

func ceilLog2(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

const (
	// margin is how many words beyond an operand a kernel's masked lanes reach.
	margin    = 32
	pageWords = 512
)

// withMargins returns zeros surrounded by resident memory. A masked lane on a
// page that is not resident is harmless, but takes hundreds of cycles each time.
func withMargins(length int) []uint64 {
	words := make([]uint64, length+2*margin)
	for i := 0; i < min(len(words), cachedWords); i += pageWords {
		words[i] = 0
	}
	words[len(words)-1] = 0
	return words[margin : margin+length : margin+length]
}
