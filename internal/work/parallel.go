package work

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

// Parallel calls body for each index below count, on as many threads as the
// context allows. The first failure stops the rest and is passed on.
func (m *Meter) Parallel(count int, body func(m *Meter, index int)) {
	threads := min(task.Threads(m.Context()), count)
	if threads <= 1 {
		for index := range count {
			m.Poll()
			body(m, index)
		}
		return
	}
	ctx, stop := context.WithCancel(m.Context())
	defer stop()
	var (
		next    atomic.Int64
		first   atomic.Pointer[error]
		workers sync.WaitGroup
	)
	giveUp := func(err error) {
		first.CompareAndSwap(nil, &err)
		stop()
	}
	for range threads {
		workers.Go(func() {
			// A panic on this goroutine would end the host's process.
			defer func() {
				if cause := recover(); cause != nil {
					giveUp(fmt.Errorf("internal error: %v", cause))
				}
			}()
			err := Do(ctx, func(own *Meter) {
				for index := next.Add(1) - 1; index < int64(count); index = next.Add(1) - 1 {
					own.Poll()
					body(own, int(index))
				}
			})
			if err != nil {
				giveUp(err)
			}
		})
	}
	workers.Wait()
	if err := first.Load(); err != nil {
		Fail(*err)
	}
}
