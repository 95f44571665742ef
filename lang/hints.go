package lang

import (
	"cmp"
	"regexp"
	"strings"

	starlarkmath "go.starlark.net/lib/math"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/spelling"
)

// A habit is a mistake known by its message and the source line, in which
// caretMark stands at the error's column. Patterns are compiled only after an error.
type habit struct{ message, source, hint string }

const (
	caretMark     = "\x00"
	variableHint  = `make the variable of a polynomial ring with x = Poly(GF(2), "x")`
	generatorHint = `write F = GF(2, 8), then a = F.gen; for a polynomial ring, x = Poly(F, "x")`
)

// foreignNames maps names from Python, Sage, Magma and PARI/GP, folded by
// package spelling, to the names that gfsh has for them.
var foreignNames = map[string]string{
	"cardinality": "order", "size": "order", "multiplicativeorder": "order", "fforder": "order",
	"randomelement": "random", "generator": "gen", "multiplicativegenerator": "primitive_element",
	"minimalpolynomial": "minpoly", "characteristicpolynomial": "charpoly", "definingpolynomial": "modulus",
	"coefficients": "coeffs", "list": "coeffs", "eltseq": "coeffs", "parent": "field", "basering": "ring", "basefield": "base",
	"tointeger": "to_int", "integerrepresentation": "to_int", "frominteger": "from_int", "fetchint": "from_int",
	"factorization": "factor", "factorisation": "factor", "factorint": "factor", "determinant": "det",
	"nrows": "shape", "ncols": "shape", "polisirreducible": "is_irreducible", "polcyclo": "cyclotomic_poly",
	"cyclotomicpolynomial": "cyclotomic_poly", "conwaypolynomial": "conway_poly",
}

var habits = []habit{
	{`^got (import|from)\b`, ``, `there is no import: math and json are built in, and load("@std/standards.star", "nist_field") takes names from a file`},
	{`^got string literal`, `\b[fF]\x00["']`, `there are no f-strings: write "n = {}".format(n) or "n = %d" % n`},
	{`^got (string literal|identifier|int literal)`, `\bprint \x00`, `print is a function: write print(x)`},
	{`^got identifier`, `(^|[^\w.])\d+\x00`, `write the product with *, as in 2*x`},
	{`^unknown conversion %[\d.+#-]|^format spec features`, ``, `for a width or precision, write format(n, "5d") or format(t, ".2f")`},
	{`^got `, `^\s*(\x00>>>|sage\x00:) `, `leave out the prompt at the start of the line`},
	{`^got is\b`, ``, `there is no "is": write x == None`},
	{`^got (try|except|finally|raise)\b`, ``, `there are no exceptions: fail("message") stops the script`},
	{`^got class\b`, ``, `there are no classes: struct(a=1, b=2) makes a record`},
	{`^got (global|nonlocal)\b`, ``, `a function cannot assign outer variables: keep the state in a list or dict`},
	{`^got del\b`, ``, `there is no del: write d.pop(key)`},
	{`^got yield\b`, ``, `there are no generators: return a list`},
	{`^got for\b`, ``, `there are no generator expressions: write a list, as in sum([f(x) for x in xs])`},
	{`does not associate with`, `\w<\w+\x00?>\s*:?=`, generatorHint},
	{`does not associate with`, ``, `comparisons do not chain: write a < b and b < c`},
	{`^got |^not an identifier`, `:=`, `assign with =, as in F = GF(2, 8)`},
	{`^not an identifier`, `\.\x00<`, generatorHint},
	{`^unhandled index operation (field|ring)\[`, ``, variableHint},
	{`^got float literal`, `\d\.\x00\.\d`, `write range(1, 11) for the integers from 1 to 10`},
	{`^got identifier`, `\x00(eq|ne|lt|le|gt|ge|mod|div)\b`, `the operators are == != < <= > >= % and //`},
	{`^got `, `^\s*assert\s`, `there is no assert: write if not ok: fail("message")`},
	{`^got with\b|^undefined: open$`, ``, `write read_file(path) or write_file(path, text)`},
	{`unexpected input character '!'`, ``, `write F(3) for an element of F, and "not" for negation`},
	{`type field has no len`, ``, `write F.order for the number of elements`},
	{`^GF: n: got string`, ``, `name the generator with a keyword, as in GF(16, name="w")`},
	{`^(element|poly) has no \.(inverse|inv) |^unknown unary op: ~ element`, ``, `write 1 / x, or pow(f, -1, m) for a polynomial`},
	{`^list has no \.sort `, ``, `write xs = sorted(xs)`},
	{`^undefined: (map|filter)$`, ``, `write a list, as in [f(x) for x in xs if ok(x)]`},
	{`^undefined: isinstance$`, ``, `write type(x) == "int"`},
	{`^undefined: (Mod|Integers|Zmod|IntegerModRing)$`, ``, `write GF(7)(3) modulo a prime, or use % and pow(a, b, m)`},
	{`^got ',', want ':'|^got '}', want ':'`, `\{`, `there are no set literals: write set([1, 2])`},
	{`unexpected input character`, `\x00[‘’“”„]`, `this is a curly quote: write " or '`},
	{`unexpected input character`, `\x00[\x{a0}\x{202f}\x{2007}]`, `this is a no-break space: write an ordinary space`},
	{`unexpected input character`, `\x00[\p{Zs}\p{Cf}]`, `this is an invisible character: delete it or write an ordinary space`},
	{`unexpected input character`, `\x00[−–—]`, `this is a typographic dash: write -`},
	{`unexpected input character`, `\x00[²³¹⁰⁴-⁹]`, `write a power with **, as in x**2`},
	{`^invalid call of non-function`, `\.\w+\x00\(\)`, `this is an attribute, not a method: drop the (), as in F.gen`},
	{`^unknown binary op: .* \^ `, ``, `^ is XOR: write ** for a power`},
	{`^undefined: (true|false|none|null|nil)$`, ``, `write True, False or None`},
	{`^undefined: x$`, ``, variableHint},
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
	if name, ok := strings.CutPrefix(e.Message, "undefined: "); ok {
		e.Hint = cmp.Or(sameName("", name), e.Hint, s.nearName(name))
	} else if match := regexp.MustCompile(`^(\w+) has no \.(\w+) field`).FindStringSubmatch(e.Message); match != nil {
		e.Hint = cmp.Or(sameName(match[1], match[2]), e.Hint)
	}
}

func (s *Session) nearName(name string) string {
	if nearest := spelling.Nearest(name, s.Names()); nearest != "" {
		return "did you mean " + nearest + "?"
	}
	return ""
}

// sameName finds what gfsh calls a name that is wanted as a member of owner, or
// as a global when owner is empty. It may be a function in place of a method,
// or the other way about.
func sameName(owner, name string) string {
	wanted := spelling.Fold(name)
	wanted = spelling.Fold(cmp.Or(foreignNames[wanted], wanted))
	hint := ""
	for _, entry := range builtins.Manual() {
		switch {
		case spelling.Fold(entry.Name) != wanted:
		case entry.Type == owner && owner == "":
			return "did you mean " + entry.Name + "?"
		case entry.Type == owner:
			return "did you mean ." + entry.Name + "?"
		case entry.Type == "" && entry.Topic != "starlark":
			hint = "this is a function: write " + entry.Signature
		case owner == "" && hint == "":
			hint = "this belongs to a value: write x." + entry.Signature
		}
	}
	if _, ok := starlarkmath.Module.Members[name]; ok && owner == "" {
		if hint != "" {
			return hint + ", or math." + name + " for a float"
		}
		return "did you mean math." + name + "?"
	}
	return hint
}
