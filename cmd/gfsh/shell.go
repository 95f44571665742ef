package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"

	"github.com/peterh/liner"

	"github.com/gfsh-lang/gfsh/lang"
)

// A shell is the prompt of a session.
type shell struct {
	session *lang.Session
	out     *console
	watcher *supervisor
	entries entryReader
}

// runShell reads and runs entries until the user leaves.
func runShell(session *lang.Session, out *console, watcher *supervisor) error {
	watcher.listen()
	s := &shell{session: session, out: out, watcher: watcher}
	s.entries.input = openInput(out, func(line string, cursor int) (string, []string, string) {
		return complete(session, s.entries.text(), line, cursor)
	})
	defer s.entries.input.close()
	s.restoreTerminalOnSignal()
	for out.flush() == nil {
		entry, err := s.entries.read()
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			s.entries.discard()
		case errors.Is(err, io.EOF), s.asksToLeave(entry):
			return nil
		case err != nil:
			return err
		default:
			s.evaluate(entry)
		}
	}
	return errOutputFailed
}

func (s *shell) restoreTerminalOnSignal() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM, syscall.SIGQUIT)
	go func() {
		number, _ := (<-signals).(syscall.Signal)
		s.entries.input.close()
		os.Exit(exitBySignal + int(number))
	}()
}

// asksToLeave recognises exit and quit, unless they are the user's own variables.
func (s *shell) asksToLeave(entry string) bool {
	name := strings.TrimSuffix(strings.TrimSpace(entry), "()")
	if name != "exit" && name != "quit" {
		return false
	}
	_, taken := s.session.Get(name)
	return !taken
}

func (s *shell) evaluate(entry string) {
	err := s.watcher.run(func(ctx context.Context) error {
		value, err := s.session.Step(ctx, s.questionAsHelp(entry))
		if isBareHelp(entry, value) {
			value, err = s.session.Step(ctx, "help()")
		}
		if value != nil {
			s.out.printf("%s\n", lang.Display(value))
		}
		return err
	}, s.offerToQuit)
	s.out.setStatus("")
	report(s.out, err)
	if errors.Is(err, errInterrupted) {
		s.entries.discard()
	}
}

// questionAsHelp turns ?GF, as PARI/GP has it, and GF?, as Sage has it, into a call of help.
func (s *shell) questionAsHelp(entry string) string {
	text := strings.TrimSpace(entry)
	subject := strings.Trim(text, "? ")
	if subject == text || subject != pathEnding(subject) {
		return entry
	}
	if _, defined := s.session.Get(subject); !defined && subject != "" && !strings.ContainsAny(subject, ".[") {
		subject = strconv.Quote(subject) // a topic, or a function that is not loaded
	}
	return "help(" + subject + ")"
}

// isBareHelp recognises help typed without its brackets.
func isBareHelp(entry string, value lang.Value) bool {
	return strings.TrimSpace(entry) == "help" && value != nil && value.Type() == "builtin_function_or_method"
}

// offerToQuit leaves it to the user whether to wait for stuck code or lose the variables.
func (s *shell) offerToQuit(finished <-chan struct{}, _ error) {
	s.watcher.forgetInterrupt()
	s.out.messagef("gfsh: still stopping; wait, or press Ctrl-C again to quit\n")
	select {
	case <-finished:
	case <-s.watcher.interrupts:
		s.entries.input.close()
		abandon(s.out, errInterrupted)
	}
}
