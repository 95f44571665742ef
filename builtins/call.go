package builtins

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"sync/atomic"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/files"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// Host is what the builtins on one thread may use. Limits, threads and
// progress come from the context; see package task.
type Host struct {
	// Stdout receives what scripts print. Nil leaves that to the thread's Print.
	Stdout io.Writer
	// Random is the source of random draws. Nil means a fixed seed.
	Random *rand.Rand
	// Root is a directory whose files scripts may read and write, and cannot leave.
	Root string
	// Unrestricted lets scripts use every file of the process when Root is empty.
	Unrestricted bool
}

// A run is the state of one thread under one context.
type run struct {
	ctx     context.Context
	limits  task.Limits
	host    Host
	thread  *starlark.Thread
	binder  *binder // made when rewritten code first runs
	failure atomic.Pointer[error]
	ended   atomic.Bool
}

const runKey = "gfsh.run"

// detached serves attributes and operators that Starlark reaches without a thread.
var detached = &run{ctx: context.Background(), limits: task.DefaultLimits()}

// Attach makes the builtins on thread work under ctx with what host allows,
// and cancels the thread when ctx ends. Without it they use no files and cannot
// be cancelled.
//
// Call detach when the thread is done. It returns the reason why the thread
// was cancelled from here, if it was: the end of ctx, or an iteration that failed.
func Attach(ctx context.Context, thread *starlark.Thread, host Host) (detach func() error) {
	if ctx == nil {
		ctx = context.Background()
	}
	r := &run{ctx: ctx, limits: task.LimitsOf(ctx), host: host, thread: thread}
	thread.SetLocal(runKey, r)
	stop := context.AfterFunc(ctx, func() { r.abort(ctx.Err()) })
	return func() error {
		stop()
		r.ended.Store(true)
		thread.SetLocal(runKey, nil)
		if failure := r.failure.Load(); failure != nil {
			return *failure
		}
		return nil
	}
}

// Context returns the context that thread is attached to.
func Context(thread *starlark.Thread) context.Context { return runOf(thread).ctx }

func runOf(thread *starlark.Thread) *run {
	r, ok := thread.Local(runKey).(*run)
	if !ok {
		r = &run{ctx: detached.ctx, limits: detached.limits, thread: thread}
		thread.SetLocal(runKey, r)
	}
	return r
}

// abort stops the thread at its next instruction, for code that cannot return an error.
func (r *run) abort(err error) {
	r.failure.CompareAndSwap(nil, &err)
	r.thread.Cancel(err.Error())
}

// A call is what the body of a builtin works with.
type call struct {
	*run                  // gives ctx, limits and thread
	meter  *work.Meter    // for Tick and the size checks
	rest   starlark.Tuple // the arguments that *values takes
	names  []string
	values []starlark.Value
	depth  int // of the nested lists being read
	// awaited is set on the goroutine that await starts.
	awaited bool
}

// do runs body, turning a failure or a panic into an error.
func (r *run) do(body func(c *call) starlark.Value) (result starlark.Value, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, fmt.Errorf("internal error: %v", cause)
		}
	}()
	return work.Run(r.ctx, func(m *work.Meter) starlark.Value { return body(&call{run: r, meter: m}) })
}

// random returns the seeded source of random draws.
func (c *call) random() *rand.Rand {
	if c.host.Random == nil {
		c.host.Random = rand.New(rand.NewPCG(0, 0))
	}
	return c.host.Random
}

// print writes a line of output.
func (c *call) print(line string) {
	if c.host.Stdout == nil {
		c.apply(starlark.Universe["print"], starlark.String(line))
		return
	}
	work.Must(io.WriteString(c.host.Stdout, line+"\n"))
}

// files returns the files that the host allows.
func (c *call) files() files.Access {
	return files.Access{Root: c.host.Root, Unrestricted: c.host.Unrestricted}
}

// apply calls a Starlark function.
func (c *call) apply(f starlark.Value, args ...starlark.Value) starlark.Value {
	return work.Must(starlark.Call(c.thread, f, args, nil))
}
