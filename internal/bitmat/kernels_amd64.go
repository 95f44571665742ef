//go:build !purego

package bitmat

import "golang.org/x/sys/cpu"

func bestTier() tier {
	x := &cpu.X86
	switch {
	case !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2:
		return tierPortable
	case !x.HasAVX512F || !x.HasAVX512DQ:
		return tierAVX2
	}
	return tierAVX512
}

// spacings holds, for each stride of combineNarrowAVX512, eight bits that far apart.
var spacings = [...]uint64{2: 0x5555, 3: 0o11111111, 4: 0x11111111, 5: 0x842108421, 6: 0o0101010101010101}

func combine(dst, selector, rows []uint64, count int) {
	switch stride := len(dst); {
	case count == 0 || stride == 0:
		clear(dst)
	case active == tierAVX512 && stride == 1:
		dst[0] = combineWordsAVX512(&selector[0], &rows[0], count)
	case active == tierAVX512 && stride < len(spacings):
		combineNarrowAVX512(&dst[0], &selector[0], &rows[0], count, stride, spacings[stride])
	case active == tierAVX512:
		for at := 0; at < stride; at += 2 * stripWords {
			combineAVX512(&dst[at], &selector[0], &rows[at], count, stride, min(2*stripWords, stride-at))
		}
	case active == tierAVX2 && stride > 1:
		for at := 0; at < stride; at += stripWords {
			combineAVX2(&dst[at], &selector[0], &rows[at], count, stride, min(stripWords, stride-at))
		}
	default:
		combinePortable(dst, selector, rows, count)
	}
}

func addStrip(dst []uint64, stride, width int, selectors []uint64, rows *strip) {
	switch active {
	case tierAVX512:
		addStripAVX512(&dst[0], stride, width, &selectors[0], len(selectors), rows)
	case tierAVX2:
		for at := 0; at < width; at += stripWords / 2 {
			addStripAVX2(&dst[at], stride, width-at, &selectors[0], len(selectors), &rows[0][at])
		}
	default:
		addStripPortable(dst, stride, width, selectors, rows)
	}
}

// The combine kernels sum width words of each chosen row, two vectors at most.
// The addStrip kernels handle one vector of each row. All need a positive count.

//go:noescape
func combineWordsAVX512(selector, rows *uint64, count int) uint64

//go:noescape
func combineNarrowAVX512(dst, selector, rows *uint64, count, stride int, spacing uint64)

//go:noescape
func combineAVX512(dst, selector, rows *uint64, count, stride, width int)

//go:noescape
func combineAVX2(dst, selector, rows *uint64, count, stride, width int)

//go:noescape
func addStripAVX512(dst *uint64, stride, width int, selectors *uint64, count int, rows *strip)

//go:noescape
func addStripAVX2(dst *uint64, stride, width int, selectors *uint64, count int, rows *uint64)
