package lang_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/lang"
)

// grammar expands a capital letter after $ into one of its alternatives. The
// first few of each end the recursion.
var grammar = map[byte][]string{
	'N': {"0", "1", "2", "7", "n", "m", "0b101", "0o17", "4294967296", "($N)", "-$N", "~$N", "$N + $N", "$N - $N", "$N * $N", "$N // $N",
		"$N % $N", "$N & $N", "$N | $N", "$N ^ $N", "($N << 3)", "($N >> 1)", "len($L)", "note($N)", "max($L + [0])", "int($N / 3)",
		"($N if $B else $N)", "f($N, *$L, **{'k': $N})", "(lambda v = $N, **k: v * n)()", "d.get($N, 1)"},
	'L': {"a", "[]", "[1, 2]", "[n, m]", "($L + $L)", "$L * 2", "2 * $L", "[$N, $N]", "[v * $N for v in $L]", "[v for v in $L if v != $N]",
		"sorted($L, reverse = $B)", "list(range($N % 4))", "reversed($L)", "($L)[1:]", "note($L)", "[u + v for u, v in zip($L, $L)]"},
	'B': {"True", "False", "(n == m)", "(n != 1)", "($A == $A)", "($A != $A)", "($A in $L)", "($A not in tuple($L))", "($N in d)", "($N < $N)",
		"(not $B)", "($B and $B)", "($B or $B)", "any($L)", "($A in $A)"},
	'A': {"None", "1.0", "'**'", "s", "$N", "$L", "$B", "($A, $A)", "{$N: $A}", "set($L)", `r'\**'`, `"""a"**'b"""`, "b'**'", "s % $N",
		"'%r' % ($A,)", "str($A)", "s.join([s, s])", "($A + $A)", "($A * 2)", "($A % $A)", "($A / $A)", "dict(enumerate($L))"},
	'S': {"print(n, a)", "pass # '**", "n += 1", "m = n", "print($A)", "print($A, $B, sep = s)", "n = $N", "n *= $N", "m //= $N", "m %= $N",
		"n <<= 2", "n ^= $N", "a += $L", "a.extend($L)", "a = $L", "a[note(0)] *= $N", "d[$N] = $N", "d.update([($N, $N)])", "n, m = $L"},
	'C': {"$S", "$S; $S", "print($A)", "print($B)", "if $B:\n\t$S\nelse:\n\t$S", "for i in list($L): print(i * $N)", "while n % 4: n += 1",
		"def g(n = $N, m = m, a = a):\n  $S\n  return $A\nprint(g())"},
}

const prelude = `n, m, a, d, s = 3, -5, [1, 2, 3], {1: 2}, "<%s>"
def note(v): print("note", v); return v
def f(x, *rest, **named): return x * len(rest) + named["k"]
`

func expand(random *rand.Rand, template string, depth int) string {
	before, after, found := strings.Cut(template, "$")
	if !found {
		return template
	}
	choices := grammar[after[0]]
	if depth == 0 {
		choices = choices[:4]
	}
	return before + expand(random, choices[random.IntN(len(choices))], max(depth-1, 0)) + expand(random, after[1:], depth)
}

// stock runs a program on plain Starlark and returns its output, then any error with its place.
func stock(program string) string {
	var output strings.Builder
	thread := &starlark.Thread{Print: func(_ *starlark.Thread, line string) { output.WriteString(line + "\n") }}
	_, err := starlark.ExecFileOptions(dialect.Options(), thread, "test", program, nil)
	if failure := (*starlark.EvalError)(nil); errors.As(err, &failure) {
		for failure.CallStack.At(0).Pos.Line == 0 {
			failure.CallStack.Pop()
		}
		err = fmt.Errorf("%s: %s", failure.CallStack.At(0).Pos, failure.Msg)
	}
	return fmt.Sprint(output.String(), err)
}

func TestPlainProgramsRunAsInStarlark(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const programs = 1500
	finished := 0
	for i := range programs {
		program := prelude + expand(random, "$C\n$C\n$C\nprint(n, m, a, d)\n", 5)
		var output strings.Builder
		err := newSession(t, lang.Options{Stdout: &output, Interactive: i%3 == 0}).Run(t.Context(), "test", program)
		require.Equal(t, stock(program), fmt.Sprint(output.String(), err), program)
		if err == nil {
			finished++
		}
	}
	assert.Greater(t, finished, programs/3, "too few programs reach their end")
	assert.Less(t, finished, programs, "no program tests an error")
}

// TestPowerPrecedence compares chains of operators with their fully bracketed form.
func TestPowerPrecedence(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	session := newSession(t, lang.Options{})
	var factor func(powers int) (flat, bracketed string)
	factor = func(powers int) (string, string) {
		sign, base := []string{"", "", "-", "+"}[random.IntN(4)], fmt.Sprint(1+random.IntN(3))
		if powers == 0 {
			return sign + base, "(" + sign + base + ")"
		}
		flat, bracketed := factor(powers - 1)
		return sign + base + "**" + flat, "(" + sign + "((" + base + ")**" + bracketed + "))"
	}
	for range 500 {
		flat, bracketed := factor(random.IntN(3))
		for range random.IntN(4) {
			op := []string{" * ", " / ", " // ", " % "}[random.IntN(4)]
			right, rightBracketed := factor(random.IntN(3))
			flat, bracketed = flat+op+right, "("+bracketed+op+rightBracketed+")"
		}
		assert.Equal(t, eval(t, session, bracketed), eval(t, session, flat), flat)
	}
}
