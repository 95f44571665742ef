//go:build unix

package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/require"
)

// patience only turns a hang into a failure; no test waits for it to pass.
const patience = time.Minute

var escapeCodes = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]|\r`)

// A terminal is gfsh running on a pseudo-terminal.
type terminal struct {
	t       *testing.T
	process *exec.Cmd
	keys    *os.File
	output  chan string
	raw     string // all output so far
	unread  string // the output that expect has not passed, without escape codes
}

func startTerminal(t *testing.T, process *exec.Cmd) *terminal {
	t.Helper()
	keys, err := pty.StartWithSize(process, &pty.Winsize{Rows: 24, Cols: 80})
	require.NoError(t, err)
	s := &terminal{t: t, process: process, keys: keys, output: make(chan string, 1024)}
	go func() {
		defer close(s.output)
		for chunk := make([]byte, 4096); ; {
			n, err := keys.Read(chunk)
			if err != nil {
				return
			}
			s.output <- string(chunk[:n])
		}
	}()
	t.Cleanup(func() {
		_ = process.Process.Kill()
		_ = keys.Close()
		_ = process.Wait()
	})
	return s
}

// startShell opens the shell and waits for its first prompt.
func startShell(t *testing.T, arguments ...string) *terminal {
	t.Helper()
	s := startTerminal(t, command(t, arguments...))
	s.expect(mainPrompt)
	return s
}

func (s *terminal) press(keys string) {
	s.t.Helper()
	_, err := s.keys.WriteString(keys)
	require.NoError(s.t, err)
}

func (s *terminal) paste(text string) {
	s.t.Helper()
	s.press(pasteStart + strings.ReplaceAll(text, "\n", "\r") + pasteEnd)
}

// enter types a line and returns what is printed before the next main prompt.
func (s *terminal) enter(line string) string {
	s.t.Helper()
	s.press(line + "\r")
	s.expect("\n")
	return s.expect(mainPrompt)
}

// enterPart types a line that leaves the entry unfinished.
func (s *terminal) enterPart(line string) {
	s.t.Helper()
	s.press(line + "\r")
	s.expect("\n" + morePrompt)
}

// expect waits for text to be printed and returns what came before it.
func (s *terminal) expect(text string) string {
	s.t.Helper()
	for {
		if before, after, found := strings.Cut(s.unread, text); found {
			s.unread = after
			return before
		}
		require.True(s.t, s.receive(), "gfsh ended without printing %q:\n%s", text, s.unread)
	}
}

func (s *terminal) receive() bool {
	s.t.Helper()
	select {
	case chunk, open := <-s.output:
		s.raw += chunk
		// The last chunk may have ended inside an escape code.
		clean, rest, cut := strings.Cut(s.unread, "\x1b")
		if cut {
			rest = "\x1b" + rest
		}
		s.unread = clean + escapeCodes.ReplaceAllString(rest+chunk, "")
		return open
	case <-time.After(patience):
		require.FailNow(s.t, "gfsh hangs", "output so far: %q", s.raw)
		return false
	}
}

// exitStatus waits for gfsh to end.
func (s *terminal) exitStatus() int {
	s.t.Helper()
	for s.receive() {
	}
	_ = s.process.Wait()
	return s.process.ProcessState.ExitCode()
}
