package lang_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/lang"
)

func TestStep(t *testing.T) {
	session := newSession(t, lang.Options{})
	for _, step := range [][2]string{
		{"n = 1\ndef f(k=n): return n * k + later", ""},
		{"f()", "<input 1>:2:28: undefined: later"},
		{"later = 0; n = 2; f()", "2"},
		{"n **= 3; _ + f()", "10"},
		{"for n in [5, 6]: fail('stop')", "<input 5>:1:22: fail: stop"},
		{"[n for n in [1]], n, f(n=1) if False else f()", "([1], 5, 5)"},
		{"def f(): return 7\ng = lambda: f()\ndef f(): return 8\ng()", "8"},
		{`load("@std/assertions.star", check="assert_true")`, ""},
		{"check(True)", ""},
		{"_", "8"},
	} {
		value, err := session.Step(t.Context(), step[0])
		got := ""
		if err != nil {
			got = err.Error()
		} else if value != nil {
			got = value.String()
		}
		assert.Equal(t, step[1], got, step[0])
	}
}

func TestCheck(t *testing.T) {
	for status, inputs := range map[lang.Status][]string{
		lang.Complete: {"", "# note", "2**3", "x = [1,\n2]", "if x:\n  y\n", "def f():\n  a\n\n  b\n  ", "if x: y\nz", "'''a\n'''"},
		lang.Incomplete: {
			"f(2**", "x = [1,\n", "'''a", "if x:", "if x:\n  y", "if x: y", "if x:\n  if y:", "x = 1 + \\", "if x:\n  f(1,", "def f(a,", "{1:",
		},
		lang.Invalid: {"1 +", "x.", "def f()", "'a", "f(1 2", "x = )", "  x", "if x:\ny", "2 ** ** 3"},
	} {
		for _, input := range inputs {
			assert.Equal(t, status, lang.Check(input), "%q", input)
		}
	}
}

func TestCompletion(t *testing.T) {
	session := newSession(t, lang.Options{})
	require.NoError(t, session.Run(t.Context(), "test", "def f(a, *rest, b=1, **more): pass\nr = struct(inner=struct(f=f, e=1))"))
	assert.Subset(t, session.Names(), []string{"f", "r", "format", "len", "True"})
	assert.NotContains(t, fmt.Sprint(session.Names()), "$")
	assert.Equal(t, []string{"e", "f"}, session.Attributes("r.inner"))
	assert.Empty(t, session.Attributes("r.absent.x"))
	assert.Equal(t, []string{"a", "b"}, session.Keywords("r.inner.f"))
	assert.Equal(t, []string{"iterable", "key", "reverse"}, session.Keywords("sorted"))
}

func TestDisplay(t *testing.T) {
	session := newSession(t, lang.Options{})
	small := must(session.Eval(t.Context(), `[(1,), {"a": set([2])}, struct(b=None), ()]`))
	assert.Equal(t, small.String(), lang.Display(small))
	for program, want := range map[string]string{
		"list(range(1000))":                       "98, 99, ... (900 more)]",
		"'é' * 5000":                              "é ... (4502 more characters) ... é",
		"x = []; x.append(x); x":                  "[... (1 more)]",
		"x = [0] * 99; y = [x] * 99; [y] * 10000": "(9999 more)]",
	} {
		text := lang.Display(must(session.Step(t.Context(), program)))
		assert.Contains(t, text, want)
		assert.Less(t, len(text), 10000)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ program, place, message, hint string }{
		{"x = 2**3 + 2**'a'", "1:13", `int \*\* string`, ""},
		{"x = 1\nx **= None", "2:3", `int \*\* NoneType`, ""},
		{"x = (1 **= 2)", "1:8", `got '\*\*='`, ""},
		{"'é'; 2**2 << 2**40", "1:11", "limit", ""},
		{"def f(n): return f(n + 1)\nf(0)", "1:19", "recursion is over the limit", ""},
		{"def f()\n  pass", "1:8", "got newline", ""},
		{"sorted([1], key=lambda n: n // 0)", "1:29", "^floored division by zero", ""},
		{"x = 'caf\xe9' # ok", "1:5", "code page", ""},
		{"x = 1\x00", "1:6", "zero byte", ""},
		{"formt(1)", "1:1", "^undefined: formt$", "did you mean format?"},
		{"binder", "1:1", "^undefined: binder$", ""},
		{"[].apend(1)", "1:3", "no .apend", "did you mean .append?"},
		{"import math", "1:1", "got import", "no import"},
		{`print(f"{x}")`, "1:8", "got string", "f-strings"},
		{"print(2x)", "1:8", "got identifier", "2*x"},
		{"print(x for x in [])", "1:9", "got for", "generator"},
		{"1 < 2 < 3", "1:7", "associate", "chain"},
		{"F.<a> = 1", "1:3", "identifier", "F.gen"},
		{"struct(gen=1).gen()", "1:18", "non-function", "drop the ()"},
		{"print(“a”)", "1:7", "unexpected", "curly"},
		{"x =\u00a01", "1:4", "unexpected", "no-break"},
		{"1.5 ^ 2", "1:5", "unknown binary", "**"},
	} {
		failure := failureOf(t, newSession(t, lang.Options{}).Run(t.Context(), "test", c.program))
		assert.Equal(t, c.place, fmt.Sprintf("%d:%d", failure.Line, failure.Column), c.program)
		assert.Regexp(t, c.message, failure.Message)
		assert.Contains(t, failure.Hint, c.hint, c.program)
		assert.NotContains(t, failure.Hint, "$", c.program)
	}
	failure := failureOf(t, newSession(t, lang.Options{}).Run(t.Context(), "test", "def f():\n  fail('no')\nf()"))
	assert.Equal(t, []lang.Frame{{Function: "<toplevel>", File: "test", Line: 3, Column: 2}, {Function: "f", File: "test", Line: 2, Column: 7}}, failure.Backtrace)
	assert.Equal(t, "  fail('no')", failure.Source)
}
