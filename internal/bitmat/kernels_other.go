//go:build !amd64 || purego

package bitmat

func bestTier() tier { return tierPortable }

func combine(dst, selector, rows []uint64, count int) { combinePortable(dst, selector, rows, count) }

func addStrip(dst []uint64, stride, width int, selectors []uint64, rows *strip) {
	addStripPortable(dst, stride, width, selectors, rows)
}
