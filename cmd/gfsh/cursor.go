package main

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// A cursorContext describes the source text to the left of the cursor.
type cursorContext struct {
	// inCode is false inside a string or a comment.
	inCode bool
	// word is the part of a name typed so far.
	word string
	// afterDot tells that word is an attribute. Its receiver is empty unless it
	// is a path, which can be evaluated without running any script code.
	afterDot bool
	receiver string
	// callee is the path of the function that word may name a parameter of.
	callee string
}

// trailingPath matches names joined by dots and simple subscripts, as in B[0].field.
var trailingPath = sync.OnceValue(func() *regexp.Regexp {
	const name = `[\pL_][\pL\pN_]*`
	return regexp.MustCompile(`(?:^|[^\pL\pN_.])(` + name + `(?:\.` + name + `|\[-?[\pL\pN_]+\])*)$`)
})

func pathEnding(text string) string {
	if match := trailingPath().FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func contextAfter(source string) cursorContext {
	brackets, inCode := openBrackets(source)
	before := strings.TrimRightFunc(source, isNameRune)
	at := cursorContext{inCode: inCode, word: source[len(before):]}
	if receiver, dotted := strings.CutSuffix(before, "."); dotted {
		at.afterDot, at.receiver = true, pathEnding(receiver)
	} else if len(brackets) > 0 {
		open := brackets[len(brackets)-1]
		before = strings.TrimRightFunc(before, unicode.IsSpace)
		if source[open] == '(' && (len(before) == open+1 || strings.HasSuffix(before, ",")) {
			at.callee = pathEnding(source[:open])
		}
	}
	return at
}

// openBrackets returns the offsets of the brackets that source leaves open, and
// whether it ends outside all strings and comments.
func openBrackets(source string) (offsets []int, inCode bool) {
	closer := "" // what ends the current string or comment
	for i := 0; i < len(source); i++ {
		switch c := source[i]; {
		case closer != "" && strings.HasPrefix(source[i:], closer):
			i, closer = i+len(closer)-1, ""
		case closer != "":
			if c == '\\' && closer != "\n" {
				i++
			}
		case c == '#':
			closer = "\n"
		case c == '"' || c == '\'':
			if closer = strings.Repeat(string(c), 3); !strings.HasPrefix(source[i:], closer) {
				closer = string(c)
			}
			i += len(closer) - 1
		case c == '(' || c == '[' || c == '{':
			offsets = append(offsets, i)
		case (c == ')' || c == ']' || c == '}') && len(offsets) > 0:
			offsets = offsets[:len(offsets)-1]
		}
	}
	return offsets, closer == ""
}
