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
		s = &scratch{make([]uint64, 1<<class)}
	}
	s.words = s.words[:length]
	return s
}

func (s *scratch) release() { scratchPools[ceilLog2(cap(s.words))].Put(s) }

func ceilLog2(n int) int { return bits.Len(uint(max(n, 1) - 1)) }
