package search

import (
	"context"
	"fmt"
	"math/bits"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gfsh-lang/gfsh/internal/weigh"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// Query says which bases a search reports. The zero value asks for those of least complexity.
type Query struct {
	// Histogram counts the bases of every complexity. No basis can then be dropped early.
	Histogram bool `json:"histogram"`
	// Bound, when positive, lists every basis of at most this complexity.
	Bound int `json:"bound"`
	// Ceiling, when positive, ignores bases of higher complexity. A shard must
	// otherwise find its own minimum, which takes several times longer.
	Ceiling int `json:"ceiling"`
	// SelfDual visits only the self-dual bases.
	SelfDual bool `json:"self_dual"`
	// Primitive reports only bases of primitive elements, though it visits all.
	Primitive bool `json:"primitive"`
}

// Shard is part Index of Count nearly equal parts of a search. The zero value is the whole.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// Options are the choices in a search.
type Options struct {
	Query
	Shard Shard
	// Checkpoint, unless nil, is saved every few seconds and when the search
	// stops. A search that finds its own checkpoint there resumes from it.
	Checkpoint Store
}

// saveInterval is the time between checkpoints. Tests shorten it.
var saveInterval = 2 * time.Second

// A plan cuts the bases of one shard into units of work.
type plan interface {
	units() int
	bases() uint64
	// newWorker returns a function that runs units, for one goroutine.
	newWorker(m *work.Meter) func(unit int, found *finder)
}

// Run searches the normal bases of field on as many threads as ctx allows. The
// result does not depend on their number.
func Run(ctx context.Context, field *gf.Field, options Options) (*Result, error) {
	return work.Run(ctx, func(m *work.Meter) *Result {
		return search(m, raw.Field(field), options, newPlan)
	})
}

func newPlan(m *work.Meter, f *ff.Field, query Query, shard Shard) plan {
	if f.Base().IsGF2() && !query.SelfDual && f.Degree() >= weigh.MinDegree && f.Degree() <= weigh.MaxDegree {
		return newBinaryPlan(m, f, shard, weigh.New)
	}
	return newGeneralPlan(m, f, query.SelfDual, shard)
}

func (o *Options) check() {
	if o.Shard == (Shard{}) {
		o.Shard.Count = 1
	}
	switch {
	case o.Shard.Index < 0 || o.Shard.Index >= o.Shard.Count:
		work.Failf("shard (%d, %d) does not exist: shard (i, m) needs 0 <= i < m", o.Shard.Index, o.Shard.Count)
	case o.Bound < 0 || o.Ceiling < 0:
		work.Failf("a bound or ceiling cannot be negative")
	case o.Ceiling > 0 && o.Bound > o.Ceiling:
		work.Failf("the bound %d is above the ceiling %d, past which bases are ignored", o.Bound, o.Ceiling)
	}
}

// part returns the range of count things that belongs to the shard.
func (s Shard) part(count uint64) (first, end uint64) {
	edge := func(index int) uint64 {
		high, low := bits.Mul64(count, uint64(index))
		quotient, _ := bits.Div64(high, low, uint64(s.Count))
		return quotient
	}
	return edge(s.Index), edge(s.Index + 1)
}

func search(m *work.Meter, f *ff.Field, options Options, makePlan func(*work.Meter, *ff.Field, Query, Shard) plan) *Result {
	options.check()
	checkCountable(m, f, options.SelfDual)
	r := &runner{state: newState(f, options.Query, options.Shard), store: options.Checkpoint, waiting: map[int]*tally{}}
	r.plan = makePlan(m, f, options.Query, options.Shard)
	r.state.units = r.plan.units()
	r.resume(m)
	if r.state.done < r.state.units {
		r.best.Store(int64(min(r.state.tally.least(), knownComplexity(m, f, options))))
		r.run(m)
	}
	if r.state.tally.bases != r.plan.bases() {
		work.Failf("the search covered %d bases, but its shard has %d", r.state.tally.bases, r.plan.bases())
	}
	return r.state.result(m)
}

// runner hands out units, and adds their tallies to the state in order, so that
// a checkpoint needs only a count to say which are done.
type runner struct {
	plan  plan
	store Store
	best  atomic.Int64 // no basis above this complexity can be minimal

	lock    sync.Mutex
	state   *state
	waiting map[int]*tally
	saved   time.Time
}

func (r *runner) run(m *work.Meter) {
	tracker := m.Track("normal bases", r.plan.bases())
	defer tracker.Finish()
	tracker.Add(r.state.tally.bases)
	var next atomic.Int64
	next.Store(int64(r.state.done))
	err := work.Do(m.Context(), func(m *work.Meter) {
		m.Parallel(min(task.Threads(m.Context()), r.state.units-r.state.done, maxThreads), func(m *work.Meter, _ int) {
			runUnit := r.plan.newWorker(m)
			for unit := int(next.Add(1) - 1); unit < r.plan.units(); unit = int(next.Add(1) - 1) {
				found := newFinder(m, r.state.field, r.state.query, &r.best)
				runUnit(unit, found)
				tracker.Add(found.bases)
				r.commit(m, unit, &found.tally)
			}
		})
	})
	r.save()
	work.Check(err)
}

// maxThreads keeps the workers' tables, about 10 MB each, within 2 GB.
const maxThreads = 160

func (r *runner) commit(m *work.Meter, unit int, found *tally) {
	r.lock.Lock()
	defer r.lock.Unlock()
	for r.waiting[unit] = found; r.waiting[r.state.done] != nil; r.state.done++ {
		r.state.tally.add(m, r.waiting[r.state.done])
		delete(r.waiting, r.state.done)
	}
	if r.store == nil {
		return
	}
	if r.state.listing.extend(m, r.state.tally.within); time.Since(r.saved) >= saveInterval {
		r.save()
	}
}

func (r *runner) save() {
	if r.store != nil {
		work.Check(r.store.Save(r.state.encode()))
		r.saved = time.Now()
	}
}

// resume takes up a checkpoint, or writes the first, which shows at once that it can be written.
func (r *runner) resume(m *work.Meter) {
	if r.store == nil {
		return
	}
	stored := load(m, r.store)
	if stored == nil {
		r.save()
		return
	}
	difference := r.state.differenceFrom(stored)
	if difference == "" && (stored.shard != r.state.shard || stored.units != r.state.units) {
		difference = fmt.Sprintf("shard (%d, %d), in %d units", stored.shard.Index, stored.shard.Count, stored.units)
	}
	if difference != "" {
		work.Failf("%w (it is of %s), so it is left as it is", ErrForeignCheckpoint, difference)
	}
	r.state.listing.extend(m, stored.tally.within)
	r.state.done, r.state.tally, r.saved = stored.done, stored.tally, time.Now()
}
