// Package task carries the settings of a long computation in its context:
// size limits, the number of threads, and where progress is reported.
//
// Every slow call in the runtime takes a context, reads these settings from
// it, and returns the context's error soon after it is cancelled.
package task

import (
	"context"
	"runtime"
)

type (
	progressKey struct{}
	threadsKey  struct{}
)

// Progress is one report from a running computation.
type Progress struct {
	// Label names the work and stays the same for all its reports.
	Label string
	// Done counts finished units of work. It starts above zero when work is resumed.
	Done uint64
	// Total is the count at which the work ends, or 0 when that is unknown.
	Total uint64
	// Finished marks the last report, whether the work succeeded or not.
	Finished bool
}

// WithProgress returns a context whose computations call report a few times a
// second. Work that ends quickly reports nothing. Calls for one piece of work
// never overlap, but may come from any goroutine.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// Reporter returns the function given to WithProgress, or nil.
func Reporter(ctx context.Context) func(Progress) {
	report, _ := ctx.Value(progressKey{}).(func(Progress))
	return report
}

// WithThreads returns a context whose computations use at most n threads.
// Results never depend on n. Zero or less means one thread for each core.
func WithThreads(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, threadsKey{}, n)
}

// Threads returns how many threads a computation under ctx may use.
func Threads(ctx context.Context) int {
	if n, _ := ctx.Value(threadsKey{}).(int); n > 0 {
		return n
	}
	return runtime.GOMAXPROCS(0)
}
