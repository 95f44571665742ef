package main

import (
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// requestHugePages asks the kernel to back the next part of the heap with huge
// pages. That takes a millisecond or two, which a one-line program would not win
// back, and spares a script thousands of page faults. The reserve is never touched.
func requestHugePages() {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = unix.Madvise(make([]byte, heapHeadroom), unix.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
