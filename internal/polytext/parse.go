package polytext

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gfsh-lang/gfsh/internal/work"
)

var (
	// A label such as "p(t) =", "f :=" or PARI/GP's "%1 =".
	label = pattern(`^(?:%[0-9]+|(\pL[\pL0-9_]*)(?:\((\pL+)\))?)\s*:?=`)
	// The groups of a digit string may be set apart, as standards print them.
	digitString = pattern(`^0(?:[xX][[:xdigit:]][[:xdigit:]_\s]*|[bB][01][01_\s]*)$`)
	numeral     = pattern(`^[-−({\[\s]*([0-9]+)[)}\]\s]*$`)
	lonelyGroup = pattern(`^\s*[0-9]+\s*[)}\]]`)
)

// Parse reads text into a domain. It fails through m, with the cause and its
// position in characters from 1.
//
// Text is a sum of products of powers. A product sign may be left out before a
// name or a bracket. An exponent is an integer, in superscript if wished, or an
// integer expression in brackets. Mod(c, m) is c when m is zero in the domain.
// A name is a generator or else the one variable. Mathematics delimiters, a
// label such as "f(x) =" and closing punctuation are passed over.
func Parse[C any](m *work.Meter, domain Domain[C], text string) Sum[C] {
	s := &scanner{m: m, text: text, nesting: m.Limits().Nesting}
	s.names.known = slices.Sorted(maps.Keys(domain.Generators))
	if domain.Variable != "" {
		s.names.known = append(s.names.known, domain.Variable)
	}
	if s.unwrap(); s.offset == len(s.text) {
		work.Failf("the text is empty")
	}
	sum, err := work.Run(m.Context(), func(*work.Meter) Sum[C] { return parser[C]{s, algebra[C]{domain, m}}.whole() })
	if err != nil && !errors.Is(err, m.Context().Err()) {
		err = fmt.Errorf("character %d of %q: %w", utf8.RuneCountInString(text[:s.blamed])+1, abridged(text), err)
	}
	return work.Must(sum, err)
}

// unwrap narrows the scanner to the expression, without what surrounds it.
func (s *scanner) unwrap() {
	s.trim()
	for _, pair := range [][2]string{{"$$", "$$"}, {"$", "$"}, {`\(`, `\)`}, {`\[`, `\]`}} {
		inner, opened := strings.CutPrefix(s.text[s.offset:], pair[0])
		if opened && strings.HasSuffix(inner, pair[1]) {
			s.text, s.offset = s.text[:len(s.text)-len(pair[1])], s.offset+len(pair[0])
			s.trim()
		}
	}
	if match := label().FindStringSubmatch(s.text[s.offset:]); match != nil {
		s.names.label = token{text: match[1], offset: s.offset}
		s.names.variable = token{text: match[2], offset: s.offset}
		s.offset += len(match[0])
		s.trim()
	}
}

// trim drops outer spaces and one closing punctuation mark.
func (s *scanner) trim() {
	s.offset += span(s.text[s.offset:], unicode.IsSpace)
	body := strings.TrimRightFunc(s.text[s.offset:], unicode.IsSpace)
	if body != "" && strings.ContainsAny(body[len(body)-1:], ";,.") && !strings.HasSuffix(body, "..") {
		body = strings.TrimRightFunc(body[:len(body)-1], unicode.IsSpace)
	}
	s.text = s.text[:s.offset+len(body)]
}

// expect takes a token of the wanted kind, which the message calls what.
func (s *scanner) expect(wanted kind, what string) token {
	if s.token.kind != wanted {
		s.unexpected(what)
	}
	return s.take()
}

func (s *scanner) unexpected(what string) {
	if s.token.kind == end {
		s.failAt(s.token, "expected %s, but the text ends", what)
	}
	s.failAt(s.token, "expected %s, not %q", what, abridged(s.token.text))
}

// bracketed reads an opening bracket, then whatever inside does, then the matching bracket.
func (s *scanner) bracketed(inside func()) {
	opener := s.expect(opening, "an opening bracket")
	s.depth++
	s.blamed = opener.offset
	work.Within("bracket nesting", s.depth, s.nesting)
	inside()
	s.depth--
	if closer := ")]}"[strings.Index("([{", opener.text):][:1]; s.token.text != closer {
		s.unexpected(`"` + closer + `"`)
	}
	s.take()
}

// A parser evaluates text as it descends through it.
type parser[C any] struct {
	*scanner
	algebra algebra[C]
}

func (p parser[C]) whole() Sum[C] {
	body := p.text[p.offset:]
	if _, taken := p.algebra.Generators[p.names.resolve(p.names.variable.text)]; taken {
		p.failAt(p.names.variable, "%s is a generator, so it cannot be the variable", p.names.variable.text)
	}
	p.blamed = p.offset
	if digitString().MatchString(body) {
		if p.algebra.Digits == nil {
			work.Failf("a string of digits is ambiguous here: write out the terms")
		}
		return p.algebra.Digits(prefixedNumber(p.m, body))
	}
	if match := numeral().FindStringSubmatch(body); match != nil && p.algebra.CheckNumeral != nil {
		p.algebra.CheckNumeral(decimal(p.m, match[1]))
	}
	p.take()
	sum := p.sum()
	p.expect(end, "an operator or the end")
	p.checkNames(p.algebra.ModulusDegree)
	return sum
}

func (p parser[C]) sum() Sum[C] {
	if p.token.kind == plus {
		p.take()
	}
	first := p.product()
	if p.token.kind != plus && p.token.kind != minus {
		return first
	}
	all := total[C]{algebra: p.algebra, places: map[int]int{}}
	all.add(first)
	for p.token.kind == plus || p.token.kind == minus {
		sign := p.take()
		// Some typesetters repeat the sign at which a line breaks.
		if sign.kind == minus && p.token.kind == minus && p.token.newLine {
			p.failAt(p.token, "a minus on both sides of a line break is ambiguous: keep one, or add brackets")
		}
		term := p.product()
		if p.blamed = sign.offset; sign.kind == minus {
			term = p.algebra.negative(term)
		}
		all.add(term)
	}
	return all.sum()
}

func (p parser[C]) product() Sum[C] {
	product, divided := p.signedPower(), false
	for {
		operator := p.token
		switch operator.kind {
		case times, slash:
			p.take()
		case number, name, opening, fraction:
			p.checkImplicitProduct(divided)
		default:
			return product
		}
		factor := p.signedPower()
		p.blamed = operator.offset
		if divided = operator.kind == slash; divided {
			product = p.algebra.quotient(product, factor)
		} else {
			product = p.algebra.product(product, factor)
		}
	}
}

// checkImplicitProduct refuses a factor without a sign before it, where a lost
// operator is as likely as a product.
func (s *scanner) checkImplicitProduct(afterDivisor bool) {
	switch t := s.token; {
	case t.kind == number || t.kind == opening && lonelyGroup().MatchString(s.text[s.offset:]):
		s.failAt(t, "expected an operator such as ^, * or + before the number")
	case t.newLine:
		s.failAt(t, "expected an operator between the lines")
	case afterDivisor:
		s.failAt(t, "a product after / is ambiguous: add brackets or *")
	}
}

func (p parser[C]) signedPower() Sum[C] {
	if p.token.kind == minus {
		p.take()
		return p.algebra.negative(p.power())
	}
	return p.power()
}

func (p parser[C]) power() Sum[C] {
	first := p.token
	base := p.atom()
	operator := p.token
	if operator.kind != caret && operator.kind != superscript {
		return base
	}
	p.names.raised = p.names.raised || first.text == p.names.variable.text
	exponent := p.exponent()
	if p.token.kind == caret || p.token.kind == superscript {
		p.failAt(p.token, "a power of a power is ambiguous: add brackets")
	}
	p.blamed = operator.offset
	return p.algebra.power(base, exponent)
}

// exponent reads a superscript, or a caret and what it raises.
func (s *scanner) exponent() *big.Int {
	var (
		e        *big.Int
		negative bool
	)
	if operator := s.take(); operator.kind == superscript {
		var digits string
		digits, negative = strings.CutPrefix(fromSuperscript.Replace(operator.text), "-")
		if digits == "" || strings.Contains(digits, "-") {
			s.failAt(operator, "expected an integer exponent, not %q", abridged(operator.text))
		}
		e = decimal(s.m, digits)
	} else {
		if negative = s.token.kind == minus; negative {
			s.take()
		}
		e = s.integer()
	}
	if negative {
		return new(big.Int).Neg(e)
	}
	return e
}

// integer reads a number, or an integer expression in brackets.
func (s *scanner) integer() *big.Int {
	if s.token.kind != opening {
		return s.number("an integer exponent")
	}
	integers := algebra[*big.Int]{Domain[*big.Int]{Ring: Integers{s.m}}, s.m}
	if value := (parser[*big.Int]{s, integers}).group(); len(value) > 0 {
		return value[0].Coefficient
	}
	return new(big.Int)
}

func (s *scanner) number(what string) *big.Int {
	t := s.expect(number, what)
	s.blamed = t.offset
	return decimal(s.m, t.text)
}

func (p parser[C]) group() (sum Sum[C]) {
	p.bracketed(func() { sum = p.sum() })
	return sum
}

func (p parser[C]) atom() Sum[C] {
	switch p.token.kind {
	case opening:
		return p.group()
	case name:
		return p.named(p.take())
	case fraction:
		command := p.take()
		numerator, denominator := p.group(), p.group()
		p.blamed = command.offset
		return p.algebra.quotient(numerator, denominator)
	}
	return p.algebra.constant(p.algebra.Ring.Integer(p.number("a term")))
}

func (p parser[C]) named(t token) Sum[C] {
	a := p.algebra
	if generator, ok := a.Generators[p.names.resolve(t.text)]; ok {
		return a.constant(generator)
	}
	if t.text == "Mod" && p.token.text == "(" {
		return p.residueClass()
	}
	if a.Product == nil {
		p.failAt(t, "expected a number, not the name %s", abridged(t.text))
	}
	p.useVariable(t)
	one := big.NewInt(1)
	variable := Sum[C]{{a.Ring.Integer(one), 1}}
	if a.ModulusDegree == 1 {
		return a.Power(variable, one)
	}
	return variable
}

// residueClass reads the brackets of PARI/GP's Mod(value, modulus).
func (p parser[C]) residueClass() (value Sum[C]) {
	p.bracketed(func() {
		value = p.sum()
		p.expect(comma, `","`)
		first := p.token
		if modulus := p.sum(); len(modulus) > 0 || first.text == "0" {
			written := strings.TrimSpace(p.text[first.offset:p.token.offset])
			p.failAt(first, "the modulus %s of Mod does not fit the ring", abridged(written))
		}
	})
	return value
}
