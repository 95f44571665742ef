package builtins

import (
	"fmt"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// An echo keeps within these bounds.
const (
	echoItems = 100 // of one container
	echoDepth = 8
	echoBytes = 8000 // after which every open container is cut short
)

// Display returns the echo of a value at a prompt: its repr, abridged if that
// is huge, or for some values a layout on several lines.
func Display(value starlark.Value) string {
	if d, ok := value.(displayer); ok {
		return d.display()
	}
	var e echo
	e.value(orNone(value), 0)
	return e.String()
}

type echo struct{ strings.Builder }

func (e *echo) value(v starlark.Value, depth int) {
	item := func(item starlark.Value) { e.value(item, depth+1) }
	switch v := v.(type) {
	case *starlark.List:
		e.container("[", "]", v, depth, item)
	case *starlark.Set:
		e.container("set([", "])", v, depth, item)
	case starlark.Tuple:
		closing := ")"
		if len(v) == 1 {
			closing = ",)"
		}
		e.container("(", closing, v, depth, item)
	case *starlark.Dict:
		e.container("{", "}", v, depth, func(key starlark.Value) {
			entry, _, _ := v.Get(key)
			item(key)
			e.WriteString(": ")
			item(entry)
		})
	case *starlarkstruct.Struct:
		e.container("struct(", ")", fieldsOf(v), depth, func(key starlark.Value) {
			name, _ := starlark.AsString(key)
			field, _ := v.Attr(name)
			e.WriteString(name + " = ")
			item(field)
		})
	case displayer:
		// A layout on several lines does not fit inside brackets.
		text := v.display()
		if strings.Contains(text, "\n") {
			text = work.Page(v.(starlark.Value).String())
		}
		e.WriteString(text)
	default:
		e.WriteString(work.Page(orNone(v).String()))
	}
}

func (e *echo) container(opening, closing string, items starlark.Sequence, depth int, write func(starlark.Value)) {
	e.WriteString(opening)
	shown := 0
	for item := range starlark.Elements(items) {
		if shown > 0 {
			e.WriteString(", ")
		}
		if shown == echoItems || depth == echoDepth || e.Len() > echoBytes {
			fmt.Fprintf(&e.Builder, "... (%d more)", items.Len()-shown)
			break
		}
		write(item)
		shown++
	}
	e.WriteString(closing)
}
