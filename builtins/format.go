package builtins

import (
	"cmp"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
)

func init() {
	define("output",
		function(`format(value, spec="")`,
			"The text of a value, laid out as Python does by [[fill]align][sign][#][0][width][,][.precision][type]. "+
				"The types are b, o, d, x and X for integers, e, f, g and % for numbers, and s. "+
				"Of an element or poly, b, o, d, x and X write to_int(). Other values are laid out as their text.",
			`[format(283, "#06x"), format(2 / 3, ".2f"), format(10**6, ">12,")]`, `["0x011b", "0.67", "   1,000,000"]`,
			func(c *call) starlark.Value { return starlark.String(c.format(c.value("value"), c.string("spec"))) }),
	)
}

// A layout is a parsed format specification.
type layout struct {
	fill, align, sign, separator, kind string
	alternate, zero                    bool
	width, precision                   int // precision is -1 if absent
}

var layoutPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)^(?:(.)?([<>^=]))?([-+ ])?(#)?(0)?(\d*)([,_])?(?:\.(\d+))?([bodxXeEfFgG%s])?$`)
})

func (c *call) parseLayout(spec string) layout {
	parts := layoutPattern().FindStringSubmatch(spec)
	if parts == nil {
		work.Failf("invalid spec %q: want [[fill]align][sign][#][0][width][,][.precision][type]", spec)
	}
	size := func(digits string, absent int) int {
		n, ok := new(big.Int).SetString(digits, 10)
		if !ok {
			return absent
		}
		c.meter.CheckBytes(work.Size(n), utf8.UTFMax)
		return work.Size(n)
	}
	l := layout{
		fill: parts[1], align: parts[2], sign: parts[3], alternate: parts[4] != "", zero: parts[5] != "",
		width: size(parts[6], 0), separator: parts[7], precision: size(parts[8], -1), kind: parts[9],
	}
	if l.zero {
		l.fill = cmp.Or(l.fill, "0")
	}
	return l
}

// format lays out v as Python's format does.
func (c *call) format(v starlark.Value, spec string) string {
	l := c.parseLayout(spec)
	v = c.digitsFor(l, v)
	n, isInt := v.(starlark.Int)
	x, isNumber := starlark.AsFloat(v)
	switch {
	case isInt && strings.Contains("bodxX", l.kind) && l.precision < 0:
		return plainText(c.promptly(func(*call) starlark.Value { return starlark.String(l.integer(n.BigInt())) }, n))
	case isInt && l.kind != "" && strings.Contains("eEfFgG%", l.kind):
		if math.IsInf(x, 0) {
			work.Failf("int too large to convert to float")
		}
		return l.float(x)
	case isNumber && !isInt && strings.Contains("eEfFgG%", l.kind):
		return l.float(x)
	case isNumber || !strings.Contains("s", l.kind) || l.sign != "" || l.separator != "" || l.alternate || l.align == "=":
		work.Failf("spec %q does not apply to a value of type %s", spec, v.Type())
	}
	text := c.text(v)
	if l.precision >= 0 && utf8.RuneCountInString(text) > l.precision {
		text = string([]rune(text)[:l.precision])
	}
	return l.pad("", text, "<")
}

// digitsFor returns the integer that l writes for an element or polynomial, or else v.
// An element of a prime field is a number unless l asks for text.
func (c *call) digitsFor(l layout, v starlark.Value) starlark.Value {
	asDigits := l.kind != "" && strings.Contains("bodxX", l.kind)
	switch v := v.(type) {
	case *element:
		if asDigits || l.kind == "" && v.raw().Field().AbsoluteDegree() == 1 {
			return bigInt(v.raw().Int())
		}
	case *poly:
		if asDigits {
			return returned(v.overField("a poly written as digits").Int(c.ctx))
		}
	default:
		return v
	}
	if l.zero {
		work.Failf("zeros would change the text of this %s: add the type b, d or x for its digits", v.Type())
	}
	return v
}

// text returns str(v).
func (c *call) text(v starlark.Value) string {
	if s, ok := v.(starlark.String); ok {
		return string(s)
	}
	return c.ready(v).String()
}

func (l layout) integer(n *big.Int) string {
	base, group, prefix := 10, 3, ""
	if other, ok := map[string]int{"b": 2, "o": 8, "x": 16, "X": 16}[l.kind]; ok {
		if l.separator == "," {
			work.Failf("digits of type %s are grouped with _, not with a comma", l.kind)
		}
		if base, group = other, 4; l.alternate {
			prefix = "0" + l.kind
		}
	}
	digits := new(big.Int).Abs(n).Text(base)
	if l.kind == "X" {
		digits = strings.ToUpper(digits)
	}
	return l.number(n.Sign() < 0, prefix, digits, "", group)
}

func (l layout) float(x float64) string {
	percent := ""
	if l.kind == "%" {
		x, percent = x*100, "%"
	}
	text := l.magnitude(math.Abs(x))
	if l.kind != strings.ToLower(l.kind) {
		text = strings.ToUpper(text)
	}
	rest := strings.TrimLeft(text, "0123456789")
	return l.number(math.Signbit(x) && !math.IsNaN(x), "", text[:len(text)-len(rest)], rest+percent, 3)
}

func (l layout) magnitude(x float64) string {
	precision := l.precision
	if precision < 0 && l.kind != "" {
		precision = 6
	}
	var text string
	switch kind := strings.ToLower(l.kind); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 0):
		return "inf"
	case kind == "e":
		text = strconv.FormatFloat(x, 'e', precision, 64)
	case kind == "f" || kind == "%":
		text = strconv.FormatFloat(x, 'f', precision, 64)
	default:
		text = l.general(x, precision)
	}
	if mantissa, _, _ := strings.Cut(text, "e"); l.alternate && !strings.Contains(mantissa, ".") {
		text = mantissa + "." + text[len(mantissa):]
	}
	return text
}

// general writes x with that many significant digits, or as few as identify it if that is -1.
func (l layout) general(x float64, digits int) string {
	fixedBelow, decimals := 16, -1
	if digits >= 0 {
		fixedBelow, decimals = max(digits, 1), max(digits, 1)-1
		if l.kind == "" {
			fixedBelow-- // leaves room for the ".0"
		}
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', decimals, 64), "e")
	exponent, _ := strconv.Atoi(power)
	suffix := "e" + power
	if -4 <= exponent && exponent < fixedBelow {
		if decimals >= 0 {
			decimals -= exponent
		}
		mantissa, suffix = strconv.FormatFloat(x, 'f', decimals, 64), ""
	}
	if !l.alternate && strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	if l.kind == "" && suffix == "" && !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	return mantissa + suffix
}

// number joins the parts of a number, grouping its whole digits.
func (l layout) number(negative bool, prefix, digits, rest string, group int) string {
	if negative {
		prefix = "-" + prefix
	} else if l.sign != "-" {
		prefix = l.sign + prefix
	}
	align := ">"
	if l.zero {
		align = "="
	}
	if l.separator != "" && digits != "" {
		if l.fill == "0" && cmp.Or(l.align, align) == "=" { // leading zeros are grouped too
			room := l.width - len(prefix) - len(rest)
			digits = strings.Repeat("0", max(room-(room-1)/(group+1)-len(digits), 0)) + digits
		}
		var grouped strings.Builder
		for i := range len(digits) {
			if i > 0 && (len(digits)-i)%group == 0 {
				grouped.WriteString(l.separator)
			}
			grouped.WriteByte(digits[i])
		}
		digits = grouped.String()
	}
	return l.pad(prefix, digits+rest, align)
}

func (l layout) pad(prefix, text, defaultAlign string) string {
	gap := max(l.width-len(prefix)-utf8.RuneCountInString(text), 0)
	fill := func(n int) string { return strings.Repeat(cmp.Or(l.fill, " "), n) }
	switch cmp.Or(l.align, defaultAlign) {
	case "<":
		return prefix + text + fill(gap)
	case "^":
		return fill(gap/2) + prefix + text + fill(gap-gap/2)
	case "=":
		return prefix + fill(gap) + text
	}
	return fill(gap) + prefix + text
}
