package builtins_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/lang"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

func fixtureSession(t *testing.T, options lang.Options) *lang.Session {
	options.Builtins = map[string]any{}
	for name, value := range builtins.Fixtures() {
		options.Builtins[name] = value
	}
	session, err := lang.New(options)
	require.NoError(t, err)
	return session
}

func soonCancelled(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}

func TestHooks(t *testing.T) {
	session := fixtureSession(t, lang.Options{})
	for program, want := range map[string]string{
		"[three * three, 2 * three, three * 4, three**3, int(three) + 9]":          "[2, 6, 5, 6, 12]",
		"[three == 10, 10 == three, three != 3, three == None, three == 'a']":      "[True, True, False, False, False]",
		"[three in [1, 3], 3 in (three,), 3 not in [three], 3 in {three: 0}]":      "[True, True, False, False]",
		"[[three, (three,)] == [3, (10,)], {1: three} == {1: 3}, [three] == (3,)]": "[True, True, False]",
		"[struct(a=three) == struct(a=3), struct(a=three) == struct(b=3)]":         "[True, False]",
		"layout = '%s'; layout % 3": `"3"`,
		"a, b = sound(); c = []; c += sound(); [b, c, max(sound()), '-'.join(sound())]": `["b", ["a", "b"], "b", "a-b"]`,
		"[any(endless()), zip(endless(), [1])]":                                         `[True, [("a", 1)]]`,
	} {
		value, err := session.Step(t.Context(), program)
		require.NoError(t, err, program)
		assert.Equal(t, want, value.String(), program)
	}
	for program, want := range map[string]string{
		"three ^ 2":         "**",
		"2 ^ three":         "**",
		"x = three; x ^= 2": "**",
		"three * 'a'":       "unknown binary op: residue * string",
		"[1.5] == [three]":  "no residue is a float",
		"1.5 in [three]":    "no residue is a float",
		"three**1.5":        "exponent: got float, want int",
	} {
		assert.ErrorContains(t, session.Run(t.Context(), "test", program), want, program)
	}
	for _, program := range []string{"three % three", "2 % three", "x = three; x %= x", "(lambda: three % three)()"} {
		assert.ErrorIs(t, session.Run(soonCancelled(t), "test", program), context.DeadlineExceeded, program)
	}

	require.NoError(t, session.Set("five", builtins.Residue{N: 5}))
	value, err := session.Eval(t.Context(), "five * five")
	require.NoError(t, err)
	back, err := lang.As[builtins.Residue](value)
	require.NoError(t, err)
	assert.Equal(t, builtins.Residue{N: 4}, back)
	assert.Equal(t, "4\n(mod 7)", lang.Display(value))
	assert.Equal(t, "(4,)", lang.Display(starlark.Tuple{value}))
}

// keepers hold every item of ITEMS; readers only look at each.
var (
	keepers = []string{
		"print(list(ITEMS))", "print(tuple(ITEMS))", "print(set(ITEMS))", "print(sorted(ITEMS))", "print(reversed(ITEMS))",
		"print(enumerate(ITEMS))", "print(zip(ITEMS, ITEMS))", "print(*ITEMS)", "print(''.join(ITEMS))",
		"x = []; x += ITEMS; print(x)", "x = []; x.extend(ITEMS); print(x)", "a, b = ITEMS; print(a)",
		"print(set().union(ITEMS))", "print(list(progress(ITEMS)))",
	}
	readers = []string{
		"for x in ITEMS: pass\nprint(x)", "print([x for x in ITEMS if not x])", "print({x: 0 for x in ITEMS})",
		"print(max(ITEMS))", "print(min(ITEMS, key=len))", "print(all(ITEMS))",
	}
)

func TestIterationCutShortIsAnError(t *testing.T) {
	var output strings.Builder
	session := fixtureSession(t, lang.Options{Stdout: &output, Limits: task.Limits{ListLength: 100}})
	run := func(ctx context.Context, program, items string) error {
		return session.Run(ctx, "test", strings.ReplaceAll(program, "ITEMS", items))
	}
	for _, program := range append(readers, keepers...) {
		err := run(t.Context(), program, "broken()")
		assert.ErrorContains(t, err, "it broke", program)
		assert.ErrorContains(t, err, "test:1:", program)
		assert.ErrorIs(t, run(soonCancelled(t), program, "stuck()"), context.DeadlineExceeded, program)
	}
	for _, program := range keepers {
		assert.ErrorIs(t, run(t.Context(), program, "endless()"), task.ErrLimit, program)
	}
	assert.ErrorIs(t, run(t.Context(), "[x for x in ITEMS]", "endless()"), task.ErrLimit)
	for _, program := range readers {
		assert.ErrorIs(t, run(soonCancelled(t), program, "endless()"), context.DeadlineExceeded, program)
	}
	assert.Empty(t, output.String())
}

func TestBuiltinsOnAHostsOwnThread(t *testing.T) {
	predeclared := builtins.Predeclared()
	for name, value := range builtins.Fixtures() {
		predeclared[name] = value
	}
	var printed []string
	run := func(thread *starlark.Thread, program string) error {
		thread.Print = func(_ *starlark.Thread, line string) { printed = append(printed, line) }
		_, err := starlark.ExecFileOptions(dialect.Options(), thread, "host", program, predeclared)
		return err
	}
	require.NoError(t, run(&starlark.Thread{}, "print(three * three, [x for x in sound()], format(10, 'x'))"))
	assert.ErrorContains(t, run(&starlark.Thread{}, "print([x for x in broken()])"), "it broke")
	assert.ErrorContains(t, run(&starlark.Thread{}, "read_file('hooks_test.go')"), "no access to files")
	assert.Equal(t, []string{`2 ["a", "b"] a`}, printed)

	thread := &starlark.Thread{}
	detach := builtins.Attach(soonCancelled(t), thread, builtins.Host{})
	require.Error(t, run(thread, "for x in stuck(): pass"))
	assert.ErrorIs(t, detach(), context.DeadlineExceeded)
}

func TestHelp(t *testing.T) {
	for subject, want := range map[string]string{
		"":               "\n  output  ",
		`"output"`:       "write_file(path, data)\n  Replaces a file",
		"format":         ">>> [format(283",
		"json":           "decode, encode",
		"json.encode":    "json.encode(value)",
		`"math.sqrt"`:    "Floating-point functions",
		"[]":             "append",
		"lambda a, b: 0": "lambda(a, b)",
	} {
		var output strings.Builder
		require.NoError(t, fixtureSession(t, lang.Options{Stdout: &output}).Run(t.Context(), "test", "help("+subject+")"))
		assert.Contains(t, output.String(), want)
	}
}
