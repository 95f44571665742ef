package builtins

import (
	"math/big"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/latex"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
)

func init() {
	define("output",
		function("latex(value)",
			"LaTeX source for math mode, without dollar signs: of a number, element, poly, field, matrix, circulant, basis or container. "+
				"A list from factor becomes a product. A string is escaped for text mode.",
			`print(latex(Poly(GF(3), "x^10 + 2*x")))`, "x^{10} + 2 x",
			func(c *call) starlark.Value {
				if text, ok := c.value("value").(starlark.String); ok {
					source := latex.Escape(string(text))
					c.checkSize(text, len(source))
					return starlark.String(source)
				}
				return starlark.String(c.latex(c.value("value")))
			}),
	)
}

// latex returns the source of v for math mode.
func (c *call) latex(v starlark.Value) string {
	w := &latexWriter{call: c}
	w.value(v, 0)
	return w.source.String()
}

type latexWriter struct {
	*call
	source strings.Builder
}

func (w *latexWriter) write(parts ...string) {
	for _, part := range parts {
		w.meter.Tick(itemCost + len(part))
		work.Within("text length", w.source.Len()+len(part), w.limits.Bytes)
		w.source.WriteString(part)
	}
}

func (w *latexWriter) value(v starlark.Value, depth int) {
	w.checkNesting(depth)
	switch v := v.(type) {
	case starlark.Int, starlark.Float:
		w.write(latex.Number(w.text(v)))
	case *element, *poly:
		w.write(latex.Formula(w.text(v)))
	case starlark.String:
		w.write(`\text{`, latex.Escape(string(v)), "}")
	case starlark.Bool, starlark.NoneType:
		w.write(`\text{`, v.String(), "}")
	case integerRing:
		w.write(`\mathbb{Z}`)
	case *field:
		if f := v.raw(); f.Degree() > 1 {
			w.write(`\mathbb{F}_{`, f.Base().Order().String(), "^{", strconv.Itoa(f.Degree()), "}}")
		} else {
			w.write(`\mathbb{F}_{`, f.Order().String(), "}")
		}
	case grid:
		w.matrix(v)
	case *starlark.List:
		if w.isFactorization(v) {
			w.product(v)
		} else {
			w.enclosed("[", "]", v, depth)
		}
	case starlark.Tuple, *basis:
		w.enclosed("(", ")", v, depth)
	case *starlark.Set, *starlark.Dict:
		w.enclosed(`\{`, `\}`, v, depth)
	case *starlarkstruct.Struct:
		w.value(fieldsOf(v), depth)
	default:
		work.Failf("a value of type %s has no LaTeX form", v.Type())
	}
}

func (w *latexWriter) enclosed(left, right string, container starlark.Value, depth int) {
	w.write(`\left`, left)
	separator := ""
	for item := range w.items("value", container) {
		w.write(separator)
		w.value(item, depth+1)
		if dict, ok := container.(*starlark.Dict); ok {
			entry, _, _ := dict.Get(item)
			w.write(" : ")
			w.value(entry, depth+1)
		}
		separator = ", "
	}
	w.write(`\right`, right)
}

// matrix writes an array, since pmatrix stops at ten columns.
func (w *latexWriter) matrix(a grid) {
	rows, cols := a.shape()
	w.meter.CheckBytes(work.Product(rows, cols), len("0 & "))
	w.write(`\left(\begin{array}{`, strings.Repeat("r", max(cols, 1)), "}\n")
	for i := range rows {
		for j := range cols {
			if j > 0 {
				w.write(" & ")
			}
			w.value(a.at(i, j), 0)
		}
		if i < rows-1 {
			w.write(` \\`)
		}
		w.write("\n")
	}
	w.write(`\end{array}\right)`)
}

// isFactorization reports whether factor could have returned the list: its items
// pair polynomials, or ascending primes, with positive exponents.
func (c *call) isFactorization(list *starlark.List) bool {
	var primes []*big.Int
	for item := range c.items("value", list) {
		pair, _ := item.(starlark.Tuple)
		if len(pair) != 2 {
			return false
		}
		if exponent, ok := pair[1].(starlark.Int); !ok || exponent.Sign() <= 0 {
			return false
		}
		switch base := pair[0].(type) {
		case *poly:
		case starlark.Int:
			primes = append(primes, base.BigInt())
		default:
			return false
		}
	}
	for i, p := range primes {
		if i > 0 && p.Cmp(primes[i-1]) <= 0 || !work.Must(integer.IsPrime(c.ctx, p)) {
			return false
		}
	}
	return list.Len() > 0 && (len(primes) == 0 || len(primes) == list.Len())
}

func (w *latexWriter) product(factors *starlark.List) {
	for i := range factors.Len() {
		pair := factors.Index(i).(starlark.Tuple)
		base, exponent := latex.Formula(w.text(pair[0])), w.text(pair[1])
		if f, ok := pair[0].(*poly); i > 0 && (!ok || f.degree() < 1) {
			w.write(` \cdot `)
		} else if i > 0 {
			w.write(" ")
		}
		if strings.ContainsAny(base, " ^-") && (factors.Len() > 1 || exponent != "1") {
			base = `\left(` + base + `\right)`
		}
		if w.write(base); exponent != "1" {
			w.write("^{", exponent, "}")
		}
	}
}
