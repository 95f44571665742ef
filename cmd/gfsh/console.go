package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"
)

const (
	outputBufferSize = 32 << 10
	// flushDelay is the longest that printed text waits in the buffer.
	flushDelay = 20 * time.Millisecond
)

// A console keeps results, messages and the status line in order on the two
// output streams. As a Writer it is buffered standard output. It is safe for
// concurrent use.
type console struct {
	// broken is closed once a write to standard output has failed.
	broken chan struct{}
	// beforeLateFlush, if set before any write, runs before each flush that flushDelay causes.
	beforeLateFlush func()

	lock        sync.Mutex
	stdout      *bufio.Writer
	stderr      io.Writer
	failure     error
	flushDue    bool
	statusWidth int // of the status line on the screen, 0 if there is none
}

func newConsole(stdout, stderr io.Writer) *console {
	return &console{stdout: bufio.NewWriterSize(stdout, outputBufferSize), stderr: stderr, broken: make(chan struct{})}
}

func (c *console) Write(text []byte) (int, error) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.drawStatus("")
	if !c.flushDue {
		c.flushDue = true
		time.AfterFunc(flushDelay, c.flushLate)
	}
	n, err := c.stdout.Write(text)
	c.noteFailure(err)
	return n, err
}

func (c *console) flushLate() {
	if c.beforeLateFlush != nil {
		c.beforeLateFlush()
	}
	_ = c.flush() // A failure closes c.broken.
}

// flush writes out buffered results and returns the first error of any write.
func (c *console) flush() error {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.flushDue = false
	c.noteFailure(c.stdout.Flush())
	return c.failure
}

func (c *console) noteFailure(err error) {
	if err != nil && c.failure == nil {
		c.failure = err
		close(c.broken)
	}
}

// printf writes to standard output. The next flush reports a failure.
func (c *console) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(c, format, args...)
}

// messagef writes to standard error, after all results so far.
func (c *console) messagef(format string, args ...any) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.drawStatus("")
	c.noteFailure(c.stdout.Flush())
	_, _ = fmt.Fprintf(c.stderr, format, args...) // There is nowhere left to complain.
}

// setStatus replaces the status line on standard error. Empty text erases it.
func (c *console) setStatus(text string) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.noteFailure(c.stdout.Flush())
	c.drawStatus(text)
}

// drawStatus overwrites with spaces, since not every console knows escape codes.
func (c *console) drawStatus(text string) {
	if text == "" && c.statusWidth == 0 {
		return
	}
	width := runewidth.StringWidth(text)
	line := "\r" + text + strings.Repeat(" ", max(0, c.statusWidth-width))
	if text == "" {
		line += "\r"
	}
	c.statusWidth = width
	_, _ = io.WriteString(c.stderr, line)
}
