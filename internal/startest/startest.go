// Package startest runs tests written as gfsh scripts.
//
// A line of --- starts a new session, and a comment ### "regexp" marks the line
// where that part must fail. Scripts have assert.eq, ne, true, false and fails,
// and may use the files of an empty directory.
package startest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/lang"
)

// Run runs each file that matches pattern as a subtest.
func Run(t *testing.T, pattern string) {
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			require.NoError(t, err)
			skipped := 0
			for part := range strings.SplitSeq(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n---\n") {
				runPart(t, path, strings.Repeat("\n", skipped)+part)
				skipped += strings.Count(part, "\n") + 2
			}
		})
	}
}

func runPart(t *testing.T, path, source string) {
	session, err := lang.New(lang.Options{
		Root:     t.TempDir(),
		Modules:  os.DirFS("."),
		Builtins: map[string]any{"assert": assertions(t)},
	})
	require.NoError(t, err)
	err = session.Run(t.Context(), filepath.ToSlash(path), source)
	before, marker, expected := strings.Cut(source, `### "`)
	if !expected {
		assert.NoError(t, err)
		return
	}
	line := strings.Count(before, "\n") + 1
	quoted, err2 := strconv.QuotedPrefix(`"` + marker)
	require.NoError(t, err2, "%s:%d", path, line)
	pattern, _ := strconv.Unquote(quoted)
	var failure *lang.Error
	if assert.ErrorAs(t, err, &failure, "%s:%d must fail", path, line) {
		assert.Regexp(t, pattern, failure.Message, "%s:%d", path, line)
		assert.True(t, reaches(failure, filepath.ToSlash(path), line), "%s:%d must fail, not %v", path, line, failure)
	}
}

// reaches reports whether the innermost frame in the file is at the line.
func reaches(failure *lang.Error, file string, line int) (found bool) {
	for _, frame := range failure.Backtrace {
		if frame.File == file {
			found = frame.Line == line
		}
	}
	return found
}

// assertions builds the assert module. A failed assertion is reported, and the script goes on.
func assertions(t *testing.T) starlark.Value {
	helper, err := lang.New(lang.Options{})
	require.NoError(t, err)
	dialectEqual, err := helper.Eval(context.Background(), "lambda a, b: a == b")
	require.NoError(t, err)
	module := &starlarkstruct.Module{Name: "assert", Members: starlark.StringDict{}}
	add := func(name string, count int, check func(thread *starlark.Thread, args starlark.Tuple) error) {
		module.Members[name] = starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			if len(args) < count {
				return nil, fmt.Errorf("assert.%s needs %d arguments", name, count)
			}
			if err := check(thread, args); err != nil {
				t.Errorf("%s: %v %s", thread.CallFrame(1).Pos, err, strings.Trim(args[count:].String(), "(,)"))
			}
			return starlark.None, nil
		})
	}
	for name, want := range map[string]starlark.Bool{"eq": true, "ne": false} {
		add(name, 2, func(thread *starlark.Thread, args starlark.Tuple) error {
			same, err := starlark.Call(thread, dialectEqual, args[:2], nil)
			if err == nil && same != want {
				err = fmt.Errorf("%v == %v is %v", args[0], args[1], same)
			}
			return err
		})
	}
	for name, want := range map[string]starlark.Bool{"true": true, "false": false} {
		add(name, 1, func(_ *starlark.Thread, args starlark.Tuple) error {
			if args[0].Truth() != want {
				return fmt.Errorf("%v is not %s", args[0], name)
			}
			return nil
		})
	}
	add("fails", 2, fails)
	return module
}

func fails(thread *starlark.Thread, args starlark.Tuple) error {
	text, _ := starlark.AsString(args[1])
	pattern, err := regexp.Compile(text)
	if err != nil {
		return err
	}
	if _, ok := args[0].(starlark.Callable); !ok {
		return errors.New("assert.fails needs a function")
	}
	_, err = starlark.Call(thread, args[0], nil, nil)
	thread.Uncancel() // a failed iteration stops the thread
	if err == nil {
		return fmt.Errorf("no error, want %q", text)
	}
	if !pattern.MatchString(err.Error()) || strings.Contains(err.Error(), "internal error") {
		return fmt.Errorf("got error %q, want %q", err.Error(), text)
	}
	return nil
}
