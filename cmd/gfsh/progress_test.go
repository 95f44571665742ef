package main

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

// progressAfter gives the line shown after reports that come a second apart.
func progressAfter(width int, reports ...task.Progress) (shown string) {
	var clock time.Time
	line := newProgressLine(func(text string) { shown = text }, func() int { return width }, func() time.Time { return clock })
	for _, report := range reports {
		line.report(report)
		clock = clock.Add(time.Second)
	}
	return shown
}

func TestProgressLine(t *testing.T) {
	at := func(done, total uint64) task.Progress {
		return task.Progress{Label: "search", Done: done, Total: total}
	}
	finished := task.Progress{Label: "search", Finished: true}
	for want, reports := range map[string][]task.Progress{
		"search: 1% (10 of 1k)":                         {at(10, 1000)},
		"search: 2% (20 of 1k), 10/s, 1m38s left":       {at(10, 1000), at(20, 1000)},
		"search: 90% (902 of 1k), 2/s, 49s left":        {at(900, 1000), at(902, 1000)},
		"search: 2.5M, 1.5M/s":                          {at(1e6, 0), at(25e5, 0)},
		"search: 100% (12 of 10), 11/s":                 {at(1, 10), at(12, 10)},
		"search: 50% (2 of 4), 30/min, 4s left":         {at(1, 4), at(1, 4), at(2, 4)},
		"search: 0% (2 of 18.4E), 1/s, 585G years left": {at(1, math.MaxUint64), at(2, math.MaxUint64)},
		"search: 7":      {at(1, 0), finished, at(7, 0)},
		"search: 3":      {at(9, 0), at(3, 0)},
		"search: 5, 2/s": {at(1, 0), {Label: "inner", Done: 100}, at(5, 0)},
		"":               {at(1, 0), finished},
	} {
		assert.Equal(t, want, progressAfter(80, reports...))
	}
}

func TestProgressLineNeverWraps(t *testing.T) {
	report := task.Progress{Label: strings.Repeat("long\nlabel ", 9), Done: 1, Total: 2}
	for width := 1; width < 130; width++ {
		shown := progressAfter(width, report)
		assert.Less(t, len(shown), width)
		assert.NotContains(t, shown, "\n")
	}
	assert.Equal(t, "long label l...: 50% (1 of 2)", progressAfter(30, report))
}

func TestFormatSeconds(t *testing.T) {
	for seconds, want := range map[float64]string{0.1: "1s", 59.6: "1m00s", 3725: "1h02m", 90000: "1d01h"} {
		assert.Equal(t, want, formatSeconds(seconds))
	}
}
