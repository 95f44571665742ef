package bitmat

import (
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Echelon brings a to row echelon form in place, reduced if asked, with pivots
// only among the first columns columns. Row i has its pivot in column
// pivots[i]; the pivots ascend, and the other rows are zero in those first columns.
func Echelon(m *work.Meter, a Matrix, columns int, reduced bool) (pivots []int) {
	columns = min(columns, a.Cols)
	pivots = make([]int, 0, min(a.Rows, columns))
	if a.Stride == 1 {
		return echelonOfWords(m, a.Words[:a.Rows], columns, reduced, pivots)
	}
	selectors := make([]uint64, a.Rows)
	for word := 0; 64*word < columns && len(pivots) < a.Rows; word++ {
		rank := len(pivots)
		var p panel
		p.choose(m, a, rank, word, lowBits(columns-64*word))
		if p.pivots == 0 {
			continue
		}
		// Turn the chosen rows into the reduced basis, in order of pivot.
		var chosen, basis [64][]uint64
		for i, rest := 0, p.pivots; rest != 0; i, rest = i+1, rest&(rest-1) {
			bit := bits.TrailingZeros64(rest)
			chosen[i], basis[bit] = a.Row(rank+i), a.Row(rank+i)
			selectors[i] = p.recipes[bit] ^ 1<<i
			pivots = append(pivots, 64*word+bit)
		}
		addCombinations(m, a.Words[rank*a.Stride:], a.Stride, word, selectors[:len(pivots)-rank], chosen[:])

		// Clear the pivot columns in the other rows.
		first := len(pivots)
		if reduced {
			first = 0
		}
		for i := first; i < a.Rows; i++ {
			selectors[i] = a.Words[i*a.Stride+word] & p.pivots
		}
		clear(selectors[rank:len(pivots)])
		if first < a.Rows {
			addCombinations(m, a.Words[first*a.Stride:], a.Stride, word, selectors[first:], basis[:])
		}
	}
	return pivots
}

// A panel is the reduced basis of the rows of a matrix within one word of columns.
type panel struct {
	pivots  uint64
	basis   [64]uint64 // by pivot
	recipes [64]uint64 // each basis word as a sum of the chosen rows
}

// choose finds rows from rank on that span the masked columns of the given
// word, and moves them up to rank.
func (p *panel) choose(m *work.Meter, a Matrix, rank, word int, mask uint64) {
	count := 0
	for i := rank; i < a.Rows && p.pivots != mask; i++ {
		m.Tick(50)
		value, recipe := a.Words[i*a.Stride+word]&mask, uint64(1)<<count
		for rest := value & p.pivots; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest) & 63
			value, recipe = value^p.basis[bit], recipe^p.recipes[bit]
		}
		if value == 0 {
			continue
		}
		pivot := bits.TrailingZeros64(value) & 63
		for bit := range pivot {
			has := -(p.basis[bit] >> pivot & 1)
			p.basis[bit] ^= value & has
			p.recipes[bit] ^= recipe & has
		}
		p.basis[pivot], p.recipes[pivot] = value, recipe
		p.pivots |= 1 << pivot
		if i != rank+count {
			upper, lower := a.Row(rank+count), a.Row(i)
			for j := word; j < a.Stride; j++ {
				upper[j], lower[j] = lower[j], upper[j]
			}
		}
		count++
	}
}

// echelonOfWords is Echelon for rows of one word, where tables do not pay.
func echelonOfWords(m *work.Meter, rows []uint64, columns int, reduced bool, pivots []int) []int {
	for column := range columns {
		m.Tick(len(rows))
		rank := len(pivots)
		found := rank
		for found < len(rows) && rows[found]>>(column&63)&1 == 0 {
			found++
		}
		if found == len(rows) {
			continue
		}
		pivot := rows[found]
		rows[found] = rows[rank]
		others := rows[found+1:]
		if reduced {
			others = rows
		}
		for i, row := range others {
			others[i] = row ^ pivot&-(row>>(column&63)&1)
		}
		rows[rank] = pivot
		pivots = append(pivots, column)
	}
	return pivots
}

// lowBits returns a word with its lowest n bits set, all of them if n >= 64.
func lowBits(n int) uint64 { return 1<<uint(n) - 1 }
