package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestContextAfter(t *testing.T) {
	for source, want := range map[string]cursorContext{
		"x = is_no":            {inCode: true, word: "is_no"},
		"1 + αβ":               {inCode: true, word: "αβ"},
		"print(B[0].field.deg": {inCode: true, word: "deg", afterDot: true, receiver: "B[0].field"},
		"f(x).y.z":             {inCode: true, word: "z", afterDot: true},
		"B[f(1)].":             {inCode: true, afterDot: true},
		"GF(2, 8, mod":         {inCode: true, word: "mod", callee: "GF"},
		"x.trace(":             {inCode: true, callee: "x.trace"},
		"f(g(1), ')(',\n  k":   {inCode: true, word: "k", callee: "f"},
		"f(1 + k":              {inCode: true, word: "k"},
		"f([1, k":              {inCode: true, word: "k"},
		`f("a\"", k`:           {inCode: true, word: "k", callee: "f"},
		"# it's (\nk":          {inCode: true, word: "k"},
		`"pri`:                 {word: "pri"},
		"'''it's\npri":         {word: "pri"},
		"x # pri":              {word: "pri"},
	} {
		assert.Equal(t, want, contextAfter(source), source)
	}
}
