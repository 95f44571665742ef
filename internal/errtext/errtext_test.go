package errtext

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/lang"
)

func TestCaretStaysUnderItsColumn(t *testing.T) {
	for length := range 2 * excerptRunes {
		for at := range length {
			lines := excerpt(strings.Repeat("a", at)+"X"+strings.Repeat("b", length-at-1), at+1)
			require.Equal(t, strings.Index(lines[0], "X"), strings.Index(lines[1], "^"))
			require.LessOrEqual(t, len(lines[0]), len(indentation)+excerptRunes)
		}
	}
	assert.Equal(t, []string{"    '体' + 1", "         ^"}, excerpt("\t'体' + 1", 6))
	assert.Equal(t, []string{"    f(", "      ^"}, excerpt("f(", 9))
}

func TestBacktraceIsShort(t *testing.T) {
	failureOf := func(source string) string {
		session, err := lang.New(lang.Options{})
		require.NoError(t, err)
		return Describe(session.Run(t.Context(), "s", source))
	}
	assert.Contains(t, failureOf("def f(n):\n  return f(n - 1) if n else fail('end')\nf(50)"),
		"  in f, called from s:2:11 (50 times)\n  in f, called from s:3:2\n")
	mutual := failureOf("def f(n): return g(n)\ndef g(n): return f(n - 1) if n else fail('end')\nf(50)")
	assert.Equal(t, 2*shownCallers, strings.Count(mutual, "called from"))
	assert.Contains(t, mutual, "\n  ...\n")
}

func TestHintComesLast(t *testing.T) {
	assert.Equal(t, "gfsh: bad\nhint: mend it\n", Describe(&lang.Error{Message: "bad", Hint: "mend it"}))
}
