package zp

import "github.com/gfsh-lang/gfsh/internal/work"

// AddVec sets dst = a + b. As in all vector operations, the lengths are equal
// and dst may be one of the inputs.
func (f *Field) AddVec(dst, a, b []uint64) { f.addVec(dst, a[:len(dst)], b[:len(dst)]) }

// SubVec sets dst = a - b.
func (f *Field) SubVec(dst, a, b []uint64) { f.subVec(dst, a[:len(dst)], b[:len(dst)]) }

// Scale sets dst = c*a.
func (f *Field) Scale(dst, a []uint64, c uint64) { f.addScaled(dst, a, c, nil) }

// AddMul adds c*a to dst.
func (f *Field) AddMul(dst, a []uint64, c uint64) { f.addScaled(dst, a, c, dst) }

// Dot returns the inner product of a and b.
func (f *Field) Dot(a, b []uint64) uint64 {
	b = b[:len(a)]
	if len(a) <= f.terms64 {
		var sum uint64
		for i, x := range a {
			sum += x * b[i]
		}
		return f.Reduce(sum)
	}
	var sum wideSum
	for i, x := range a {
		sum = sum.plus(x, b[i])
	}
	return f.reduceWide(sum)
}

const (
	// maxTerms bounds the products that a kernel adds up for one result.
	maxTerms = 1024
	// A matrix of more than cachedWords entries is read streamedRows rows at a
	// time, few enough for the processor to prefetch.
	cachedWords  = 1 << 16
	streamedRows = 16
)

// Combine sets dst to the sum of selector[i] * rows[i*len(dst):(i+1)*len(dst)].
// dst may be selector.
func (f *Field) Combine(dst, selector, rows []uint64) {
	if len(dst) > 0 && len(selector) > 0 && &dst[0] == &selector[0] {
		saved := borrow(len(selector))
		copy(saved.words, selector)
		f.combineRows(dst, saved.words, rows)
		saved.release()
		return
	}
	f.combineRows(dst, selector, rows)
}

func (f *Field) combineRows(dst, selector, rows []uint64) {
	width, step := len(dst), maxTerms
	if rows = rows[:len(selector)*width]; len(rows) > cachedWords {
		step = streamedRows
	}
	f.combine(dst, dst, 0, selector[:min(step, len(selector))], rows, width)
	for i := step; i < len(selector); i += step {
		f.combine(dst, dst, 1, selector[i:min(i+step, len(selector))], rows[i*width:], width)
	}
}

// MatMul sets dst to the product of a (rows by inner) and b (inner by cols).
// The matrices are row-major, and dst overlaps neither input.
func (f *Field) MatMul(m *work.Meter, dst, a, b []uint64, rows, inner, cols int) {
	// Every row of a passes over one tile of b while that tile is in the cache.
	const tileRows, tileCols = 64, 256
	dst, a, b = dst[:rows*cols], a[:rows*inner], b[:inner*cols]
	clear(dst)
	for left := 0; left < cols; left += tileCols {
		width := min(tileCols, cols-left)
		for top := 0; top < inner; top += tileRows {
			height := min(tileRows, inner-top)
			for i := range rows {
				m.Tick(width * height)
				out := dst[i*cols+left:][:width]
				f.combine(out, out, 1, a[i*inner+top:][:height], b[top*cols+left:], cols)
			}
		}
	}
}
