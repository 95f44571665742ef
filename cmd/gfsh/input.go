package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"github.com/gfsh-lang/gfsh/internal/dialect"
)

// narrowestEditor is the least terminal width at which liner edits a line.
const narrowestEditor = 20

// A lineReader gives the shell its input.
type lineReader interface {
	// readLine returns the next line without its ending. The error is io.EOF at
	// the end of input and liner.ErrPromptAborted after Ctrl-C.
	readLine(prompt string) (string, error)
	// upcoming returns the start of any input that is waiting already, as in the
	// middle of a paste. A reader that cannot look at it returns a space.
	upcoming() string
	// discard drops waiting keystrokes.
	discard()
	// close puts the terminal back as it was.
	close()
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func terminalWidth(file *os.File) int {
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// openInput returns a line editor where the terminal allows one.
func openInput(out *console, complete liner.WordCompleter) lineReader {
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	if err == nil && width >= narrowestEditor && isTerminal(os.Stdin) && terminalCanEdit() {
		if keys, err := openKeyboard(); err == nil {
			return newEditor(keys, out, complete)
		}
	}
	return &plainReader{input: bufio.NewReader(os.Stdin), out: out, typed: isTerminal(os.Stdin)}
}

// A plainReader reads lines from a pipe, or from a terminal that cannot edit them.
type plainReader struct {
	input *bufio.Reader
	out   *console
	typed bool
	begun bool
}

// decode turns the whole input into UTF-8 if it starts as UTF-16, in which a byte does not end a line.
func (p *plainReader) decode() error {
	if start, _ := p.input.Peek(2); !dialect.IsUTF16(start) {
		return nil
	}
	data, err := readWhole(context.Background(), p.input)
	if err != nil {
		return fmt.Errorf("cannot read standard input: %w", withoutPath(err))
	}
	text, err := dialect.Decode(data)
	p.input.Reset(strings.NewReader(text))
	return err
}

func (p *plainReader) readLine(prompt string) (string, error) {
	if p.typed {
		p.out.messagef("%s", prompt)
	} else if !p.begun {
		p.begun = true
		if err := p.decode(); err != nil {
			return "", err
		}
	}
	line, err := p.input.ReadString('\n')
	if line == "" {
		if p.typed {
			p.out.messagef("\n")
		}
		return "", err
	}
	return strings.TrimRight(line, "\r\n"), nil
}

func (p *plainReader) upcoming() string {
	if p.input.Buffered() == 0 && (!p.typed || keysWaiting()) {
		_, _ = p.input.Peek(1) // The next read meets the same end or error.
	}
	text, _ := p.input.Peek(p.input.Buffered())
	return string(text)
}

func (*plainReader) discard() {}
func (*plainReader) close()   {}

// An editor reads lines with editing, completion and history.
type editor struct {
	*keyboard
	out      *console
	history  historyFile
	lastLine string
}

func newEditor(keys *keyboard, out *console, complete liner.WordCompleter) *editor {
	keys.liner.SetCtrlCAborts(true)
	keys.liner.SetMultiLineMode(true)
	keys.liner.SetTabCompletionStyle(liner.TabPrints)
	keys.liner.SetWordCompleter(complete)
	e := &editor{keyboard: keys, out: out, history: defaultHistoryFile()}
	lines, err := e.history.load()
	e.checkHistory(err)
	for _, e.lastLine = range lines {
		keys.liner.AppendHistory(e.lastLine)
	}
	return e
}

func (e *editor) readLine(prompt string) (string, error) {
	line, err := e.prompt(prompt)
	if errors.Is(err, io.EOF) {
		e.out.messagef("\n")
	}
	if errors.Is(err, liner.ErrInternal) { // Enter in the middle of an escape sequence.
		e.out.messagef("\n")
		return "", liner.ErrPromptAborted
	}
	if err == nil && strings.TrimSpace(line) != "" && line != e.lastLine {
		e.lastLine = line
		e.liner.AppendHistory(line)
		e.checkHistory(e.history.add(line))
	}
	return line, err
}

// checkHistory warns once of a history file that fails, and goes on without it.
func (e *editor) checkHistory(err error) {
	if err != nil {
		e.out.messagef("gfsh: history is not saved: %v\n", err)
		e.history = ""
	}
}
