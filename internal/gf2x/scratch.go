package gf2x

import "sync"

// A scratch hands out temporary words. It is passed by value, so what a callee
// takes is free again when the callee returns.
type scratch []uint64

// take returns n words of arbitrary content, and the scratch that is left.
// It allocates if there are too few.
func (s scratch) take(n int) ([]uint64, scratch) {
	if n > len(s) {
		return make([]uint64, n), s
	}
	return s[:n:n], s[n:]
}

var scratchPool = sync.Pool{New: func() any { return new(scratch) }}

// borrow returns a scratch of at least n words, to be released after use.
func borrow(n int) *scratch {
	s := scratchPool.Get().(*scratch)
	if len(*s) < n {
		*s = make(scratch, n)
	}
	return s
}

func (s *scratch) release() { scratchPool.Put(s) }
