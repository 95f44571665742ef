package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

const (
	// stopGrace is how long cancelled work may take to stop before it counts as stuck.
	stopGrace = time.Second
	// listenDelay spares a short script the two threads that catching a signal
	// starts. Until then Ctrl-C ends the process, as it does during start-up.
	listenDelay = 10 * time.Millisecond
)

var (
	errInterrupted  = errors.New("interrupted")
	errOutputFailed = errors.New("cannot write to standard output")
)

// A timeoutError is the limit that a run went past.
type timeoutError time.Duration

func (e timeoutError) Error() string { return fmt.Sprintf("timed out after %v", time.Duration(e)) }

// A stoppedError says why a run was cancelled, and holds the error it ended with.
type stoppedError struct {
	cause error
	ended error
}

func (e *stoppedError) Error() string   { return e.cause.Error() }
func (e *stoppedError) Unwrap() []error { return []error{e.cause, e.ended} }

// A supervisor cancels running code on Ctrl-C, a time-out or failed output.
type supervisor struct {
	// listen returns once Ctrl-C is being caught.
	listen     func()
	interrupts chan os.Signal
	broken     <-chan struct{}
	timeout    time.Duration
	grace      time.Duration
}

// A stuckHandler is called when cancelled code does not stop, as inside one
// huge integer product. The channel is closed if it stops after all.
type stuckHandler func(finished <-chan struct{}, cause error)

func newSupervisor(out *console, timeout time.Duration) *supervisor {
	s := &supervisor{interrupts: make(chan os.Signal, 1), broken: out.broken, timeout: timeout, grace: stopGrace}
	s.listen = sync.OnceFunc(func() { signal.Notify(s.interrupts, os.Interrupt) })
	out.beforeLateFlush = s.listen // Whoever sees output can interrupt cleanly.
	time.AfterFunc(listenDelay, s.listen)
	signal.Ignore(syscall.SIGPIPE) // A closed pipe then shows as a failed write.
	return s
}

// run calls work on the calling goroutine. If work fails after being
// cancelled, the error is a *stoppedError.
func (s *supervisor) run(work func(context.Context) error, stuck stuckHandler) error {
	s.forgetInterrupt()
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	finished := make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() { s.watch(cancel, finished, stuck) })
	err := work(ctx)
	close(finished)
	watching.Wait() // Or it could take an interrupt meant for the next run.
	if err != nil && ctx.Err() != nil {
		return &stoppedError{cause: context.Cause(ctx), ended: err}
	}
	return err
}

func (s *supervisor) forgetInterrupt() {
	select {
	case <-s.interrupts:
	default:
	}
}

func (s *supervisor) watch(cancel context.CancelCauseFunc, finished <-chan struct{}, stuck stuckHandler) {
	var expired <-chan time.Time
	if s.timeout > 0 {
		expired = time.After(s.timeout)
	}
	var cause error
	select {
	case <-finished:
		return
	case <-s.interrupts:
		cause = errInterrupted
	case <-expired:
		cause = timeoutError(s.timeout)
	case <-s.broken:
		cause = errOutputFailed
	}
	cancel(cause)
	select {
	case <-finished:
	case <-time.After(s.grace):
		stuck(finished, cause)
	}
}
