package lang

import (
	"regexp"
	"strings"

	"github.com/gfsh-lang/gfsh/internal/spelling"
)

// A habit is a mistake known by its message and the source line, in which
// caretMark stands at the error's column. Patterns are compiled only after an error.
type habit struct{ message, source, hint string }

const caretMark = "\x00"

var habits = []habit{
	{`^got (import|from)\b`, ``, `there is no import: math and json are built in, and load("@std/standards.star", "nist_field") takes names from a file`},
	{`^got string literal`, `\b[fF]\x00["']`, `there are no f-strings: write "n = {}".format(n) or "n = %d" % n`},
	{`^got (string literal|identifier|int literal)`, `\bprint \x00`, `print is a function: write print(x)`},
	{`^got identifier`, `(^|[^\w.])\d+\x00`, `write the product with *, as in 2*x`},
	{`^got is\b`, ``, `there is no "is": write x == None`},
	{`^got (try|except|finally|raise)\b`, ``, `there are no exceptions: fail("message") stops the script`},
	{`^got class\b`, ``, `there are no classes: struct(a=1, b=2) makes a record`},
	{`^got (global|nonlocal)\b`, ``, `a function cannot assign outer variables: keep the state in a list or dict`},
	{`^got del\b`, ``, `there is no del: write d.pop(key)`},
	{`^got yield\b`, ``, `there are no generators: return a list`},
	{`^got for\b`, ``, `there are no generator expressions: write a list, as in sum([f(x) for x in xs])`},
	{`does not associate with`, ``, `comparisons do not chain: write a < b and b < c`},
	{`^got |^not an identifier`, `:=`, `assign with =, as in F = GF(2, 8)`},
	{`^not an identifier`, `\.\x00<`, `write F = GF(2, 8), then a = F.gen`},
	{`^got ',', want ':'|^got '}', want ':'`, `\{`, `there are no set literals: write set([1, 2])`},
	{`unexpected input character`, `\x00[‘’“”„]`, `this is a curly quote: write " or '`},
	{`unexpected input character`, `\x00[\x{a0}\x{202f}\x{2007}]`, `this is a no-break space: write an ordinary space`},
	{`unexpected input character`, `\x00[\p{Zs}\p{Cf}]`, `this is an invisible character: delete it or write an ordinary space`},
	{`unexpected input character`, `\x00[−–—]`, `this is a typographic dash: write -`},
	{`unexpected input character`, `\x00[²³¹⁰⁴-⁹]`, `write a power with **, as in x**2`},
	{`^invalid call of non-function`, `\.\w+\x00\(\)`, `this is an attribute, not a method: drop the (), as in F.gen`},
	{`^unknown binary op: .* \^ `, ``, `^ is XOR: write ** for a power`},
	{`^undefined: (true|false|none|null|nil)$`, ``, `write True, False or None`},
	{`^undefined: x$`, ``, `make the variable of a polynomial ring with x = Poly(GF(2), "x")`},
	{`^undefined: (PolynomialRing|Pol)$`, ``, `write Poly(GF(2), "x^4 + x + 1")`},
	{`^undefined: (FiniteField|GaloisField|ffgen|ffinit)$`, ``, `write GF(2, 8)`},
}

// addHint sets the hint, moving any "did you mean" there from the message.
func (s *Session) addHint(e *Error) {
	if message, guess, ok := strings.Cut(e.Message, " (did you mean "); ok && strings.HasSuffix(guess, "?)") {
		e.Message = message
		if !strings.HasPrefix(guess, "$") {
			e.Hint = "did you mean " + strings.TrimSuffix(guess, ")")
		}
	}
	line := []rune(e.Source)
	column := min(max(e.Column-1, 0), len(line))
	marked := string(line[:column]) + caretMark + string(line[column:])
	for _, h := range habits {
		if regexp.MustCompile(h.message).MatchString(e.Message) && regexp.MustCompile(h.source).MatchString(marked) {
			e.Hint = h.hint
			return
		}
	}
	if name, ok := strings.CutPrefix(e.Message, "undefined: "); ok && e.Hint == "" {
		if nearest := spelling.Nearest(name, s.Names()); nearest != "" {
			e.Hint = "did you mean " + nearest + "?"
		}
	}
}
