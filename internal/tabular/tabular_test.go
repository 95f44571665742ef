package tabular_test

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/tabular"
)

func oneCell(text string, format tabular.Format) string {
	return tabular.Table{Rows: [][]tabular.Cell{{{Text: text}}}}.Write(nil, format)
}

func TestLayouts(t *testing.T) {
	table := tabular.Table{
		Header: []tabular.Cell{{Text: "n"}, {Text: "a_b"}},
		Rows:   [][]tabular.Cell{{{Text: "-10", Math: "-10"}, {Text: "有限体"}}, {{}, {Text: "x|\ny"}}},
	}
	for format, want := range map[tabular.Format][]string{
		tabular.Text:     {"  n  a_b", "---  ------", "-10  有限体", `     x|\ny`},
		tabular.CSV:      {"n,a_b", "-10,有限体", `,"x|`, `y"`},
		tabular.Markdown: {`|   n | a\_b     |`, "|----:|----------|", "| -10 | 有限体   |", `|     | x\|<br>y |`},
		tabular.LaTeX: {
			`\begin{tabular}{rl}`, `    n & a\_b          \\`, `\hline`, `$-10$ & 有限体        \\`, `      & x\textbar{} y \\`, `\end{tabular}`,
		},
	} {
		assert.Equal(t, strings.Join(want, "\n"), table.Write(nil, format))
		assert.Empty(t, tabular.Table{}.Write(nil, format))
	}
}

func TestCSVGuardsFormulas(t *testing.T) {
	readBack := func(text string) string {
		record, err := csv.NewReader(strings.NewReader(oneCell(text, tabular.CSV))).Read()
		require.NoError(t, err)
		return record[0]
	}
	for _, formula := range []string{"=1+1", "+A1", "-x + 1", "-1+2", "--1", "-", "@SUM(A1)", " =1", "\u200b=1", "\n=1", "\tx", "＝1", "-1e", "-inf"} {
		assert.Equal(t, "'"+formula, readBack(formula))
	}
	for _, harmless := range []string{"", "-5", "-1.5e-09", "-1,000", "-2.5%", "-" + strings.Repeat("9", 400), "x - 1", `a,"b"`, "a\nb"} {
		assert.Equal(t, harmless, readBack(harmless))
	}
}

func TestMarkupAndControlsStayText(t *testing.T) {
	assert.Contains(t, oneCell("<b>*[a](u)*&`$\\", tabular.Markdown), "| \\<b\\>\\*\\[a\\](u)\\*\\&\\`\\$\\\\ |")
	assert.Equal(t, `\x1b[2J\t`, oneCell("\x1b[2J\t", tabular.Text))
}
