// Package polytext prints and parses the text of polynomials over any ring.
//
// Format writes one form, which PARI/GP, Sage and Magma all read. Parse reads
// that form and those that people paste from papers, LaTeX and other systems.
package polytext

import (
	"iter"
	"strconv"
	"strings"
)

// A Term is a printed nonzero coefficient and the power that it multiplies.
type Term struct {
	Coefficient string
	Exponent    int
}

// Format prints the sum of the terms, as in "x^3 + x^2 - 2*x - 1" or
// "(a + 1)*b^2 + a". No terms give "0".
func Format(variable string, descending iter.Seq[Term]) string {
	var text strings.Builder
	for term := range descending {
		coefficient, negative := term.Coefficient, false
		if term.Exponent > 0 && isSum(coefficient) {
			coefficient = "(" + coefficient + ")"
		} else {
			coefficient, negative = strings.CutPrefix(coefficient, "-")
		}
		switch first := text.Len() == 0; {
		case negative && first:
			text.WriteByte('-')
		case negative:
			text.WriteString(" - ")
		case !first:
			text.WriteString(" + ")
		}
		writeProduct(&text, coefficient, variable, term.Exponent)
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}

func writeProduct(text *strings.Builder, coefficient, variable string, exponent int) {
	if exponent == 0 {
		text.WriteString(coefficient)
		return
	}
	if coefficient != "1" {
		text.WriteString(coefficient)
		text.WriteByte('*')
	}
	text.WriteString(variable)
	if exponent > 1 {
		text.WriteByte('^')
		text.WriteString(strconv.Itoa(exponent))
	}
}

// isSum reports whether printed text adds or subtracts outside its brackets.
// "(a + 1)*b" is a product already, and needs no more of them.
func isSum(text string) bool {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '(':
			depth++
		case ')':
			depth--
		case '+', '-':
			if depth == 0 && i > 0 {
				return true
			}
		}
	}
	return false
}
