package work

import (
	"sync"
	"time"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

const reportInterval = 200 * time.Millisecond

// A Tracker passes progress to the host at a bounded rate. It is safe for
// concurrent use. A nil *Tracker reports nothing.
type Tracker struct {
	report func(task.Progress)

	lock  sync.Mutex
	state task.Progress
	last  time.Time
	shown bool
}

// Track starts reporting work of total units, 0 if unknown. Defer its Finish.
func (m *Meter) Track(label string, total uint64) *Tracker {
	report := task.Reporter(m.Context())
	if report == nil {
		return nil
	}
	return &Tracker{report: report, state: task.Progress{Label: label, Total: total}, last: time.Now()}
}

// Add records that more units are done.
func (t *Tracker) Add(units uint64) {
	if t == nil {
		return
	}
	t.lock.Lock()
	defer t.lock.Unlock()
	t.state.Done += units
	if now := time.Now(); now.Sub(t.last) >= reportInterval {
		t.last, t.shown = now, true
		t.report(t.state)
	}
}

// Finish sends the last report, if any came before it.
func (t *Tracker) Finish() {
	if t == nil {
		return
	}
	t.lock.Lock()
	defer t.lock.Unlock()
	if t.shown {
		t.state.Finished, t.shown = true, false
		t.report(t.state)
	}
}
