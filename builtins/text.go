package builtins

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// ready checks a value that Starlark is about to write. If writing is slow, it
// returns a stand-in whose text was made under the context and the limits.
func (c *call) ready(v starlark.Value) starlark.Value {
	switch v.(type) {
	case starlark.String, starlark.Bytes:
		return v
	}
	bits := 0
	c.checkShape(v, func(leaf starlark.Value) { bits += 64 + bitsOf(leaf) })
	if bits <= heavyBits {
		return v
	}
	w := &writer{call: c}
	w.value(v)
	return written{v, w.out.String()}
}

// A written value has its text ready.
type written struct {
	starlark.Value
	text string
}

func (w written) String() string { return w.text }

// A writer gives the same text as String, for a value that checkShape has passed.
type writer struct {
	*call
	out  strings.Builder
	path []starlark.Value // the lists and dictionaries being written
}

func (w *writer) write(text string) {
	w.meter.Tick(itemCost + len(text))
	work.Within("text length", w.out.Len()+len(text), w.limits.Bytes)
	w.out.WriteString(text)
}

func (w *writer) value(v starlark.Value) {
	switch v := v.(type) {
	case *starlark.List:
		w.mutable("[", "]", v, w.value)
	case *starlark.Dict:
		w.mutable("{", "}", v, func(key starlark.Value) { w.entry(v, key, w.value, ": ") })
	case *starlark.Set:
		w.container("set([", "])", v, w.value)
	case starlark.Tuple:
		if len(v) == 1 {
			w.container("(", ",)", v, w.value)
		} else {
			w.container("(", ")", v, w.value)
		}
	case *matrix:
		w.container("Matrix("+ringValue(v.ring()).String()+", [", "])", v, w.value)
	case *starlarkstruct.Struct:
		fields := fieldsOf(v)
		name := func(key starlark.Value) { w.write(plainText(key)) }
		w.container(plainText(v.Constructor())+"(", ")", fields, func(key starlark.Value) { w.entry(fields, key, name, " = ") })
	default:
		text := w.promptly(func(*call) starlark.Value { return starlark.String(v.String()) }, v)
		w.write(string(text.(starlark.String)))
	}
}

func plainText(v starlark.Value) string {
	if text, ok := v.(starlark.String); ok {
		return string(text)
	}
	return v.String()
}

func (w *writer) entry(dict *starlark.Dict, key starlark.Value, writeKey func(starlark.Value), between string) {
	value, _, _ := dict.Get(key)
	writeKey(key)
	w.write(between)
	w.value(value)
}

// mutable writes a container that may hold itself.
func (w *writer) mutable(opening, closing string, items starlark.Value, write func(starlark.Value)) {
	if slices.Contains(w.path, items) {
		w.write(opening + "..." + closing)
		return
	}
	w.path = append(w.path, items)
	w.container(opening, closing, items, write)
	w.path = w.path[:len(w.path)-1]
}

func (w *writer) container(opening, closing string, items starlark.Value, write func(starlark.Value)) {
	w.write(opening)
	between := ""
	for item := range w.items("text", items) {
		w.write(between)
		write(item)
		between = ", "
	}
	w.write(closing)
}

// interpolate returns layout % values.
func (c *call) interpolate(layout, values starlark.Value) starlark.Value {
	fill := func(*call) starlark.Value { return work.Must(starlark.Binary(syntax.PERCENT, layout, values)) }
	bits := 0
	c.checkShape(values, func(leaf starlark.Value) { bits += bitsOf(leaf) })
	if dict, ok := values.(*starlark.Dict); ok {
		c.checkRepeatedFields(plainText(layout), "%(", ")", func(key string) starlark.Value {
			if value, found, _ := dict.Get(starlark.String(key)); found {
				return value
			}
			return nil
		})
	}
	if bits <= heavyBits {
		return c.checked(fill(c))
	}
	if isInert(values) {
		return c.checked(c.await(fill))
	}
	if several, ok := values.(starlark.Tuple); ok {
		values = starlark.Tuple(mapped(several, c.readyContainer))
	} else if _, named := values.(starlark.Mapping); !named {
		values = c.readyContainer(values)
	}
	return c.checked(fill(c))
}

// readyContainer is ready, but leaves a number as it is, for %d and its like.
func (c *call) readyContainer(v starlark.Value) starlark.Value {
	if isInert(v) {
		return v
	}
	return c.ready(v)
}
