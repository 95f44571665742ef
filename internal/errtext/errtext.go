// Package errtext lays out the errors of a session as the gfsh command shows them.
package errtext

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/gfsh-lang/gfsh/internal/manual"
	"github.com/gfsh-lang/gfsh/lang"
)

const (
	// excerptRunes bounds the quoted part of a source line, so that the caret is not wrapped away from it.
	excerptRunes = 70
	// shownCallers is how many lines of a backtrace are kept at each end.
	shownCallers = 3
	ellipsis     = "..."
	indentation  = "    "
)

// Describe lays out an error: place and message, source and caret, callers, hint.
func Describe(err error) string {
	failure, ok := errors.AsType[*lang.Error](err)
	if !ok {
		return fmt.Sprintf("gfsh: %v\n", err)
	}
	lines := []string{failure.Error()}
	if failure.Line == 0 {
		lines[0] = "gfsh: " + lines[0]
	}
	if strings.TrimSpace(failure.Source) != "" {
		lines = append(lines, excerpt(failure.Source, failure.Column)...)
	}
	lines = append(lines, callers(failure.Backtrace)...)
	if hint := hintFor(failure); hint != "" {
		lines = append(lines, "hint: "+hint)
	}
	return strings.Join(lines, "\n") + "\n"
}

// hintFor prefers the load that an undefined name lacks to a guess at its spelling.
func hintFor(failure *lang.Error) string {
	for _, module := range manual.Modules() {
		for _, f := range module.Functions {
			if failure.Message == "undefined: "+f.Name {
				return "first write " + module.Load(f.Name)
			}
		}
	}
	return failure.Hint
}

// excerpt returns the source around a column, and a line with a caret under that column.
func excerpt(source string, column int) []string {
	runes := []rune(strings.Map(visibleRune, source))
	at := min(max(column-1, 0), len(runes))
	before := []rune(strings.TrimLeft(string(runes[:at]), " "))
	after := runes[at:]
	if room := max(excerptRunes/2, excerptRunes-len(after)); len(before) > room {
		before = append([]rune(ellipsis), before[len(before)-room+len(ellipsis):]...)
	}
	if room := excerptRunes - len(before); len(after) > room {
		after = append(after[:room-len(ellipsis)], []rune(ellipsis)...)
	}
	return []string{
		indentation + string(before) + string(after),
		indentation + strings.Repeat(" ", runewidth.StringWidth(string(before))) + "^",
	}
}

// visibleRune keeps tabs and control codes from moving the terminal's cursor.
func visibleRune(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

// callers lists the calls that led to the error, innermost first.
func callers(backtrace []lang.Frame) []string {
	var lines []string
	for i := len(backtrace) - 2; i >= 0; i-- {
		caller, callee, count := backtrace[i], backtrace[i+1].Function, 1
		for i > 0 && backtrace[i-1] == caller && caller.Function == callee {
			i, count = i-1, count+1
		}
		action := "in " + callee + ", called"
		if callee == "<toplevel>" {
			action = "loaded"
		}
		line := fmt.Sprintf("  %s from %s:%d:%d", action, caller.File, caller.Line, caller.Column)
		if count > 1 {
			line += fmt.Sprintf(" (%d times)", count)
		}
		lines = append(lines, line)
	}
	if len(lines) > 2*shownCallers+1 {
		lines = slices.Replace(lines, shownCallers, len(lines)-shownCallers, "  "+ellipsis)
	}
	return lines
}
