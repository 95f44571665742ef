package dialect

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

var fragments = []string{
	"**", "**", "**=", "*", "//", "^", "<<", "==", " in ", "not ", "-", "+=", "=", "x", "f(", "GF(", "(", ")", ")", "[", "]", "{", "}", ",", ":",
	";", ".", "1", "1.", "1e", "0b1", "0b" + strings.Repeat("1", 70), "'", `"`, `"""`, `\`, "r", "é", "#", " ", "\n", "\n  ", "lambda ", "def f", "if x", "for x in ",
	".extend(", "load('m', 'x')", "return ",
}

func anyName(string) bool { return true }

// checkText holds for all text: compiling never panics, errors have a place,
// and what Starlark parses by itself is not masked.
func checkText(t *testing.T, text string) {
	for _, live := range []bool{false, true} {
		if _, err := Compile("test", text, Config{Predeclared: anyName, Inherited: anyName, Nesting: 100, Live: live}); err != nil {
			var fault *Error
			require.ErrorAs(t, err, &fault, "%q", text)
			require.Positive(t, fault.Pos.Line, "%q", text)
		}
	}
	source, err := mask("test", text, 1000)
	if _, stockErr := Options().Parse("test", text, 0); stockErr == nil && utf8.ValidString(text) && !strings.Contains(text, "\x00") {
		require.NoError(t, err, "%q", text)
		require.Equal(t, text, string(source.text))
	}
}

func TestRandomText(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 30000 {
		var text strings.Builder
		for range 1 + random.IntN(7) {
			text.WriteString(fragments[random.IntN(len(fragments))])
		}
		checkText(t, text.String())
	}
}

func FuzzCompile(f *testing.F) {
	f.Add("def f(a=2**3, *b, **c):\n  'doc'\n  a **= -b[0]**c.d\n  return [x in a for x in f(*b, **c) if x != 1 << 600]\n")
	f.Add(strings.Join(fragments, ""))
	f.Fuzz(func(t *testing.T, raw string) {
		if text, err := Decode([]byte(raw)); err == nil {
			checkText(t, text)
		}
	})
}

func TestDeepTextMeetsALimit(t *testing.T) {
	const n = 20000
	for _, text := range []string{
		strings.Repeat("(", n), strings.Repeat("-", n) + "1", "1" + strings.Repeat("+1", n), "1" + strings.Repeat("**1", n),
		"x" + strings.Repeat(".x", n), "x" + strings.Repeat("()", n), "if x: pass\n" + strings.Repeat("elif x: pass\n", n),
	} {
		_, err := Compile("test", text, Config{Predeclared: anyName, Nesting: 100, Live: true})
		assert.ErrorIs(t, err, task.ErrLimit, text[:20])
	}
}

func TestCaretInArgumentsOfGF(t *testing.T) {
	for text, place := range map[string]string{"GF(2^5)": "1:5", "GF(2, n=f(3 ^ 2))": "1:13", "GF(2)(1 ^ 2)": "", "f(GF(2), 1 ^ 2)": ""} {
		for _, live := range []bool{false, true} {
			_, err := Compile("test", text, Config{Predeclared: anyName, Nesting: 100, Live: live})
			if place == "" {
				assert.NoError(t, err)
			} else {
				assert.Regexp(t, place+`: .*\*\*`, err)
			}
		}
	}
}
