package builtins

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// String returns the expression that makes the matrix.
func (a *matrix) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "Matrix(%v, [", ringValue(a.ring()))
	for i := range a.count() {
		if i > 0 {
			text.WriteString(", ")
		}
		text.WriteString(a.row(i).String())
	}
	return text.String() + "])"
}

func (a *matrix) display() string {
	if rows, cols := a.shape(); rows == 0 || cols == 0 {
		return a.String()
	}
	return displayGrid(a)
}

// The echo of a matrix keeps within these bounds.
const (
	gridRows  = 32
	gridWidth = 79
	cellWidth = 40
	elision   = "..."
)

// shownPlaces returns at most limit places of size, from both ends, with -1 for those left out.
func shownPlaces(size, limit int) (places []int) {
	for i := 0; i < size; i++ {
		if size > limit && i == (limit+1)/2 {
			places, i = append(places, -1), size-limit/2
		}
		places = append(places, i)
	}
	return places
}

// displayGrid lays entries out in aligned columns, leaving out the middle of a large grid.
func displayGrid(a grid) string {
	rows, cols := a.shape()
	for limit := gridWidth / 2; ; limit-- {
		down, across := shownPlaces(rows, gridRows), shownPlaces(cols, limit)
		lines := alignedLines(a, down, across)
		if utf8.RuneCountInString(lines[0]) > gridWidth && limit > 2 {
			limit = max(min(limit, cols), 3)
			continue
		}
		if rows > gridRows || cols > limit {
			lines = append(lines, fmt.Sprintf("(%d x %d)", rows, cols))
		}
		return strings.Join(lines, "\n")
	}
}

func alignedLines(a grid, down, across []int) []string {
	lines := make([]string, len(down))
	for _, j := range across {
		cells, width := make([]string, len(down)), 0
		for line, i := range down {
			if cells[line] = elision; i < 0 && j >= 0 {
				cells[line] = ":"
			} else if j >= 0 {
				cells[line] = a.at(i, j).String()
			}
			if cell := []rune(cells[line]); len(cell) > cellWidth {
				cells[line] = string(cell[:cellWidth-len(elision)]) + elision
			}
			width = max(width, utf8.RuneCountInString(cells[line]))
		}
		gap := " "
		if strings.Contains(strings.Join(cells, ""), " ") {
			gap = "   " // entries that are sums need more room to be told apart
		}
		for line, cell := range cells {
			if lines[line] != "" {
				lines[line] += gap
			}
			lines[line] += fmt.Sprintf("%*s", width, cell)
		}
	}
	return mapped(lines, func(line string) string { return "[" + line + "]" })
}
