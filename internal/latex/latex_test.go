package latex_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gfsh-lang/gfsh/internal/latex"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"50% of #1 & $2_{3}": `50\% of \#1 \& \$2\_\{3\}`,
		`\input{x}`:          `\textbackslash{}input\{x\}`,
		"^^5c~":              `\textasciicircum{}\textasciicircum{}5c\textasciitilde{}`,
		"[1]*":               "{[}1{]}{*}",
		"<a|b>":              `\textless{}a\textbar{}b\textgreater{}`,
		"--seed\n\nGauß":     "-{}-seed  Gauß",
	} {
		assert.Equal(t, want, latex.Escape(text))
	}
}

func TestFormula(t *testing.T) {
	for printed, want := range map[string]string{
		"-2*x^10 - x + 12":     "-2 x^{10} - x + 12",
		"(a + 1)*b^2 + a":      "(a + 1) b^{2} + a",
		"alpha*x + ω^2":        `\alpha x + \omega^{2}`,
		"z12^3 + z_2 + my_gen": `z_{12}^{3} + z_{2} + \textit{my\_gen}`,
	} {
		assert.Equal(t, want, latex.Formula(printed))
	}
}

func TestNumber(t *testing.T) {
	for printed, want := range map[string]string{"-7": "-7", "1.5e-09": `1.5 \times 10^{-9}`, "1e+20": `1 \times 10^{20}`, "-inf": `-\infty`} {
		assert.Equal(t, want, latex.Number(printed))
	}
}
