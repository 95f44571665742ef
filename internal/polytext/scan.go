package polytext

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/gfsh-lang/gfsh/internal/work"
)

type kind int

const (
	end kind = iota
	space
	number
	name
	superscript
	plus
	minus
	times
	slash
	caret
	opening
	closing
	comma
	fraction
	ellipsis
)

type token struct {
	kind    kind
	text    string
	offset  int  // in bytes from the start of the text
	newLine bool // a line break comes before it
}

// symbols holds the signs of one character and the LaTeX commands.
var symbols = func() map[string]kind {
	table := map[string]kind{`\ `: space}
	for meaning, spellings := range map[kind]string{
		space: `& ~ \, \; \: \! \\ \quad \qquad \left \right \big \bigl \bigr \Big \Bigl \Bigr ` +
			`\mathrm \mathit \mathbf \displaystyle \textstyle ` + "\u200b \u2060 \ufeff",
		plus:     `+ ＋ ⊕ \oplus`,
		minus:    `- − – — ‐ ‑ ‒ －`,
		times:    `* · ⋅ ∙ • × ∗ \cdot \times \ast ` + "\u2062",
		slash:    `/ ÷ ∕ ⁄ \div`,
		caret:    `^ ˆ`,
		opening:  `( [ {`,
		closing:  `) ] }`,
		comma:    `,`,
		fraction: `\frac \dfrac \tfrac`,
		ellipsis: `… ⋯ \dots \ldots \cdots`,
	} {
		for spelling := range strings.FieldsSeq(spellings) {
			table[spelling] = meaning
		}
	}
	return table
}()

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"

var (
	fromSuperscript = strings.NewReplacer(
		"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "⁻", "-")
	// Magma breaks a long number with a backslash at the end of the line.
	continuation = pattern(`^\\\r?\n`)
	// What may follow the letters of a name: a subscript, or Magma's ".1".
	nameSuffix   = pattern(`^(_\{\w+\}|_\w|\.1\b)`)
	radixPrefix  = pattern(`^0([xX][[:xdigit:]]|[bB][01])`)
	decimalPoint = pattern(`^\.[0-9]`)
)

// A scanner cuts text into tokens, one ahead of the parser.
type scanner struct {
	m       *work.Meter
	text    string
	offset  int // of the first byte after token
	token   token
	blamed  int // the offset that a failure is reported at
	depth   int
	nesting int
	names   names
}

// failAt gives up, blaming the text at t.
func (s *scanner) failAt(t token, format string, args ...any) {
	s.blamed = t.offset
	work.Failf(format, args...)
}

// take returns the current token and moves to the next.
func (s *scanner) take() token {
	taken, newLine := s.token, false
	for {
		s.m.Tick(100)
		s.blamed = s.offset
		meaning, length := s.classify(s.text[s.offset:])
		s.token = token{meaning, s.text[s.offset : s.offset+length], s.offset, newLine}
		s.offset += length
		if meaning != space {
			return taken
		}
		newLine = newLine || s.token.text == "\n"
	}
}

// classify returns the kind and length of the token that rest starts with.
func (s *scanner) classify(rest string) (kind, int) {
	first, width := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return end, 0
	case unicode.IsSpace(first):
		return space, width
	case isDigit(first):
		return number, numberLength(rest)
	case strings.HasPrefix(rest, "**"):
		return caret, 2
	case strings.HasPrefix(rest, "$.1"):
		return name, 1 + suffixLength(rest[1:])
	case first == '\\':
		return command(rest)
	case first == '.':
		return dot(rest)
	}
	if meaning, ok := symbols[rest[:width]]; ok && !s.names.isKnown(rest[:width]) {
		return checked(meaning), width
	}
	if length := len(rest) - len(strings.TrimLeft(rest, superscripts)); length > 0 {
		return superscript, length
	}
	if !unicode.IsLetter(first) {
		work.Failf("unexpected character %q", rest[:width])
	}
	return name, s.names.length(rest)
}

func checked(meaning kind) kind {
	if meaning == ellipsis {
		work.Failf("the terms that an ellipsis stands for must be written out")
	}
	return meaning
}

// dot reads a full stop as a product sign, unless it could be something else.
func dot(rest string) (kind, int) {
	if strings.HasPrefix(rest, "..") {
		return checked(ellipsis), 2
	}
	if decimalPoint().MatchString(rest) {
		work.Failf("unexpected decimal point: numbers must be integers")
	}
	return times, 1
}

func command(rest string) (kind, int) {
	if match := continuation().FindString(rest); match != "" {
		return space, len(match)
	}
	length := 1 + span(rest[1:], isLatin)
	if length == 1 {
		_, width := utf8.DecodeRuneInString(rest[1:])
		length += width
	}
	if meaning, ok := symbols[rest[:length]]; ok {
		return checked(meaning), length
	}
	if !isGreekName(rest[1:length]) {
		work.Failf("unknown LaTeX command %s", abridged(rest[:length]))
	}
	return name, length + suffixLength(rest[length:])
}

func numberLength(rest string) int {
	if rest[0] == '0' && radixPrefix().MatchString(rest) {
		work.Failf("a 0x or 0b number must be the whole text, with only digits of its base")
	}
	length := span(rest, isDigit)
	for strings.HasPrefix(rest[length:], `\`) {
		gap := len(continuation().FindString(rest[length:]))
		more := span(rest[length+gap:], isDigit)
		if more == 0 {
			break
		}
		length += gap + more
	}
	return length
}

func suffixLength(rest string) int {
	if rest == "" || rest[0] != '_' && rest[0] != '.' {
		return 0
	}
	return len(nameSuffix().FindString(rest))
}

// span returns the length in bytes of the first run of characters that belong.
func span(text string, belongs func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, belongs))
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
func isLatin(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// abridged keeps a message short when it quotes the text.
func abridged(text string) string {
	const most = 40
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "..."
}

// pattern compiles on first use, so that programs that parse nothing start sooner.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
