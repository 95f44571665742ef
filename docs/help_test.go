package docs

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/manual"
)

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// newHelp returns a function that gives what a program shows, on one line.
func newHelp(t *testing.T) func(format string, args ...any) string {
	enter := newShell(t)
	return func(format string, args ...any) string {
		shown, err := enter(fmt.Sprintf(format, args...))
		require.NoError(t, err)
		return oneLine(shown)
	}
}

func TestHelpCoversTheReference(t *testing.T) {
	ask := newHelp(t)
	for _, topic := range manual.Topics() {
		assert.Contains(t, ask("help()"), topic.Name+" "+topic.Summary)
		listing := ask("help(%q)", topic.Name)
		for _, e := range entriesOf(topic.Name) {
			assert.Contains(t, listing, oneLine(qualified(e, e.Signature)))
		}
	}
	for _, e := range builtins.Manual() {
		assert.Contains(t, ask("help(%q)", qualified(e, e.Name)), oneLine(qualified(e, e.Signature)+" "+e.Meaning+" >>>"))
	}
}

func TestHelpOnTheStandardLibrary(t *testing.T) {
	ask := newHelp(t)
	for _, module := range manual.Modules() {
		for _, f := range module.Functions {
			// The interpreter's own docstring checks the one read from the source.
			assert.Equal(t, oneLine(f.Signature+" "+f.Doc), ask("%s\nhelp(%s)", module.Load(f.Name), f.Name))
			assert.Contains(t, ask("help(%q)", f.Name), module.Load(f.Name))
			assert.Contains(t, ask("help(%q)", module.Path), f.Signature)
			assert.Contains(t, ask("help(%q)", manual.LibraryTopic), f.Signature)
		}
	}
}

func TestHelpOnValues(t *testing.T) {
	ask := newHelp(t)
	assert.Equal(t, ask(`help("field.embed")`), ask("help(GF(4).embed)"))
	assert.Equal(t, ask(`help("GF")`), ask("help(GF)"))
	assert.Contains(t, ask("help(GF(4).gen)"), "element.trace(over=1)")
	assert.Equal(t, ask(`help("ZZ")`), ask("help(ZZ)"))
	for name, value := range starlark.Universe {
		if _, callable := value.(starlark.Callable); callable {
			assert.Contains(t, ask("help(%s)", name), ">>>")
		}
	}
	for _, head := range []string{"f()", "f(a, b=2, *rest, c, d=[], **more)", "f(a, *, b=None)"} {
		assert.Equal(t, head+" Its meaning.", ask("def %s:\n  'Its meaning.'\nhelp(f)", head))
	}
}
