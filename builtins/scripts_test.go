package builtins_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/startest"
	"github.com/gfsh-lang/gfsh/lang"
)

func TestScripts(t *testing.T) { startest.Run(t, "testdata/*.star") }

func TestExamples(t *testing.T) {
	seen := map[string]bool{}
	for _, entry := range builtins.Manual() {
		name := strings.TrimPrefix(entry.Type+"."+entry.Name, ".")
		t.Run(name, func(t *testing.T) {
			assert.False(t, seen[name], "declared twice")
			seen[name] = true
			assert.NotEmpty(t, entry.Topic)
			assert.NotEmpty(t, entry.Meaning)
			assert.Contains(t, entry.Example, entry.Name)
			var output strings.Builder
			session, err := lang.New(lang.Options{Stdout: &output, Root: t.TempDir()})
			require.NoError(t, err)
			value, err := session.Step(t.Context(), entry.Example)
			require.NoError(t, err)
			if value != nil {
				output.WriteString(value.String())
			} else if output.Len() == 0 && entry.Output == starlark.None.String() {
				return
			}
			assert.Equal(t, entry.Output, strings.TrimSuffix(output.String(), "\n"))
		})
	}
}
