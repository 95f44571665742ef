package examples_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/lang"
)

var update = flag.Bool("update", false, "rewrite the expected output of the scripts")

// TestScripts runs each script and compares what it prints with testdata/NAME.out.
func TestScripts(t *testing.T) {
	paths, err := filepath.Glob("scripts/*.star")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".star")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, err := os.ReadFile(path)
			require.NoError(t, err)
			var output strings.Builder
			session, err := lang.New(lang.Options{Stdout: &output, Root: t.TempDir()})
			require.NoError(t, err)
			require.NoError(t, session.Run(t.Context(), path, string(source)))
			expected := filepath.Join("testdata", name+".out")
			if *update {
				require.NoError(t, os.WriteFile(expected, []byte(output.String()), 0o644))
			}
			want, err := os.ReadFile(expected)
			require.NoError(t, err)
			require.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), output.String())
		})
	}
}
