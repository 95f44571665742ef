package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// heapHeadroom is the least that a script allocates between collections.
	heapHeadroom = 16 << 20
	// goMinimumHeap is the heap size at which Go first collects when GOGC is 100.
	goMinimumHeap = 4 << 20
)

// tuneCollector makes collections rarer while the live heap is small, which is
// when scripts spend most time on them. Large heaps keep Go's default, so peak
// memory grows by heapHeadroom at most. GOGC, when set, has the last word.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		retuneAfterCollection()
	}
}

func retuneAfterCollection() {
	// The sentinel holds a pointer so that it never shares a block with live data.
	runtime.AddCleanup(new(*byte), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		debug.SetGCPercent(collectorPercent(live[0].Value.Uint64()))
		retuneAfterCollection()
	}, struct{}{})
}

func collectorPercent(liveBytes uint64) int {
	return int(max(100, 100*heapHeadroom/max(liveBytes, goMinimumHeap)))
}
