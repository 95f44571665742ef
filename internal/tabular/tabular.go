// Package tabular writes tables as aligned text, CSV, Markdown and LaTeX.
// In each of them a cell of text stays text: nothing in it is markup or a formula.
package tabular

import (
	"encoding/csv"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/gfsh-lang/gfsh/internal/latex"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// A Format is a way to write a table.
type Format int

// The formats.
const (
	Text Format = iota
	CSV
	Markdown
	LaTeX
)

// A Cell is one entry.
type Cell struct {
	// Text is the entry as it prints.
	Text string
	// Math, unless empty, is its LaTeX source for math mode.
	Math string
}

// A Table has rows of one length, which is also that of the header unless that is nil.
type Table struct {
	Header []Cell
	Rows   [][]Cell
}

// Write returns the table with no line end after the last line.
func (t Table) Write(m *work.Meter, format Format) string {
	rows := t.Rows
	if t.Header != nil {
		rows = append([][]Cell{t.Header}, rows...)
	} else if format == Markdown && len(rows) > 0 {
		rows = append([][]Cell{make([]Cell, len(rows[0]))}, rows...) // Markdown has no table without a header
	}
	if len(rows) == 0 || len(rows[0]) == 0 {
		return ""
	}
	escape := []func(Cell) string{Text: plainCell, CSV: csvCell, Markdown: markdownCell, LaTeX: latexCell}[format]
	g := grid{meter: m, cells: make([][]string, len(rows))}
	size := 0
	for i, row := range rows {
		g.cells[i] = make([]string, len(row))
		for j, cell := range row {
			m.Tick(cellCost + len(cell.Text))
			g.cells[i][j] = escape(cell)
			size += len(g.cells[i][j]) + 1
			m.CheckBytes(size, 1)
		}
	}
	if format == CSV {
		return g.csv()
	}
	g.measure(t.Rows)
	switch format {
	case Markdown:
		return g.markdown()
	case LaTeX:
		return g.latex(t.Header != nil)
	}
	return g.text(t.Header != nil)
}

// cellCost is the work, in about nanoseconds, of one pass over a cell.
const cellCost = 100

// A grid holds escaped cells, header included.
type grid struct {
	meter   *work.Meter
	cells   [][]string
	widths  []int
	numeric []bool // such columns align right
}

// terminal measures text the same way in every locale.
var terminal = runewidth.Condition{StrictEmojiNeutral: true}

func (g *grid) measure(body [][]Cell) {
	const widestGap = len(" | ")
	total := 0
	for j := range g.cells[0] {
		width, numeric := 1, len(body) > 0
		for _, row := range g.cells {
			g.meter.Tick(cellCost + len(row[j]))
			width = max(width, terminal.StringWidth(row[j]))
		}
		for _, row := range body {
			numeric = numeric && (row[j].Text == "" || isNumber(row[j].Text))
		}
		g.widths, g.numeric = append(g.widths, width), append(g.numeric, numeric)
		total += width + widestGap
	}
	g.meter.CheckBytes(len(g.cells), total)
}

// line pads and joins one row.
func (g *grid) line(row []string, gap string) string {
	padded := make([]string, len(row))
	for j, cell := range row {
		g.meter.Tick(cellCost + g.widths[j])
		if g.numeric[j] {
			padded[j] = terminal.FillLeft(cell, g.widths[j])
		} else {
			padded[j] = terminal.FillRight(cell, g.widths[j])
		}
	}
	return strings.Join(padded, gap)
}

func (g *grid) dashes() []string {
	rule := make([]string, len(g.widths))
	for j, width := range g.widths {
		rule[j] = strings.Repeat("-", width)
	}
	return rule
}

func (g *grid) text(headed bool) string {
	var lines []string
	for i, row := range g.cells {
		lines = append(lines, strings.TrimRight(g.line(row, "  "), " "))
		if i == 0 && headed {
			lines = append(lines, strings.Join(g.dashes(), "  "))
		}
	}
	return strings.Join(lines, "\n")
}

func (g *grid) markdown() string {
	rule := "|"
	for j, dashes := range g.dashes() {
		if g.numeric[j] {
			rule += "-" + dashes + ":|"
		} else {
			rule += "-" + dashes + "-|"
		}
	}
	var lines []string
	for i, row := range g.cells {
		if lines = append(lines, "| "+g.line(row, " | ")+" |"); i == 0 {
			lines = append(lines, rule)
		}
	}
	return strings.Join(lines, "\n")
}

func (g *grid) latex(headed bool) string {
	columns := []byte(strings.Repeat("l", len(g.numeric)))
	for j, numeric := range g.numeric {
		if numeric {
			columns[j] = 'r'
		}
	}
	lines := []string{`\begin{tabular}{` + string(columns) + "}"}
	for i, row := range g.cells {
		if lines = append(lines, g.line(row, " & ")+` \\`); i == 0 && headed {
			lines = append(lines, `\hline`)
		}
	}
	return strings.Join(append(lines, `\end{tabular}`), "\n")
}

func (g *grid) csv() string {
	var text strings.Builder
	writer := csv.NewWriter(&text)
	for _, row := range g.cells {
		g.meter.Tick(cellCost * len(row))
		if len(row) == 1 && row[0] == "" {
			text.WriteString(`""` + "\n") // readers skip a blank line
			continue
		}
		work.Check(writer.WriteAll([][]string{row}))
	}
	return strings.TrimSuffix(text.String(), "\n")
}

// isNumber reports whether text is a decimal number of any size, perhaps with grouped digits or a percent sign.
func isNumber(text string) bool {
	digitsOnly := func(part, others string) bool {
		return strings.Trim(part, others) != "" && strings.Trim(part, "0123456789"+others) == ""
	}
	unsigned := func(part string) string {
		if strings.HasPrefix(part, "+") {
			return part[1:]
		}
		return strings.TrimPrefix(part, "-")
	}
	mantissa, exponent, scaled := strings.Cut(strings.TrimSuffix(unsigned(text), "%"), "e")
	return digitsOnly(mantissa, ".,") && strings.Count(mantissa, ".") <= 1 && (!scaled || digitsOnly(unsigned(exponent), ""))
}

// plainCell spells out control characters, which would break the line or drive the terminal.
func plainCell(cell Cell) string {
	if !strings.ContainsFunc(cell.Text, unicode.IsControl) {
		return cell.Text
	}
	var text strings.Builder
	for _, r := range cell.Text {
		if unicode.IsControl(r) {
			text.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			text.WriteRune(r)
		}
	}
	return text.String()
}

// csvCell puts an apostrophe before whatever a spreadsheet would take for a formula.
func csvCell(cell Cell) string {
	visible := strings.TrimLeftFunc(cell.Text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	if strings.IndexAny(visible, "=+-@＝＋－＠") == 0 && !isNumber(visible) || strings.IndexAny(cell.Text, "\t\r") == 0 {
		return "'" + cell.Text
	}
	return cell.Text
}

func markdownCell(cell Cell) string {
	var text strings.Builder
	for _, r := range strings.ReplaceAll(cell.Text, "\r\n", "\n") {
		switch {
		case r == '\n':
			text.WriteString("<br>")
		case strings.ContainsRune("\\`*_[]<>|&~$", r):
			text.WriteString(`\` + string(r))
		default:
			text.WriteRune(r)
		}
	}
	return plainCell(Cell{Text: text.String()})
}

func latexCell(cell Cell) string {
	if cell.Math != "" {
		return "$" + cell.Math + "$"
	}
	return latex.Escape(cell.Text)
}
