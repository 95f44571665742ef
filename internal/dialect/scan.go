package dialect

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

// A place is a line and a column, counted in runes from 1 as Starlark does.
type place struct{ line, column int32 }

func placeOf(pos syntax.Position) place { return place{pos.Line, pos.Col} }

func (p place) after(text string) place {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p, text = place{p.line + int32(strings.Count(text, "\n")), 1}, text[last+1:]
	}
	p.column += int32(utf8.RuneCountInString(text))
	return p
}

type tokenKind int

const (
	operatorToken tokenKind = iota // or any other punctuation
	wordToken
	numberToken
	stringToken
	unclosedToken // a string that the text ends in
	newlineToken
	blankToken // spaces and continuations
	commentToken
)

type token struct {
	kind       tokenKind
	text       string
	offset     int
	start, end place
}

// tokens splits any text, valid or not, into tokens that cover it.
func tokens(text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		at := place{1, 1}
		for offset := 0; offset < len(text); {
			kind, size := nextToken(text[offset:])
			t := token{kind: kind, text: text[offset : offset+size], offset: offset, start: at}
			t.end = at.after(t.text)
			if !yield(t) {
				return
			}
			at, offset = t.end, offset+size
		}
	}
}

const decimalDigits = "0123456789"

func nextToken(text string) (kind tokenKind, size int) {
	for _, prefix := range [...]string{"", "r", "b", "rb"} {
		if rest, ok := strings.CutPrefix(text, prefix); ok && rest != "" && (rest[0] == '"' || rest[0] == '\'') {
			kind, size = stringSize(rest)
			return kind, len(prefix) + size
		}
	}
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case first == '\n':
		return newlineToken, 1
	case first == ' ' || first == '\t':
		return blankToken, span(text, " \t")
	case strings.HasPrefix(text, "\\\n"):
		return blankToken, 2
	case first == '#':
		comment, _, _ := strings.Cut(text, "\n")
		return commentToken, len(comment)
	case isDigit(first) || first == '.' && len(text) > 1 && isDigit(rune(text[1])):
		return numberToken, numberSize(text)
	case isWordRune(first):
		return wordToken, len(text) - len(strings.TrimLeftFunc(text, isWordRune))
	}
	if len(text) > 1 && text[1] == text[0] && strings.ContainsRune("*/<>", first) {
		size++
	}
	if len(text) > size && text[size] == '=' && strings.ContainsRune("*/<>=!+-%&|^", first) {
		size++
	}
	return operatorToken, size
}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isWordRune(r rune) bool { return r == '_' || isDigit(r) || unicode.IsLetter(r) }

// span counts the leading bytes of text that are in set.
func span(text, set string) int { return len(text) - len(strings.TrimLeft(text, set)) }

func stringSize(text string) (tokenKind, int) {
	quote := text[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text, triple) {
		quote = triple
	}
	for i := len(quote); i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case strings.HasPrefix(text[i:], quote):
			return stringToken, i + len(quote)
		case text[i] == '\n' && len(quote) == 1:
			return stringToken, i // the parser reports it
		}
	}
	return unclosedToken, len(text)
}

func numberSize(text string) int {
	if len(text) > 1 && text[0] == '0' {
		switch text[1] {
		case 'b', 'B':
			return 2 + span(text[2:], "01")
		case 'o', 'O':
			return 2 + span(text[2:], "01234567")
		case 'x', 'X':
			return 2 + span(text[2:], decimalDigits+"abcdefABCDEF")
		}
	}
	size := span(text, decimalDigits)
	if strings.HasPrefix(text[size:], ".") {
		size += 1 + span(text[size+1:], decimalDigits)
	}
	if span(text[size:], "eE") > 0 {
		size += 1 + min(span(text[size+1:], "+-"), 1)
		size += span(text[size:], decimalDigits)
	}
	return size
}

// endsOperand reports whether a ** after t is a power, not the start of **kwargs.
func (t token) endsOperand() bool {
	switch t.text {
	case ")", "]", "}":
		return true
	case "lambda", "and", "or", "not", "in", "if", "elif", "else", "for", "while", "return":
		return false
	}
	return t.kind == wordToken || t.kind == numberToken || t.kind == stringToken
}

// masked is source text that Starlark can parse, with notes on what was swapped.
type masked struct {
	text     []byte
	powers   map[place]bool
	integers map[place]*big.Int
	end      place
	open     bool // the text ends inside brackets, a string or a continuation
}

func mask(name, text string, nesting int) (*masked, error) {
	m := &masked{text: []byte(text), powers: map[place]bool{}, integers: map[place]*big.Int{}, end: place{1, 1}}
	depth, afterOperand := 0, false
	for t := range tokens(text) {
		switch t.text {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		case "**", "**=":
			if afterOperand {
				copy(m.text[t.offset:], "//")
				m.powers[t.start] = true
			}
		}
		if t.kind == numberToken {
			m.maskInteger(t)
		}
		if err := t.fault(depth, nesting); err != nil {
			return nil, &Error{Pos: syntax.MakePosition(&name, t.start.line, t.start.column), Err: err}
		}
		if t.kind != blankToken && t.kind != commentToken && (t.kind != newlineToken || depth == 0) {
			afterOperand = t.endsOperand()
		}
		m.end, m.open = t.end, depth > 0 || t.kind == unclosedToken || t.text == "\\\n"
	}
	return m, nil
}

// fault reports what Starlark would let through or explain badly.
func (t token) fault(depth, nesting int) error {
	switch {
	case depth > nesting:
		return fmt.Errorf("nesting is over the %w of %d", task.ErrLimit, nesting)
	case strings.Contains(t.text, "\x00"): // Starlark would silently stop reading here
		return errors.New("the text has a zero byte: is this a binary file?")
	case t.kind != commentToken && !utf8.ValidString(t.text):
		return errors.New("the text is not UTF-8, perhaps a legacy code page such as Windows-1252: save it as UTF-8")
	}
	return nil
}

// maskInteger swaps a binary or octal literal beyond 64 bits for zeros.
func (m *masked) maskInteger(t token) {
	const shortest = len("0o") + 64/3
	if len(t.text) < shortest || !strings.Contains("bBoO", t.text[1:2]) {
		return
	}
	if n, ok := new(big.Int).SetString(t.text, 0); ok && !n.IsInt64() {
		m.integers[t.start] = n
		copy(m.text[t.offset+2:], strings.Repeat("0", len(t.text)-2))
	}
}
