// Package spelling finds the name that a misspelt one stands for.
package spelling

import "strings"

// Nearest returns the first of the candidates closest to word, ignoring case
// and underscores, or "" if none is close.
func Nearest(word string, candidates []string) (nearest string) {
	target := []rune(Fold(word))
	best := (len(target)+1)/3 + 1
	for _, candidate := range candidates {
		other := []rune(Fold(candidate))
		if max(len(other)-len(target), len(target)-len(other)) >= best {
			continue
		}
		if d := distance(target, other); d < best {
			nearest, best = candidate, d
		}
	}
	return nearest
}

// Fold drops the case and the underscores of a name.
func Fold(word string) string { return strings.ToLower(strings.ReplaceAll(word, "_", "")) }

// distance counts the insertions, deletions and changes that turn a into b.
func distance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0]++
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
