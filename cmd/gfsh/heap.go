package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// heapHeadroom is the least that a script allocates between collections.
	heapHeadroom = 8 << 20
	// goMinimumHeap is the heap size at which Go first collects when GOGC is 100.
	goMinimumHeap = 4 << 20
)

// tuneCollector makes collections rarer while the live heap is small, which is
// when scripts spend most time on them. Large heaps keep Go's default, so peak
// memory grows by heapHeadroom at most. GOGC, when set, has the last word.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		retuneAfterCollection(100)
	}
}

func retuneAfterCollection(percent int) {
	// The sentinel holds a pointer so that it never shares a block with live data.
	runtime.AddCleanup(new(*byte), func(old int) {
		// The next goal gives the live size away; runtime/metrics would slow start-up.
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		next := collectorPercent(stats.NextGC * 100 / uint64(100+old))
		if next != old {
			debug.SetGCPercent(next)
		}
		retuneAfterCollection(next)
	}, percent)
}

func collectorPercent(liveBytes uint64) int {
	return int(max(100, 100*heapHeadroom/max(liveBytes, goMinimumHeap)))
}
