package lang

import (
	"context"
	"iter"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// Freeze makes a value and all that it holds immutable, so that sessions can
// share it. Prefer it to the value's own Freeze method, which cannot be
// cancelled and overflows the stack on deep nesting or on an inner function
// that calls itself.
func Freeze(ctx context.Context, value Value) error {
	if ctx == nil {
		ctx = context.Background()
	}
	return work.Do(ctx, func(m *work.Meter) {
		(&freezer{meter: m, nesting: m.Limits().Nesting, seen: map[Value]bool{}}).freeze(value, 0)
	})
}

type freezer struct {
	meter   *work.Meter
	nesting int
	seen    map[Value]bool
}

// freeze passes through the values that have no state of their own to freeze.
func (f *freezer) freeze(v Value, depth int) {
	switch v.(type) {
	case nil:
		return
	case *starlark.Function:
		if f.seen[v] {
			return
		}
		f.seen[v] = true
	case starlark.Tuple, *starlark.Builtin:
	default:
		f.rehearse(v, depth)
		v.Freeze()
		return
	}
	f.enter(depth)
	for part := range partsOf(v) {
		f.freeze(part, depth+1)
	}
}

// rehearse takes the same walk as v.Freeze, which stops only at a container it has met.
func (f *freezer) rehearse(v Value, depth int) {
	switch v.(type) {
	case *starlark.List, *starlark.Dict, *starlark.Set, *starlarkstruct.Struct:
		if f.seen[v] {
			return
		}
		f.seen[v] = true
	}
	f.enter(depth)
	for part := range partsOf(v) {
		f.rehearse(part, depth+1)
	}
}

func (f *freezer) enter(depth int) {
	f.meter.Tick(100)
	if depth > f.nesting {
		work.Failf("cannot freeze a value nested over the %w of %d, or a container that holds an inner function that calls itself",
			task.ErrLimit, f.nesting)
	}
}

// partsOf yields the values that v holds; some may be nil.
func partsOf(v Value) iter.Seq[Value] {
	var parts starlark.Tuple
	switch v := v.(type) {
	case *starlark.List, *starlark.Set, starlark.Tuple:
		return starlark.Elements(v.(starlark.Iterable))
	case *starlark.Dict:
		for key, value := range v.Entries() {
			parts = append(parts, key, value)
		}
	case *starlarkstruct.Struct:
		for _, name := range v.AttrNames() {
			field, _ := v.Attr(name)
			parts = append(parts, field)
		}
	case *starlark.Builtin:
		parts = append(parts, v.Receiver())
	case *starlark.Function:
		for i := range v.NumParams() {
			parts = append(parts, v.ParamDefault(i))
		}
		for i := range v.NumFreeVars() {
			_, value := v.FreeVar(i)
			parts = append(parts, value)
		}
	}
	return parts.Elements()
}
