package ff

import (
	"strconv"
	"strings"

	"github.com/gfsh-lang/gfsh/internal/polytext"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// Format prints an element as a polynomial in the generators.
func (f *Field) Format(x Elem) string {
	switch {
	case !f.IsPrime():
		return f.k.Poly(x).format(f.name)
	case f.words == 1:
		return strconv.FormatUint(x[0], 10)
	}
	return f.ToInt(nil, x).String()
}

// String prints f in the variable x, or the next letter when a generator is called x.
func (f Poly) String() string { return f.format(f.k.FreeName("xyztuv")) }

func (f Poly) format(variable string) string {
	return polytext.Format(variable, func(yield func(polytext.Term) bool) {
		for i := f.Degree(); i >= 0; i-- {
			if c := f.Coeff(i); !IsZero(c) && !yield(polytext.Term{Coefficient: f.k.Format(c), Exponent: i}) {
				return
			}
		}
	})
}

// String prints the call that makes the field.
func (f *Field) String() string {
	if f.IsPrime() {
		return "GF(" + f.order.String() + ")"
	}
	base := f.k.String()
	if f.k.IsPrime() {
		base = f.k.order.String()
	}
	parts := []string{base, strconv.Itoa(f.n), "modulus=" + strconv.Quote(f.modulus.String())}
	if f.name != f.k.FreeName(generatorLetters) {
		parts = append(parts, "name="+strconv.Quote(f.name))
	}
	return "GF(" + strings.Join(parts, ", ") + ")"
}

// Brief names the field in a message, with its modulus when that is short.
func (f *Field) Brief() string {
	if f.IsPrime() {
		return "GF(" + work.Digits(f.order) + ")"
	}
	if text := f.String(); len(text) <= 120 {
		return text
	}
	return "GF(" + work.Digits(f.Characteristic()) + "^" + strconv.Itoa(f.dim) + ")"
}
