package lang

import (
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/dialect"
)

// A Status says whether typed input is ready to run.
type Status int

// The results of Check.
const (
	// Complete input is ready for Step.
	Complete Status = iota
	// Incomplete input needs more lines.
	Incomplete
	// Invalid input has a syntax error that more lines cannot mend; Step reports it.
	Invalid
)

// Check classifies the lines typed so far, joined by "\n" with none added at
// the end. A block is incomplete until an empty line follows it.
func Check(source string) Status {
	text, err := dialect.Decode([]byte(source))
	unfinished := false
	if err == nil {
		unfinished, err = dialect.Inspect(text)
	}
	switch {
	case err != nil:
		return Invalid
	case unfinished:
		return Incomplete
	}
	return Complete
}

// Names returns the variables and builtins, sorted.
func (s *Session) Names() []string { return s.variables.AttrNames() }

// Attributes returns the sorted attributes and methods of a dotted name such
// as "F.gen". It calls no function, and returns nothing for an unknown name.
func (s *Session) Attributes(name string) []string {
	if value, ok := s.follow(name).(starlark.HasAttrs); ok {
		return slices.Sorted(slices.Values(value.AttrNames()))
	}
	return nil
}

// Keywords returns the parameter names of a dotted name such as "GF" or "B[0].trace".
func (s *Session) Keywords(name string) []string { return builtins.Keywords(s.follow(name)) }

// follow returns the value of a dotted name with simple subscripts, or nil.
func (s *Session) follow(name string) Value {
	parts := strings.Split(strings.ReplaceAll(name, "[", ".["), ".")
	value := s.variables.lookup(parts[0])
	for _, part := range parts[1:] {
		if strings.HasPrefix(part, "[") {
			value = s.item(value, strings.Trim(part, "[]"))
		} else if owner, ok := value.(starlark.HasAttrs); ok {
			value, _ = owner.Attr(part)
		} else {
			return nil
		}
	}
	return value
}

// item returns owner[subscript] for an integer or a variable, or nil.
func (s *Session) item(owner Value, subscript string) Value {
	key := s.variables.lookup(subscript)
	if n, err := strconv.Atoi(subscript); err == nil {
		key = starlark.MakeInt(n)
	}
	if key == nil {
		return nil
	}
	switch owner := owner.(type) {
	case starlark.Mapping:
		value, _, _ := owner.Get(key)
		return value
	case starlark.Indexable:
		if i, err := starlark.AsInt32(key); err == nil && -owner.Len() <= i && i < owner.Len() {
			return owner.Index((i + owner.Len()) % owner.Len())
		}
	}
	return nil
}

// Display returns the echo of a value at a prompt. Unlike print, it abridges
// huge values, and it may take several lines.
func Display(value Value) string { return builtins.Display(value) }
