// Package latex writes text and printed polynomials as LaTeX source.
package latex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Escape returns source that typesets as the text itself, in text mode and on one line.
func Escape(text string) string {
	var source strings.Builder
	var previous rune
	for _, r := range text {
		switch {
		case strings.ContainsRune("#$%&_{}", r):
			source.WriteString(`\` + string(r))
		case strings.ContainsRune("[]*", r): // after \\ these would be its options
			source.WriteString("{" + string(r) + "}")
		case command(r) != "":
			source.WriteString(`\` + command(r) + "{}")
		case unicode.IsControl(r):
			source.WriteByte(' ')
		case r == previous && strings.ContainsRune("-',", r): // would join into a dash or a quotation mark
			source.WriteString("{}" + string(r))
		default:
			source.WriteRune(r)
		}
		previous = r
	}
	return source.String()
}

func command(r rune) string {
	switch r {
	case '\\':
		return "textbackslash"
	case '^':
		return "textasciicircum"
	case '~':
		return "textasciitilde"
	case '`':
		return "textasciigrave"
	case '<':
		return "textless"
	case '>':
		return "textgreater"
	case '|':
		return "textbar"
	}
	return ""
}

// Formula converts a printed polynomial or element, such as "(a + 1)*x^12 + 2", to math mode.
func Formula(printed string) string {
	var source strings.Builder
	for printed != "" {
		var token string
		switch first := printed[0]; {
		case first == '*':
			token, printed = " ", printed[1:]
		case first == '^':
			rest := strings.TrimLeft(printed[1:], digits)
			token, printed = "^{"+printed[1:len(printed)-len(rest)]+"}", rest
		case strings.IndexByte(digits+operators, first) >= 0:
			token, printed = printed[:1], printed[1:]
		default:
			end := strings.IndexAny(printed, operators)
			if end < 0 {
				end = len(printed)
			}
			token, printed = symbol(printed[:end]), printed[end:]
		}
		source.WriteString(token)
	}
	return source.String()
}

const (
	digits    = "0123456789"
	operators = "+-*^() "
)

// greek lists the letters from α on. Omicron has no command.
var greek = []string{
	"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
	"xi", "o", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
}

// symbol typesets the name of a variable. Digits at its end become a subscript.
func symbol(name string) string {
	stem := strings.TrimRight(name, digits)
	subscript := name[len(stem):]
	if subscript != "" {
		stem, subscript = strings.TrimSuffix(stem, "_"), "_{"+subscript+"}"
	}
	if letters := []rune(stem); len(letters) == 1 && 'α' <= letters[0] && letters[0] <= 'ω' {
		stem = greek[letters[0]-'α']
	}
	switch {
	case len(stem) == 1 && stem != "_":
	case slices.Contains(greek, stem):
		stem = `\` + stem
	default:
		stem = `\textit{` + Escape(stem) + "}"
	}
	return stem + subscript
}

// Number converts a printed integer or float, such as "1.5e-09", to math mode.
func Number(printed string) string {
	switch printed {
	case "+inf":
		return `\infty`
	case "-inf":
		return `-\infty`
	case "nan":
		return `\mathrm{NaN}`
	}
	mantissa, power, _ := strings.Cut(printed, "e")
	if exponent, err := strconv.Atoi(power); err == nil {
		return mantissa + ` \times 10^{` + strconv.Itoa(exponent) + "}"
	}
	return printed
}
