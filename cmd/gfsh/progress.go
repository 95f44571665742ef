package main

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

// A progressLine shows the latest progress report as one status line.
type progressLine struct {
	show  func(text string)
	width func() int
	now   func() time.Time

	lock sync.Mutex
	// first holds the first report of each running job. Rates count from there,
	// so that work resumed from a checkpoint does not inflate them.
	first map[string]progressMark
}

type progressMark struct {
	done uint64
	at   time.Time
}

func newProgressLine(show func(string), width func() int, now func() time.Time) *progressLine {
	return &progressLine{show: show, width: width, now: now, first: map[string]progressMark{}}
}

func (p *progressLine) report(state task.Progress) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if state.Finished {
		delete(p.first, state.Label)
		p.show("")
		return
	}
	now := p.now()
	first, running := p.first[state.Label]
	if !running || state.Done < first.done {
		first = progressMark{state.Done, now}
		p.first[state.Label] = first
	}
	rate := 0.0
	if elapsed := now.Sub(first.at).Seconds(); elapsed > 0 {
		rate = float64(state.Done-first.done) / elapsed
	}
	// A line that reaches the last column wraps, and could not be erased.
	p.show(fitProgress(state.Label, progressFigures(state, rate), p.width()-1))
}

// fitProgress shortens the label before it gives up any of the figures.
func fitProgress(label, figures string, width int) string {
	label = strings.Join(strings.Fields(label), " ")
	if room := width - len(figures) - len(": "); label != "" && room > len("...") {
		return runewidth.Truncate(label, room, "...") + ": " + figures
	}
	return runewidth.Truncate(figures, width, "")
}

func progressFigures(state task.Progress, rate float64) string {
	done, total := float64(state.Done), float64(state.Total)
	text := formatCount(done)
	if state.Total > 0 {
		text = fmt.Sprintf("%d%% (%s of %s)", int(min(100, 100*done/total)), text, formatCount(total))
	}
	if rate <= 0 {
		return text
	}
	text += ", " + formatRate(rate)
	if state.Total > state.Done {
		text += ", " + formatSeconds(float64(state.Total-state.Done)/rate) + " left"
	}
	return text
}

// formatCount gives three significant digits and an SI prefix.
func formatCount(count float64) string {
	prefixes := []string{"", "k", "M", "G", "T", "P", "E"}
	for count >= 999.5 && len(prefixes) > 1 {
		count, prefixes = count/1000, prefixes[1:]
	}
	return fmt.Sprintf("%.3g%s", count, prefixes[0])
}

func formatRate(perSecond float64) string {
	switch {
	case perSecond >= 1:
		return formatCount(perSecond) + "/s"
	case perSecond*60 >= 1:
		return formatCount(perSecond*60) + "/min"
	default:
		return formatCount(perSecond*3600) + "/h"
	}
}

func formatSeconds(seconds float64) string {
	const minute, hour, day, year = 60, 3600, 86400, 365 * 86400
	if seconds >= 2*year {
		return formatCount(seconds/year) + " years"
	}
	switch s := max(1, int(seconds+0.5)); {
	case s < minute:
		return fmt.Sprintf("%ds", s)
	case s < hour:
		return fmt.Sprintf("%dm%02ds", s/minute, s%minute)
	case s < day:
		return fmt.Sprintf("%dh%02dm", s/hour, s%hour/minute)
	default:
		return fmt.Sprintf("%dd%02dh", s/day, s%day/hour)
	}
}
