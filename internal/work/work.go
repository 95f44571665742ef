// Package work lets deep algorithms stop on cancellation, a size limit or bad
// input without threading an error through every call.
//
// An exported function wraps its body in Run. The code below it takes a *Meter,
// calls Tick as it works, and calls Fail to give up. Both unwind to Run with a
// private panic value, which Run turns into an ordinary error.
package work

import (
	"context"
	"fmt"
	"reflect"
	"runtime"
)

// pollInterval is the work, in about nanoseconds, between looks at the context.
const pollInterval = 100_000

// A Meter watches one goroutine's work under a context.
// A nil *Meter is valid: it is never cancelled and has the default limits.
type Meter struct {
	ctx   context.Context
	spent int
}

// failure is the panic value that Run recovers.
type failure struct{ err error }

// Run calls body under ctx and returns its result, or the error it failed with.
func Run[T any](ctx context.Context, body func(*Meter) T) (result T, err error) {
	defer catch(&err)
	return body(&Meter{ctx: ctx}), nil
}

// Do is Run for a body without a result.
func Do(ctx context.Context, body func(*Meter)) (err error) {
	defer catch(&err)
	body(&Meter{ctx: ctx})
	return nil
}

func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case failure:
		*err = cause.err
	default:
		panic(cause)
	}
}

// Caught reports whether a Run or Do on this goroutine would catch a Fail. It is slow.
func Caught() bool {
	do := runtime.FuncForPC(reflect.ValueOf(Do).Pointer()).Name()
	run := do[:len(do)-len("Do")] + "Run[...]"
	callers := make([]uintptr, 1024)
	count := runtime.Callers(0, callers)
	for ; count == len(callers); count = runtime.Callers(0, callers) {
		callers = make([]uintptr, 2*count)
	}
	for frames, more := runtime.CallersFrames(callers[:count]), true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); frame.Function == do || frame.Function == run {
			return true
		}
	}
	return false
}

// Fail abandons the work; the enclosing Run returns err.
func Fail(err error) { panic(failure{err}) }

// Failf is Fail with an error made by fmt.Errorf. It abridges each long *big.Int.
func Failf(format string, args ...any) {
	args = briefly(args)
	Fail(fmt.Errorf(format, args...))
}

// Check fails with err unless it is nil.
func Check(err error) {
	if err != nil {
		Fail(err)
	}
}

// Must returns value, or fails with err.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Tick records about cost nanoseconds of work, and fails if the context has ended.
func (m *Meter) Tick(cost int) {
	if m == nil {
		return
	}
	if m.spent += cost; m.spent >= pollInterval {
		m.Poll()
	}
}

// Poll fails if the context has ended.
func (m *Meter) Poll() {
	if m != nil {
		m.spent = 0
		Check(m.ctx.Err())
	}
}

// Context returns the context the work runs under.
func (m *Meter) Context() context.Context {
	if m == nil {
		return context.Background()
	}
	return m.ctx
}
