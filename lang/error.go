package lang

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// An Error is what a failed call on a session returns. It unwraps to its
// cause, such as the context's error, task.ErrLimit or a Go function's error.
type Error struct {
	// File is empty, and Line and Column are 0, for an error outside any source text.
	File string
	// Line and Column count from 1; Column counts runes.
	Line, Column int
	// Source is the text of that line.
	Source string
	// Message says what went wrong. One of over 2,000 characters loses its middle, which the cause keeps.
	Message string
	// Hint suggests a remedy, or is empty.
	Hint string
	// Backtrace lists the active calls, outermost first. The last is at Line and Column.
	Backtrace []Frame

	cause error
}

// A Frame is the place that one active call has reached.
type Frame struct {
	// Function is "<toplevel>" outside any function.
	Function     string
	File         string
	Line, Column int
}

// Error returns "file:line:column: message".
func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.cause }

// describe builds the Error for err; stopped is why the thread was cancelled, if it was.
func (s *Session) describe(err, stopped error) *Error {
	e := &Error{Message: err.Error(), cause: err}
	// A failure in a callback or a loaded module nests errors; the innermost is the most exact.
	for inner := err; inner != nil; inner = errors.Unwrap(inner) {
		switch inner := inner.(type) { //nolint:errorlint // this loop is the unwrapping
		case *starlark.EvalError:
			e.Message, e.Backtrace = inner.Msg, framesOf(inner.CallStack)
		case *dialect.Error:
			e.Message = inner.Err.Error()
			e.Backtrace = append(e.Backtrace, frameAt("<toplevel>", inner.Pos))
		}
	}
	if stopped != nil && strings.Contains(e.Message, "Starlark computation cancelled") {
		e.Message, e.cause = stopped.Error(), stopped
	}
	switch {
	case errors.Is(e.cause, context.Canceled):
		e.Message = "interrupted"
	case errors.Is(e.cause, context.DeadlineExceeded):
		e.Message = "timed out"
	case e.Message == "Starlark stack overflow":
		e.cause = fmt.Errorf("recursion is over the %w of the interpreter", task.ErrLimit)
		e.Message = e.cause.Error()
	}
	if len(e.Backtrace) > 0 {
		last := e.Backtrace[len(e.Backtrace)-1]
		e.File, e.Line, e.Column = last.File, last.Line, last.Column
		e.Source = lineOf(s.sources[e.File], e.Line)
	}
	e.Message = work.Page(e.Message)
	s.addHint(e)
	if advised, ok := errors.AsType[work.Advised](err); ok && !strings.Contains(e.Message, advised.Advice) {
		e.Hint = advised.Advice
	}
	return e
}

func framesOf(stack starlark.CallStack) (frames []Frame) {
	if n := len(stack); n > 2 && stack[n-1].Name == dialect.Enter {
		stack = stack[:n-2] // the fault lies with the call, not the head of the callee
	}
	for _, frame := range stack {
		if frame.Pos.Line > 0 {
			frames = append(frames, frameAt(frame.Name, frame.Pos))
		}
	}
	return frames
}

func frameAt(function string, pos syntax.Position) Frame {
	return Frame{Function: function, File: pos.Filename(), Line: int(pos.Line), Column: int(pos.Col)}
}

func lineOf(text string, number int) string {
	for line := range strings.Lines(text) {
		if number--; number == 0 {
			return strings.TrimSuffix(line, "\n")
		}
	}
	return ""
}
