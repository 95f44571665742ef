package builtins

import (
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A probe is the right side of ==, or with search set a list or tuple on the right of in.
type probe struct {
	starlark.Value
	search bool
}

// Has implements starlark.Container.
func (p *probe) Has(x starlark.Value) (bool, error) {
	if !p.search {
		return equal(x, p.Value)
	}
	list := p.Value.(starlark.Indexable)
	for i := range list.Len() {
		if same, err := equal(list.Index(i), x); same || err != nil {
			return same, err
		}
	}
	return false, nil
}

// equal is the == of the dialect.
func equal(x, y starlark.Value) (bool, error) { return equalDepth(x, y, starlark.CompareLimit) }

func equalDepth(x, y starlark.Value, depth int) (bool, error) {
	if a, ok := x.(starlark.Int); ok && depth > 0 {
		if b, ok := y.(starlark.Int); ok {
			order, err := a.Cmp(b, depth)
			return order == 0, err
		}
	}
	for _, pair := range [2][2]starlark.Value{{x, y}, {y, x}} {
		if loose, ok := pair[0].(looseValue); ok {
			if same, known, err := loose.equals(pair[1]); known || err != nil {
				return same, err
			}
		}
	}
	if depth > 0 {
		switch a := x.(type) {
		case *starlark.List:
			if b, ok := y.(*starlark.List); ok {
				return equalItems(a, b, depth)
			}
		case starlark.Tuple:
			if _, ok := y.(starlark.Tuple); ok {
				return equalItems(x.(starlark.Indexable), y.(starlark.Indexable), depth)
			}
		case *starlark.Dict:
			if b, ok := y.(*starlark.Dict); ok {
				return equalEntries(a, b, depth)
			}
		case *starlarkstruct.Struct:
			if b, ok := y.(*starlarkstruct.Struct); ok && a.Constructor() == starlarkstruct.Default && b.Constructor() == starlarkstruct.Default {
				return equalEntries(fieldsOf(a), fieldsOf(b), depth)
			}
		}
	}
	return starlark.EqualDepth(x, y, depth)
}

func equalItems(a, b starlark.Indexable, depth int) (bool, error) {
	if a.Len() != b.Len() {
		return false, nil
	}
	for i := range a.Len() {
		if same, err := equalDepth(a.Index(i), b.Index(i), depth-1); !same || err != nil {
			return false, err
		}
	}
	return true, nil
}

// equalEntries matches keys strictly and values loosely.
func equalEntries(a, b *starlark.Dict, depth int) (bool, error) {
	if a.Len() != b.Len() {
		return false, nil
	}
	for key, left := range a.Entries() {
		right, found, _ := b.Get(key)
		if !found {
			return false, nil
		}
		if same, err := equalDepth(left, right, depth-1); !same || err != nil {
			return false, err
		}
	}
	return true, nil
}

func fieldsOf(s *starlarkstruct.Struct) *starlark.Dict {
	fields := new(starlark.Dict)
	for _, name := range s.AttrNames() {
		value, _ := s.Attr(name)
		_ = fields.SetKey(starlark.String(name), value) // a string key cannot fail
	}
	return fields
}

// A searched value is a sequence on the right of in.
type searched struct {
	starlark.Value
	run *run
}

// Has implements starlark.Container.
func (s *searched) Has(x starlark.Value) (bool, error) {
	found, err := s.run.do(func(c *call) starlark.Value {
		for item := range c.items("in", s.Value) {
			if work.Must(equal(item, x)) {
				return starlark.True
			}
		}
		return starlark.False
	})
	return found == starlark.True, err
}
