package main

import (
	"errors"
	"io"
	"strings"

	"github.com/gfsh-lang/gfsh/lang"
)

const (
	mainPrompt = ">>> "
	morePrompt = "... "
)

// An entryReader gathers lines into entries, the units that the shell runs.
type entryReader struct {
	input lineReader
	// lines is the entry so far, less the indentation of its first line.
	lines []string
	// held is a line that ended the last entry by starting the next, or "".
	held string
}

func (r *entryReader) text() string { return strings.Join(r.lines, "\n") }

// read returns the next entry. A block ends at a typed empty line, or where
// the next statement starts, so that pasted blocks may hold empty lines.
func (r *entryReader) read() (string, error) {
	r.lines = nil
	margin := ""
	for {
		line, err := r.nextLine()
		if errors.Is(err, io.EOF) && len(r.lines) > 0 {
			return r.text(), nil
		}
		if err != nil {
			return "", err
		}
		code := strings.TrimLeft(line, " \t")
		if len(r.lines) == 0 {
			if code == "" || code[0] == '#' {
				continue
			}
			margin = line[:len(line)-len(code)]
		} else if startsStatement(strings.TrimPrefix(line, margin)) && r.canEnd() {
			r.held = line
			return r.text(), nil
		}
		r.lines = append(r.lines, strings.TrimPrefix(line, margin))
		if r.isFinished(code == "", margin) {
			return r.text(), nil
		}
	}
}

func (r *entryReader) nextLine() (string, error) {
	if line := r.held; line != "" {
		r.held = ""
		return line, nil
	}
	if len(r.lines) == 0 {
		return r.input.readLine(mainPrompt)
	}
	return r.input.readLine(morePrompt)
}

// canEnd reports whether the entry needs nothing more, or is past mending.
func (r *entryReader) canEnd() bool {
	return lang.Check(r.text()+"\n") == lang.Complete || lang.Check(r.text()) == lang.Invalid
}

// isFinished reports whether to run the entry now. It reads on through a
// pasted block with a syntax error, lest the rest of its body run by itself.
func (r *entryReader) isFinished(afterEmptyLine bool, margin string) bool {
	status := lang.Check(r.text())
	if status == lang.Incomplete {
		return false
	}
	if status == lang.Complete && !afterEmptyLine {
		return true
	}
	next := r.input.upcoming()
	return next == "" || startsStatement(strings.TrimPrefix(next, margin))
}

// startsStatement reports whether text begins a new statement at the top level.
func startsStatement(text string) bool {
	if text == "" || strings.ContainsAny(text[:1], " \t\r\n#)]}") {
		return false
	}
	word := text[:len(text)-len(strings.TrimLeftFunc(text, isNameRune))]
	return word != "else" && word != "elif"
}

// discard drops all input that waits to be run.
func (r *entryReader) discard() {
	r.held = ""
	r.input.discard()
}
