package builtins

import (
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// checkShape fails if v is nested too deeply or is too large to write out, which
// shared parts can make it at little cost. It shows leaf every value that is no container.
func (c *call) checkShape(v starlark.Value, leaf func(starlark.Value)) {
	(&shapeCheck{call: c, leaf: leaf}).visit(v, 0)
}

type shapeCheck struct {
	*call
	leaf func(starlark.Value)
	path []starlark.Value // the mutable containers being visited, which may hold themselves
	size int              // a lower bound on the bytes written
}

func (s *shapeCheck) restore(path []starlark.Value) { s.path = path }

func (s *shapeCheck) visit(v starlark.Value, depth int) {
	const leastItemSize = len("0, ")
	s.checkNesting(depth)
	s.meter.Tick(itemCost)
	if text, ok := v.(starlark.String); ok {
		s.size += len(text)
	}
	work.Within("text length", s.size, s.limits.Bytes)
	switch v := v.(type) {
	case *starlark.List, *starlark.Dict:
		if slices.Contains(s.path, v) {
			return
		}
		defer s.restore(s.path)
		s.path = append(s.path, v)
	case starlark.Tuple, *starlark.Set:
	case *starlarkstruct.Struct:
		// A struct prints without regard to cycles, so one through it must reach the limit.
		defer s.restore(s.path)
		s.path = nil
		s.visit(fieldsOf(v), depth)
		return
	default:
		s.leaf(v)
		return
	}
	dict, isDict := v.(*starlark.Dict)
	for item := range starlark.Elements(v.(starlark.Iterable)) {
		s.size += leastItemSize
		s.visit(item, depth+1)
		if isDict {
			entry, _, _ := dict.Get(item)
			s.visit(entry, depth+1)
		}
	}
}
