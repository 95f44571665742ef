// Package manual holds what help and docs/reference.md share besides the
// declarations of the builtins: the topics, the standard library's docstrings
// and the layout of examples.
package manual

import "strings"

// A Topic is one chapter of the manual.
type Topic struct {
	Name string
	// Summary is one line, short enough to follow the name on a terminal.
	Summary string
}

// LibraryTopic names the topic that holds the [Modules].
const LibraryTopic = "stdlib"

// Topics returns the topics in reading order.
func Topics() []Topic {
	return []Topic{
		{"fields", "Finite fields, towers and their elements."},
		{"polynomials", "Arithmetic, factoring and finding polynomials."},
		{"matrices", "Linear algebra and structured matrices."},
		{"circulants", "Circulant matrices, stored as one row."},
		{"bases", "Families of bases, coordinates and duals."},
		{"normal", "Testing and finding normal elements."},
		{"counts", "How many bases, polynomials and normal elements there are."},
		{"periods", "Gaussian periods and their normal bases."},
		{"cyclotomy", "Cyclotomic numbers, period polynomials and character sums."},
		{"multipliers", "Multiplication tables, gate counts and Verilog."},
		{"search", "Exhaustive search for normal bases of low complexity."},
		{"integers", "Primes, factors and modular arithmetic."},
		{"output", "Tables, LaTeX, formatting, files, progress and help."},
		{"plots", "Histograms, curves and matrix patterns as SVG and PNG."},
		{"starlark", "General functions on lists, text and numbers."},
		{LibraryTopic, "Modules to load: standard fields, constructions and more."},
	}
}

// Statements splits an example into what is typed at each main prompt.
func Statements(program string) (statements []string) {
	for line := range strings.SplitSeq(program, "\n") {
		continues := line == "" || strings.ContainsAny(line[:1], " \t)]}") || line == "else:" || strings.HasPrefix(line, "elif ")
		if last := len(statements) - 1; last >= 0 && continues {
			statements[last] += "\n" + line
		} else {
			statements = append(statements, line)
		}
	}
	return statements
}

// Prompted shows a statement behind the shell's prompts.
func Prompted(statement string) string {
	return ">>> " + strings.ReplaceAll(statement, "\n", "\n... ")
}

// Paragraphs splits a docstring at its empty lines, and puts each part on one line.
func Paragraphs(doc string) (paragraphs []string) {
	for part := range strings.SplitSeq(doc, "\n\n") {
		if words := strings.Fields(part); len(words) > 0 {
			paragraphs = append(paragraphs, strings.Join(words, " "))
		}
	}
	return paragraphs
}
