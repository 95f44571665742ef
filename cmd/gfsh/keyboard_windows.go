package main

import (
	"os"

	"github.com/peterh/liner"
	"golang.org/x/sys/windows"
)

// A keyboard is liner by itself: on Windows it takes one key at a time from
// the console, so the console can tell whether more are waiting.
type keyboard struct{ liner *liner.State }

func terminalCanEdit() bool { return true }

// keysWaiting does not count the release of the Enter key that ended the line.
func keysWaiting() bool {
	var events uint32
	err := windows.GetNumberOfConsoleInputEvents(windows.Handle(os.Stdin.Fd()), &events)
	return err == nil && events > 1
}

func openKeyboard() (*keyboard, error) { return &keyboard{liner.NewLiner()}, nil }

func (k *keyboard) prompt(prompt string) (string, error) { return k.liner.Prompt(prompt) }

func (*keyboard) upcoming() string {
	if keysWaiting() {
		return " "
	}
	return ""
}

func (*keyboard) discard() { _ = windows.FlushConsoleInputBuffer(windows.Handle(os.Stdin.Fd())) }

func (k *keyboard) close() { _ = k.liner.Close() } // It never fails.
