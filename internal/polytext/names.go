package polytext

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// greekNames lists the letters from α on; the one for ς is LaTeX's.
var greekNames = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
	omicron pi rho varsigma sigma tau upsilon phi chi psi omega`)

func isGreekName(word string) bool {
	return slices.Contains(greekNames, strings.TrimPrefix(strings.ToLower(word), "var"))
}

// spelled gives α, \alpha and alpha one spelling.
func spelled(name string) string {
	if r, width := utf8.DecodeRuneInString(name); width == len(name) && 'α' <= r && r <= 'ω' {
		return greekNames[r-'α']
	}
	return strings.TrimPrefix(name, `\`)
}

// names tells the generators in a text from its one variable.
type names struct {
	known    []string // the generators, and the variable of residues
	variable token    // its first use
	raised   bool     // the variable has an exponent somewhere
	label    token    // the f of a leading "f ="
}

func (n *names) isKnown(name string) bool { return slices.Contains(n.known, name) }

// resolve returns the known name that name is a spelling of, or else its one spelling.
func (n *names) resolve(name string) string {
	if n.isKnown(name) {
		return name
	}
	name = spelled(name)
	for _, known := range n.known {
		if spelled(known) == name {
			return known
		}
	}
	return name
}

// length returns the length of the name that rest starts with.
func (n *names) length(rest string) int {
	// Looking no further than this keeps a long run of one-letter names linear.
	const longestProduct = 64
	inName := func(r rune) bool { return unicode.IsLetter(r) || isDigit(r) || r == '_' || '₀' <= r && r <= '₉' }
	for _, known := range n.known {
		if after, ok := strings.CutPrefix(rest, known); ok {
			if next, _ := utf8.DecodeRuneInString(after); !inName(next) {
				return len(known) + suffixLength(after)
			}
		}
	}
	if head := rest[:min(len(rest), longestProduct)]; n.isProduct(head[:span(head, inName)]) {
		_, width := utf8.DecodeRuneInString(rest)
		return width
	}
	// A raised letter, as in xⁿ, starts a name of its own and so is refused.
	_, length := utf8.DecodeRuneInString(rest)
	length += span(rest[length:], func(r rune) bool { return inName(r) && !unicode.Is(unicode.Lm, r) })
	if strings.HasPrefix(rest[length-1:], "_{") {
		length--
	}
	return length + suffixLength(rest[length:])
}

// isProduct reports whether word is one-letter names side by side: generators
// with at most one other letter, as in "ax", or Greek with Latin, as in "αx".
func (n *names) isProduct(word string) bool {
	var letters, others, greek int
	for _, r := range word {
		if !unicode.IsLetter(r) {
			return false
		}
		letters++
		if !n.isKnown(n.resolve(string(r))) {
			others++
		}
		if unicode.Is(unicode.Greek, r) {
			greek++
		}
	}
	return letters > 1 && !isGreekName(word) && (others <= 1 || 0 < greek && greek < letters)
}

// useVariable records that t, which names no generator, is the variable.
func (s *scanner) useVariable(t token) {
	n := &s.names
	if n.variable.text == "" {
		n.variable = t
	}
	if t.text == n.variable.text || n.resolve(t.text) == n.resolve(n.variable.text) {
		return
	}
	// Where generators exist, an unrelated name with digits is more likely one of them than a power.
	mayBePower := func(name token) bool {
		return stemOf(t.text) == stemOf(n.variable.text) || n.isKnown(stemOf(name.text)) || len(n.known) == 0
	}
	if mayBePower(t) {
		s.checkLostCaret(t)
	}
	if !n.raised && mayBePower(n.variable) {
		s.checkLostCaret(n.variable)
	}
	hint := ""
	if len(n.known) > 0 {
		// Guessing which name is a generator could be silently wrong: its modulus may differ too.
		hint = " (generators: " + strings.Join(n.known, ", ") + "); if one of the two is a generator, make the field with that name= and its modulus="
	}
	s.failAt(t, "unexpected name %s: the variable is already %s%s", abridged(t.text), abridged(n.variable.text), hint)
}

func stemOf(name string) string { return strings.TrimRightFunc(name, isDigit) }

// checkLostCaret refuses a name like x4, which is how x⁴ comes out of a PDF file.
func (s *scanner) checkLostCaret(t token) {
	stem := stemOf(t.text)
	if stem == t.text || strings.HasSuffix(stem, "_") || strings.HasSuffix(stem, ".") || s.names.isKnown(t.text) {
		return
	}
	s.failAt(t, "%s is ambiguous: write %s for a power", abridged(t.text), abridged(stem+"^"+t.text[len(stem):]))
}

// checkNames refuses what shows only once the whole text is read.
func (s *scanner) checkNames(modulusDegree int) {
	n := &s.names
	// Sage calls the generator of a field of degree 4 z4.
	if !n.raised && (modulusDegree == 0 || n.variable.text != "z"+strconv.Itoa(modulusDegree)) {
		s.checkLostCaret(n.variable)
	}
	if label := n.resolve(n.label.text); label != "" && (n.isKnown(label) || label == n.resolve(n.variable.text)) {
		s.failAt(n.label, "expected a polynomial, not an equation in %s", abridged(n.label.text))
	}
}
