//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/peterh/liner"
	"golang.org/x/sys/unix"
)

const (
	// A terminal that is sent bracketPastes wraps pasted text in pasteStart and pasteEnd.
	bracketPastes = "\x1b[?2004h"
	plainPastes   = "\x1b[?2004l"
	pasteStart    = "\x1b[200~"
	pasteEnd      = "\x1b[201~"

	// burstGap is a pause that a paste stays under and a typist does not.
	burstGap = 15 * time.Millisecond
	// pasteGap is how long the end of a bracketed paste may take to arrive.
	pasteGap = 2 * time.Second
	forever  = time.Duration(-1)

	// pastedTab stands for a pasted tab in the editor, where a real one would complete.
	pastedTab = "⇥"
	// foldBytes is the length past which pasted text is shown as a label. liner
	// redraws the whole line as keys arrive, which floods the terminal.
	foldBytes = 2000

	ctrlC = "\x03"
	ctrlD = "\x04"
)

// A keyboard stands between the terminal and liner. Left alone, liner reads
// ahead into a private buffer, which hides whether a line is typed or pasted.
// So it reads from a pipe instead, and is given one line at a time.
type keyboard struct {
	liner    *liner.State
	editMode liner.ModeApplier
	toLiner  *os.File
	// A byte passes through this pipe when liner returns, to end a wait for keys.
	returned, signalReturn *os.File

	waiting    []byte   // read from the terminal, with line ends as \n and no paste brackets
	afterCR    bool     // the last byte read was \r, so a \n next is the same line end
	tabsHidden bool     // some pastedTab in waiting or in the editor stands for a tab
	folds      []string // pairs of a label in the editor and the text it stands for
	closeOnce  sync.Once
}

func terminalCanEdit() bool { return liner.TerminalSupported() }

func keysWaiting() bool { return hasInputWithin(burstGap, os.Stdin) }

func openKeyboard() (*keyboard, error) {
	fromKeyboard, toLiner, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	k := &keyboard{toLiner: toLiner}
	if k.returned, k.signalReturn, err = os.Pipe(); err != nil {
		return nil, err
	}
	// liner takes its keys from os.Stdin but sets modes on descriptor 0.
	terminal := os.Stdin
	os.Stdin = fromKeyboard
	k.liner = liner.NewLiner()
	os.Stdin = terminal
	if k.editMode, err = liner.TerminalMode(); err != nil {
		return nil, errors.Join(err, k.liner.Close())
	}
	return k, nil
}

func (k *keyboard) close() {
	k.closeOnce.Do(func() {
		fmt.Print(plainPastes)
		_ = k.liner.Close() // It never fails.
	})
}

func (k *keyboard) upcoming() string {
	if len(k.waiting) == 0 && keysWaiting() {
		k.receive()
	}
	line, _, whole := bytes.Cut(k.waiting, []byte("\n"))
	if whole {
		line = k.waiting[:len(line)+1]
	}
	return strings.ReplaceAll(string(line), pastedTab, "\t")
}

func (k *keyboard) discard() { k.waiting = nil }

func (k *keyboard) prompt(prompt string) (line string, err error) {
	// A whole line of plain text needs no editor, and keeps its tabs that way.
	if text, rest, whole := bytes.Cut(k.waiting, []byte("\n")); whole && !bytes.ContainsFunc(text, isEditingKey) {
		line, k.waiting = k.restoreTabs(string(text)), rest
		fmt.Println(prompt + line)
		return line, nil
	}
	// The user's shell may have reset the terminal while this process was suspended.
	if err := k.editMode.ApplyMode(); err != nil {
		return "", err
	}
	fmt.Print(bracketPastes)
	defer fmt.Print(plainPastes)
	done := make(chan struct{})
	go func() {
		line, err = k.liner.Prompt(prompt)
		close(done)
		_, _ = k.signalReturn.Write([]byte{0})
	}()
	k.feedLine()
	<-done
	_, _ = k.returned.Read(make([]byte, 1))
	line, k.folds = strings.NewReplacer(k.folds...).Replace(line), nil
	return k.restoreTabs(line), err
}

// fold swaps a long run of plain text for a label, which prompt swaps back.
func (k *keyboard) fold(keys string) string {
	text := strings.TrimSuffix(keys, "\n")
	if len(text) <= foldBytes || !utf8.ValidString(text) || strings.ContainsFunc(text, isEditingKey) {
		return keys
	}
	label := fmt.Sprintf("⟦paste %d: %d bytes⟧", len(k.folds)/2+1, len(text))
	k.folds = append(k.folds, label, text)
	return label + keys[len(text):]
}

func isEditingKey(r rune) bool { return r != '\t' && unicode.IsControl(r) }

func (k *keyboard) restoreTabs(line string) string {
	if !k.tabsHidden {
		return line
	}
	k.tabsHidden = len(k.waiting) > 0
	return strings.ReplaceAll(line, pastedTab, "\t")
}

// feedLine passes keys to liner until they end the line or liner returns.
func (k *keyboard) feedLine() {
	for {
		keys := k.waiting
		end := bytes.IndexAny(keys, "\n"+ctrlC+ctrlD)
		if end >= 0 {
			keys = keys[:end+1]
		}
		k.waiting = k.waiting[len(keys):]
		if _, err := k.toLiner.WriteString(k.fold(string(keys))); err != nil {
			return
		}
		// Ctrl-D ends only an empty line, which liner alone can tell.
		if end >= 0 && keys[end] != ctrlD[0] {
			return
		}
		if end >= 0 && len(k.waiting) > 0 && hasInputWithin(burstGap, k.returned) {
			return
		}
		if len(k.waiting) > 0 {
			continue
		}
		if firstReadable(forever, k.returned, os.Stdin) == k.returned {
			return
		}
		if !k.receive() {
			_ = k.toLiner.Close() // The terminal is gone: liner sees the end of input.
			return
		}
	}
}

// receive adds what the terminal has sent to k.waiting, taking a paste whole.
// It reports false at the end of input.
func (k *keyboard) receive() bool {
	var input []byte
	chunk := make([]byte, 64<<10)
	for {
		n, err := os.Stdin.Read(chunk)
		input = append(input, chunk[:n]...)
		if gap := expectedGap(input); err != nil || gap == 0 || !hasInputWithin(gap, os.Stdin) {
			break
		}
	}
	for text := string(input); text != ""; {
		var typed, pasted string
		typed, text, _ = strings.Cut(text, pasteStart)
		pasted, text, _ = strings.Cut(text, pasteEnd)
		k.tabsHidden = k.tabsHidden || strings.Contains(pasted, "\t")
		k.enqueue(typed + strings.ReplaceAll(pasted, "\t", pastedTab))
	}
	return len(input) > 0
}

// expectedGap returns how long to wait for the rest of input, or 0 if it is whole.
func expectedGap(input []byte) time.Duration {
	if bytes.LastIndex(input, []byte(pasteStart)) > bytes.LastIndex(input, []byte(pasteEnd)) {
		return pasteGap
	}
	if escape := bytes.LastIndexByte(input, pasteStart[0]); escape >= 0 && strings.HasPrefix(pasteStart, string(input[escape:])) {
		return burstGap
	}
	return 0
}

func (k *keyboard) enqueue(keys string) {
	for _, key := range []byte(keys) {
		switch {
		case key == '\r':
			k.waiting = append(k.waiting, '\n')
		case key != '\n' || !k.afterCR:
			k.waiting = append(k.waiting, key)
		}
		k.afterCR = key == '\r'
	}
}

func hasInputWithin(limit time.Duration, file *os.File) bool {
	return firstReadable(limit, file) != nil
}

// firstReadable waits for one of files to have input and returns the first that
// has, or nil. It uses select because poll does not work on macOS terminals.
func firstReadable(limit time.Duration, files ...*os.File) *os.File {
	for {
		var readable unix.FdSet
		highest := 0
		for _, file := range files {
			readable.Set(int(file.Fd()))
			highest = max(highest, int(file.Fd()))
		}
		var timeout *unix.Timeval
		if limit != forever {
			timeout = new(unix.NsecToTimeval(limit.Nanoseconds()))
		}
		_, err := unix.Select(highest+1, &readable, nil, nil, timeout)
		if errors.Is(err, unix.EINTR) {
			continue
		}
		for _, file := range files {
			if err == nil && readable.IsSet(int(file.Fd())) {
				return file
			}
		}
		return nil
	}
}
