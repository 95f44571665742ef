package builtins

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync/atomic"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// itemCost is the work, in about nanoseconds, charged for each item of an iteration.
const itemCost = 200

// A sequence is an iterable whose items can be many, slow or fail. It also declares
//
//	func (x *T) Iterate() starlark.Iterator { return iterate(x) }
//
// A function that only returns such items uses call.lazy and needs no type.
type sequence interface {
	starlark.Iterable
	// each yields the items from the start, giving up through package work.
	each(m *work.Meter) iter.Seq[starlark.Value]
	// count is the number of items, stopping at math.MaxInt, or -1 if unknown.
	count() int
}

// items yields the items of an iterable, watching the context; what names it in errors.
func (c *call) items(what string, v starlark.Value) iter.Seq[starlark.Value] {
	return itemsOf(c.meter, what, v)
}

func itemsOf(m *work.Meter, what string, v starlark.Value) iter.Seq[starlark.Value] {
	var source iter.Seq[starlark.Value]
	switch v := v.(type) {
	case sequence:
		source = v.each(m)
	case starlark.Iterable:
		source = starlark.Elements(v)
	default:
		wrongType(what, "iterable", v)
	}
	return func(yield func(starlark.Value) bool) {
		for item := range source {
			m.Tick(itemCost)
			if !yield(item) {
				return
			}
		}
	}
}

// collect returns the items of an iterable in a new slice within the list limit.
func (c *call) collect(what string, v starlark.Value) []starlark.Value {
	source := c.items(what, v)
	c.checkLength(lengthOf(v))
	list := slices.Grow([]starlark.Value(nil), max(lengthOf(v), 0))
	for item := range source {
		c.checkLength(len(list) + 1)
		list = append(list, item)
	}
	return list
}

func (r *run) checkLength(n int) { work.Within("list length", n, r.limits.ListLength) }

// isLazy reports whether only reading v shows how long it takes or how many items it has.
func isLazy(v starlark.Value) bool {
	_, lazy := v.(sequence)
	return lazy || strings.HasPrefix(v.Type(), "string.codepoint")
}

// lengthOf returns the declared number of items, or -1.
func lengthOf(v starlark.Value) int {
	if s, ok := v.(sequence); ok {
		return s.count()
	}
	return starlark.Len(v)
}

// A lazyItems is a sequence made by a function call.
type lazyItems struct {
	label  string
	length int
	source func(m *work.Meter) iter.Seq[starlark.Value]
	origin *run
	held   starlark.Value // a mutable value that source reads, or nil
	depth  int            // how many others it reads through
	frozen atomic.Bool
}

// lazy returns an iterable of count items, -1 if unknown. Each loop over it calls
// source anew, perhaps long after this call: source must use m.Context(), not c.ctx.
func (c *call) lazy(label string, count int, source func(m *work.Meter) iter.Seq[starlark.Value]) starlark.Value {
	return &lazyItems{label: label, length: count, source: source, origin: c.run}
}

func (l *lazyItems) String() string                              { return "<" + l.label + ">" }
func (l *lazyItems) Type() string                                { return "iterable" }
func (l *lazyItems) Truth() starlark.Bool                        { return true }
func (l *lazyItems) Hash() (uint32, error)                       { return 0, fmt.Errorf("unhashable type: %s", l.Type()) }
func (l *lazyItems) each(m *work.Meter) iter.Seq[starlark.Value] { return l.source(m) }
func (l *lazyItems) count() int                                  { return l.length }

func (l *lazyItems) Freeze() {
	if !l.frozen.Swap(true) && l.held != nil {
		l.held.Freeze()
	}
}

// Iterate serves code that the dialect has not bound, such as a host's plain
// Starlark. Until it is frozen, only the thread that made it can be asking.
func (l *lazyItems) Iterate() starlark.Iterator {
	if l.origin.thread == nil || l.origin.ended.Load() || l.frozen.Load() {
		return iterate(l)
	}
	return (&boundItems{Value: l, run: l.origin, fail: l.origin.abort}).Iterate()
}

// iterate implements starlark.Iterable for a sequence. With no thread to stop,
// a failure unwinds to the nearest builtin or session. Outside them all it
// becomes the last item, because a panic must not reach a host.
func iterate(s sequence) starlark.Iterator {
	it := &lastResort{}
	it.Iterator = (&boundItems{Value: s, run: detached, fail: func(err error) {
		if work.Caught() {
			work.Fail(err)
		}
		it.last = &failedItem{err: err}
	}}).Iterate()
	return it
}

type lastResort struct {
	starlark.Iterator
	last *failedItem
}

func (it *lastResort) Next(item *starlark.Value) bool {
	if it.last != nil {
		return false
	}
	if it.Iterator.Next(item) {
		return true
	}
	if it.last != nil {
		*item = it.last
	}
	return it.last != nil
}

// A failedItem ends an iteration that failed. Using it gives the error.
type failedItem struct {
	immutable
	err error
}

func (f *failedItem) String() string                      { return "<error: " + f.err.Error() + ">" }
func (f *failedItem) Type() string                        { return "error" }
func (f *failedItem) Hash() (uint32, error)               { return 0, f.err }
func (f *failedItem) Attr(string) (starlark.Value, error) { return nil, f.err }
func (f *failedItem) AttrNames() []string                 { return nil }

func (f *failedItem) Binary(syntax.Token, starlark.Value, starlark.Side) (starlark.Value, error) {
	return nil, f.err
}

// A boundItems is an iterable tied to a run, for Starlark's own code to read.
type boundItems struct {
	starlark.Value
	run  *run
	fail func(error) // hears why an iteration is cut short, before the iterator reports its end
	kept bool        // the reader holds a value for each item, so the list limit applies
}

func (b *boundItems) Iterate() starlark.Iterator {
	it := &puller{fail: b.fail}
	it.next, it.stop = iter.Pull(func(yield func(starlark.Value) bool) {
		_, it.err = b.run.do(func(c *call) starlark.Value {
			read := 0
			for item := range c.items("loop", b.Value) {
				if read++; b.kept {
					c.checkLength(read)
				}
				if !yield(item) {
					break
				}
			}
			return nil
		})
	})
	return it
}

type puller struct {
	next func() (starlark.Value, bool)
	stop func()
	fail func(error)
	err  error
}

func (it *puller) Next(item *starlark.Value) bool {
	value, ok := it.next()
	if ok {
		*item = value
	} else if it.err != nil {
		it.fail(it.err)
	}
	return ok
}

func (it *puller) Done() { it.stop() }
