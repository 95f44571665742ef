package lang_test

import (
	"context"
	"errors"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/lang"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

func newSession(t testing.TB, options lang.Options) *lang.Session {
	session, err := lang.New(options)
	require.NoError(t, err)
	return session
}

func eval(t *testing.T, session *lang.Session, expression string) string {
	value, err := session.Eval(t.Context(), expression)
	require.NoError(t, err, expression)
	return value.String()
}

func failureOf(t *testing.T, err error) *lang.Error {
	var failure *lang.Error
	require.ErrorAs(t, err, &failure)
	return failure
}

func modules(sources map[string]string) fs.FS {
	folder := fstest.MapFS{}
	for name, source := range sources {
		folder[name] = &fstest.MapFile{Data: []byte(source)}
	}
	return folder
}

func TestRunsShareVariables(t *testing.T) {
	session := newSession(t, lang.Options{Args: []string{"a"}})
	require.NoError(t, session.Set("n", 1))
	require.NoError(t, session.Run(t.Context(), "first", "for i in range(3): n = n * 2\nn += 1"))
	require.Error(t, session.Run(t.Context(), "second", "m = n\nfail()"))
	assert.Equal(t, `(9, 9, ["a"])`, eval(t, session, " n, m, args\n"))
	_, err := session.Eval(t.Context(), "n = 2")
	assert.ErrorContains(t, err, "want one expression")
	assert.Error(t, session.Set("not a name", 1))
}

func TestLoad(t *testing.T) {
	var output strings.Builder
	session := newSession(t, lang.Options{Stdout: &output, Modules: modules(map[string]string{
		"main.star":   `load("lib/a.star", "a"); load("lib/b.star", "b"); load("@std/assertions.star", "assert_equal"); assert_equal(a, [8, b])`,
		"lib/a.star":  `load("b.star", "b"); a = [2**3, b]`,
		"lib/b.star":  `print("once"); b = 1`,
		"cycle.star":  `load("cycle.star", "x")`,
		"broken.star": "x = 1\ny = x // 0",
		"syntax.star": "x = )",
	})})
	require.NoError(t, session.RunFile(t.Context(), "main.star"))
	assert.Equal(t, "once\n", output.String())
	for program, want := range map[string]string{
		`a.append(1)`:                 "frozen",
		`load("lib/a.star", "b")`:     "not found",
		`load("cycle.star", "x")`:     "cycle",
		`load("broken.star", "x")`:    "broken.star:2:7: floored division by zero",
		`load("syntax.star", "x")`:    "syntax.star:1:5",
		`load("../main.star", "x")`:   "outside",
		`load("absent.star", "x")`:    "test:1:1: cannot load absent.star",
		`load("@std/none.star", "x")`: "assertions.star",
	} {
		for range 2 { // a failure is not remembered as a cycle
			assert.ErrorContains(t, session.Run(t.Context(), "test", program), want)
		}
	}
}

func TestFilesStayInsideTheRoot(t *testing.T) {
	outside := t.TempDir()
	root, secret := filepath.Join(outside, "root"), filepath.Join(outside, "outer.star")
	require.NoError(t, os.Mkdir(root, 0o755))
	require.NoError(t, os.WriteFile(secret, []byte("x = 1"), 0o600))
	paths := []string{secret, "../outer.star"}
	if os.Symlink(outside, filepath.Join(root, "link")) == nil && os.Symlink(secret, filepath.Join(root, "file")) == nil {
		paths = append(paths, "link/outer.star", "file")
	}
	for _, options := range []lang.Options{{}, {Root: root}} {
		session := newSession(t, options)
		for _, path := range paths {
			require.NoError(t, session.Set("path", path))
			assert.Error(t, session.RunFile(t.Context(), path))
			assert.Error(t, session.Run(t.Context(), "test", "read_file(path)"))
			assert.Error(t, session.Run(t.Context(), "test", "write_file(path, '')"))
		}
	}
	require.NoError(t, newSession(t, lang.Options{Root: root}).Run(t.Context(), "test", `write_file("m.star", "y = 2"); load("m.star", "y")`))
	free := newSession(t, lang.Options{Unrestricted: true})
	require.NoError(t, free.RunFile(t.Context(), secret))
	assert.Equal(t, "1", eval(t, free, "x"))
	_, err := lang.New(lang.Options{Root: filepath.Join(root, "absent")})
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func TestEncodingsReadAsCleanText(t *testing.T) {
	const clean = "#!/usr/bin/env gfsh\ns = '''α\nβ'''\nprint(s, 2 ** \\\n 3)\n'γ' ** 2\n"
	wide := func(text string, high int) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			data = append(data, byte(unit>>(8*high)), byte(unit>>(8-8*high)))
		}
		return string(data)
	}
	windows := strings.ReplaceAll(clean, "\n", "\r\n")
	for _, source := range []string{clean, windows, "\ufeff" + windows, wide("\ufeff"+windows, 0), wide("\ufeff"+clean, 1), wide(clean, 0)} {
		var output strings.Builder
		failure := failureOf(t, newSession(t, lang.Options{Stdout: &output}).Run(t.Context(), "test", source))
		assert.Equal(t, "α\nβ 8\n", output.String())
		assert.EqualError(t, failure, "test:6:5: unknown binary op: string ** int")
		assert.Equal(t, "'γ' ** 2", failure.Source)
	}
}

func TestLimits(t *testing.T) {
	session := newSession(t, lang.Options{MaxSteps: 5000, Limits: task.Limits{IntegerBits: 100, ListLength: 50, Bytes: 500, Recursion: 20}})
	require.NoError(t, session.Run(t.Context(), "test", "def f(n): return n and f(n - 1)\nf(18), 2**99, 1 << 99, [0] * 50"))
	for _, program := range []string{
		"while True: pass", "f(21)", "2**100", "1 << 100", "2**60 * 2**60", "[0] * 51", "x = [0] * 30; x + x", "x = [0] * 30; x.extend(x)",
		"x = 'a'\nfor i in range(12): x += x", "x = [0]\nfor i in range(12): x += x", "x = []\nfor i in range(60): x = [x, x]\nstr(x)",
	} {
		assert.ErrorIs(t, session.Run(t.Context(), "test", program), task.ErrLimit, program)
	}
}

func TestCancellation(t *testing.T) {
	session := newSession(t, lang.Options{})
	for _, program := range []string{"while True: pass", "max(range(10**15))", "all(range(1, 10**15))", "[0 for i in range(10**15) if False]"} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		assert.ErrorIs(t, session.Run(ctx, "test", program), context.DeadlineExceeded, program)
		cancel()
	}
	// The last key is asked for before the first comparison.
	ctx, cancel := context.WithCancel(t.Context())
	require.NoError(t, session.Set("key", func(n int) int {
		if n == 19999 {
			cancel()
		}
		return -n
	}))
	_, err := session.Call(ctx, must(session.Eval(ctx, "lambda: sorted(range(20000), key=key)")))
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, "2", eval(t, session, "1 + 1"))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestSharedFunctionKeepsToItsCallersLimits(t *testing.T) {
	shared := must(newSession(t, lang.Options{}).Step(t.Context(), "def f(n): return [2**k * k for k in progress(range(n))]\nf"))
	shared.Freeze()
	var sessions sync.WaitGroup
	for bits := 50; bits < 58; bits++ {
		session := newSession(t, lang.Options{Builtins: map[string]any{"f": shared, "bits": bits}, Limits: task.Limits{IntegerBits: bits}})
		sessions.Go(func() {
			assert.NoError(t, session.Run(t.Context(), "test", "for i in range(50): f(bits - 7)"))
			assert.ErrorIs(t, session.Run(t.Context(), "test", "f(bits)"), task.ErrLimit)
		})
	}
	sessions.Wait()
}

func TestGoValues(t *testing.T) {
	refused := errors.New("refused")
	var session *lang.Session
	session = newSession(t, lang.Options{Builtins: map[string]any{
		"table":  map[int][]string{10: {"b"}, 9: {"a"}},
		"narrow": func(_ context.Context, n uint8, rest ...float64) []any { return []any{n, rest, nil} },
		"double": func(n *big.Int) (*big.Int, error) { return n.Lsh(n, 1), nil },
		"refuse": func() error { return refused },
		"crash":  func() { panic("host fault") },
		"nest":   func(ctx context.Context) error { return session.Run(ctx, "inner", "1") },
	}})
	assert.Equal(t, `({9: ["a"], 10: ["b"]}, [3, [1.0, 2.5], None], True)`, eval(t, session, "table, narrow(3, 1, 2.5), double(2**80) == 2**81"))
	assert.ErrorIs(t, session.Run(t.Context(), "test", "refuse()"), refused)
	for program, want := range map[string]string{
		"narrow(256)": "does not fit", "narrow('a')": "argument 1: got string", "narrow()": "got 0 arguments, want 1",
		"double(n=1)": "no keyword", "crash()": "test:1:6: internal error: host fault", "nest()": "already running",
	} {
		assert.ErrorContains(t, session.Run(t.Context(), "test", program), want)
	}
	assert.Error(t, session.Set("channel", make(chan int)))

	value := must(session.Eval(t.Context(), "struct(a=[1, 2], b=(3,))"))
	assert.Equal(t, map[string][]int{"a": {1, 2}, "b": {3}}, must(lang.As[map[string][]int](value)))
	assert.Equal(t, map[string]any{"a": []any{big.NewInt(1), big.NewInt(2)}, "b": []any{big.NewInt(3)}}, must(lang.As[any](value)))
	_, err := lang.As[string](value)
	assert.Error(t, err)
	_, err = lang.As[any](must(session.Step(t.Context(), "x = []; x.append(x); x")))
	assert.ErrorIs(t, err, task.ErrLimit)
}
