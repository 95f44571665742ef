//go:build unix

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// startWithField opens the shell with the field F of AES, its generator x and a normal basis B.
func startWithField(t *testing.T) *terminal {
	return startShell(t, "-i", "-c", "F = GF(2, 8, modulus=0x11b); x = F.gen; B = normal_basis(F)")
}

func TestShellCompletesFieldValues(t *testing.T) {
	s := startWithField(t)
	assert.Equal(t, "x^8 + x^4 + x^3 + x + 1\n", s.enter("F.ge\t.minp\t()"))
	assert.Equal(t, "1\n", s.enter("B[0].trac\t(ov\t1)"))
	assert.Equal(t, "16\n", s.enter("search_n\t(F, hist\tTrue).bases"))
	assert.Equal(t, "17\n", s.enter("_ + 1"))
}

func TestShellHintsAtOtherSystemsHabits(t *testing.T) {
	s := startWithField(t)
	for entry, want := range map[string]string{
		"x^2":                    "write **",
		"GF(2^8)":                "write **",
		"F.gen()":                "drop the ()",
		"F.<a> = GF(2^8)":        "a = F.gen",
		"K := GF(2, 8);":         "assign with =",
		"from sage.all import *": "load(",
		`f"{x}"`:                 ".format(",
		"x.trce()":               "did you mean .trace?",
		"normal_bases(F)":        "did you mean normal_basis?",
		"nist_field(163)":        `hint: first write load("@std/standards.star", "nist_field")`,
	} {
		shown := s.enter(entry)
		assert.Contains(t, shown, want)
		assert.Regexp(t, `\n    \Q`+entry+`\E\n +\^\n`, shown)
	}
}

func TestShellAnswersQuestionMarks(t *testing.T) {
	s := startWithField(t)
	assert.Equal(t, "1\n", s.enter("1 # why?"))
	for question, want := range map[string]string{
		"?": "lists a topic", "?GF": "\nGF(q, ", "F.embed?": "\nfield.embed(x)", "x??": "\nelement.trace(", "? bases": "\ndual_basis(",
	} {
		s.press(question + "\r")
		s.expect(want)
		s.expect("\n" + mainPrompt) // The examples have prompts too, but indented.
	}
}

func TestShellAlignsAndAbridges(t *testing.T) {
	s := startWithField(t)
	assert.Equal(t, "[  1 -20]\n[300   4]\n", s.enter("Matrix(ZZ, [[1, -20], [300, 4]])"))
	lines := strings.Split(strings.TrimSpace(s.enter("identity_matrix(GF(2), 163)")), "\n")
	assert.Less(t, len(lines), 40)
	assert.Equal(t, "(163 x 163)", lines[len(lines)-1])
	for _, line := range lines[:len(lines)-1] {
		assert.Len(t, line, len(lines[0]))
		assert.Contains(t, line, " ... ")
	}
	assert.Equal(t, 163*162, strings.Count(s.enter("print(_)"), "0"))
	assert.Contains(t, s.enter("Poly(GF(2), [1] * 1000)"), "more characters")
	assert.Equal(t, 999, strings.Count(s.enter("print(_)"), "+"))
}

func TestShellStopsLongComputations(t *testing.T) {
	s := startWithField(t)
	for entry, running := range map[string]string{
		"search_normal_bases(GF(2, 47))":                   " left",
		"factor(2**571 - 1)":                               "factoring",
		"if True:\n  print(6 * 7)\n  while x: y = x * x\n": "\n42\n",
	} {
		s.paste(entry + "\n")
		s.expect(running)
		s.press(ctrlC)
		s.expect("interrupted")
		s.expect(mainPrompt)
		assert.Equal(t, "a^4 + a^3 + a + 1\n", s.enter("x**8"))
	}
	assert.Regexp(t, `normal bases: 0% \(\S+ of \S+\), \S+/s, .+ left`, s.raw)
}
