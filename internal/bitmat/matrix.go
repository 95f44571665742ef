// Package bitmat does linear algebra on bit-packed matrices over GF(2).
//
// The inner loops are kernels with a portable form and assembly forms, chosen
// by what the CPU offers. The build tag purego leaves the assembly out.
// A *work.Meter may be nil.
package bitmat

import "github.com/gfsh-lang/gfsh/internal/work"

// A Matrix is stored by rows of Stride = ceil(Cols/64) words. Column j is bit
// j%64 of word j/64, and the bits past the last column are zero.
type Matrix struct {
	Rows, Cols, Stride int
	Words              []uint64
}

// New returns a zero matrix. The caller checks its size against the limits.
func New(rows, cols int) Matrix {
	stride := (cols + 63) / 64
	return Matrix{Rows: rows, Cols: cols, Stride: stride, Words: make([]uint64, rows*stride)}
}

// Row returns the words of row i, which share the matrix's storage.
func (a Matrix) Row(i int) []uint64 { return a.Words[i*a.Stride:][:a.Stride:a.Stride] }

// Combine sets dst, of a.Stride words, to the sum of the rows whose bits are set
// in selector. Bits past the last row are ignored. dst overlaps neither input.
func Combine(dst, selector []uint64, a Matrix) {
	rows := min(a.Rows, 64*len(selector))
	combine(dst[:a.Stride], selector, a.Words[:rows*a.Stride], rows)
}

// Mul sets dst, of a.Rows rows and b.Cols columns, to a * b. It overlaps neither.
func Mul(m *work.Meter, dst, a, b Matrix) {
	if a.Rows < tableRows {
		for i := range a.Rows {
			m.Tick(b.Rows * b.Stride / 8)
			Combine(dst.Row(i), a.Row(i), b)
		}
		return
	}
	clear(dst.Words[:dst.Rows*dst.Stride])
	selectors := make([]uint64, a.Rows)
	var sources [64][]uint64
	for word := range a.Stride {
		for i := range selectors {
			selectors[i] = a.Words[i*a.Stride+word]
		}
		count := min(64, b.Rows-64*word)
		for i := range count {
			sources[i] = b.Row(64*word + i)
		}
		addCombinations(m, dst.Words, dst.Stride, 0, selectors, sources[:count])
	}
}

// addCombinations adds to row i of dst the sources chosen by selectors[i], from
// word first on. The sources, at most 64, may be rows of dst: their old values count.
//
// This is the method of the four Russians, on strips whose tables fit the fastest cache.
func addCombinations(m *work.Meter, dst []uint64, stride, first int, selectors []uint64, sources [][]uint64) {
	var rows strip
	for at := first; at < stride; at += stripWords {
		m.Tick(500 + 4*len(selectors))
		for i, source := range sources {
			if source != nil {
				copy(rows[i][:], source[at:])
			}
		}
		width := min(stripWords, stride-at)
		addStrip(dst[at:(len(selectors)-1)*stride+at+width], stride, width, selectors, &rows)
	}
}

// Transpose sets dst, of a.Cols rows and a.Rows columns, to the transpose of a.
// The two do not overlap.
func Transpose(dst, a Matrix) {
	var block [64]uint64
	for down := range dst.Stride {
		rows := min(64, a.Rows-64*down)
		for across := range a.Stride {
			for i := range rows {
				block[i] = a.Words[(64*down+i)*a.Stride+across]
			}
			clear(block[rows:])
			transposeBlock(&block)
			for i := range min(64, a.Cols-64*across) {
				dst.Words[(64*across+i)*dst.Stride+down] = block[i]
			}
		}
	}
}

// transposeBlock swaps the off-diagonal quarters of ever smaller squares.
func transposeBlock(block *[64]uint64) {
	mask := uint64(1<<32 - 1)
	for size := 32; size > 0; size >>= 1 {
		for i := 0; i < 64; i = (i + size + 1) &^ size {
			upper, lower := &block[i&63], &block[(i+size)&63]
			swap := (*upper>>(size&63) ^ *lower) & mask
			*upper ^= swap << (size & 63)
			*lower ^= swap
		}
		mask ^= mask << (size >> 1)
	}
}
