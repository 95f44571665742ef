// Command gfsh is a shell and script runner for finite fields.
//
// Run "gfsh --help" for its flags; docs/shell.md is the manual.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"time"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/lang"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

const (
	exitSuccess     = 0
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
	// exitBySignal plus a signal's number is the status after that signal.
	exitBySignal = 128
)

func main() {
	tuneCollector()
	out := newConsole(os.Stdout, os.Stderr)
	os.Exit(finish(out, run(out, os.Args[1:])))
}

// finish flushes the results and returns the exit status. A reader that has
// closed the pipe, as head does, has all it wants, so that is no failure.
func finish(out *console, status int) int {
	out.setStatus("")
	if err := out.flush(); err != nil && !isClosedPipe(err) {
		out.messagef("gfsh: %v: %v\n", errOutputFailed, withoutPath(err))
		return max(status, exitFailure)
	}
	return status
}

// abandon ends the process while code is still running. It does not wait long
// for the output, since a full pipe may be what holds that code up.
func abandon(out *console, cause error) {
	time.AfterFunc(stopGrace, func() { os.Exit(statusOf(cause)) })
	report(out, cause)
	os.Exit(finish(out, statusOf(cause)))
}

func statusOf(err error) int {
	switch {
	case err == nil, errors.Is(err, errOutputFailed): // finish judges failed output.
		return exitSuccess
	case errors.Is(err, errInterrupted):
		return exitInterrupted
	}
	return exitFailure
}

func run(out *console, arguments []string) int {
	v, err := parseInvocation(arguments)
	if err == nil && !v.showHelp && !v.showVersion {
		err = v.chooseInput()
	}
	switch {
	case err != nil:
		out.messagef("gfsh: %v\nTry 'gfsh --help'.\n", err)
		return exitUsage
	case v.showHelp:
		out.printf("%s", usageText)
		return exitSuccess
	case v.showVersion:
		out.printf("%s\n", versionLine())
		return exitSuccess
	}
	if v.threads > 0 {
		runtime.GOMAXPROCS(v.threads)
	}
	if v.hasScript {
		requestHugePages()
	}
	session, err := lang.New(v.sessionOptions(out))
	if err != nil {
		report(out, err)
		return exitFailure
	}
	watcher := newSupervisor(out, v.timeout)
	if v.hasProgram || v.hasScript {
		err = watcher.run(
			func(ctx context.Context) error { return v.execute(ctx, session) },
			func(_ <-chan struct{}, cause error) { abandon(out, cause) })
		report(out, err)
	} else if isTerminal(os.Stdin) {
		out.messagef("%s. Type help() for help, Ctrl-D to leave.\n", versionLine())
	}
	if v.interactive {
		err = runShell(session, out, watcher)
		report(out, err)
	}
	return statusOf(err)
}

// chooseInput settles what runs when the command line names nothing, and
// checks a script that it does name.
func (v *invocation) chooseInput() error {
	switch {
	case v.hasScript && v.script != standardInput:
		info, err := os.Stat(v.script)
		if err == nil && info.IsDir() {
			err = errors.New("it is a directory")
		}
		if err != nil {
			return fmt.Errorf("cannot run %q: %w", v.script, withoutPath(err))
		}
	case v.hasProgram || v.hasScript || v.interactive:
	case isTerminal(os.Stdin):
		v.interactive = true
	default:
		v.hasScript, v.script = true, standardInput
	}
	return nil
}

func withoutPath(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

func (v *invocation) sessionOptions(out *console) lang.Options {
	options := lang.Options{Stdout: out, Unrestricted: true, Seed: v.seed, Threads: v.threads, Args: v.args, Interactive: v.interactive}
	if isTerminal(os.Stderr) {
		options.Progress = newProgressLine(out.setStatus, func() int { return terminalWidth(os.Stderr) }, time.Now).report
	}
	return options
}

func (v *invocation) execute(ctx context.Context, session *lang.Session) error {
	switch {
	case v.hasProgram:
		return session.Run(ctx, "<command>", v.program)
	case v.script != standardInput:
		return session.RunFile(ctx, v.script)
	}
	source, err := readWhole(ctx, os.Stdin)
	if err != nil {
		return fmt.Errorf("cannot read standard input: %w", withoutPath(err))
	}
	return session.Run(ctx, "<stdin>", string(source))
}

// readWhole reads aside, because a read cannot be cancelled.
func readWhole(ctx context.Context, input io.Reader) ([]byte, error) {
	limit := task.LimitsOf(ctx).Bytes
	data, err := work.Aside(ctx, func() ([]byte, error) { return io.ReadAll(io.LimitReader(input, int64(limit)+1)) })
	if len(data) > limit {
		return nil, fmt.Errorf("it is over the %w of %d bytes", task.ErrLimit, limit)
	}
	return data, err
}
