package work

import "sync/atomic"

// Lazy caches a value that is built on first use and shared between goroutines.
//
// Unlike sync.Once it holds no lock while building: a cancelled build leaves
// nothing behind, and no goroutine waits on work it cannot cancel. Racing
// builders may repeat the work; all of them get the first result stored.
type Lazy[T any] struct{ value atomic.Pointer[T] }

// Get returns the cached value, calling build if there is none.
func (l *Lazy[T]) Get(build func() T) T {
	if value := l.value.Load(); value != nil {
		return *value
	}
	built := build()
	l.value.CompareAndSwap(nil, &built)
	return *l.value.Load()
}

// Peek returns the cached value if it has been built.
func (l *Lazy[T]) Peek() (value T, ok bool) {
	if cached := l.value.Load(); cached != nil {
		return *cached, true
	}
	return value, false
}
