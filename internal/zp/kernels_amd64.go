//go:build !purego

package zp

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

var hasVector = cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL &&
	cpu.X86.HasAVX512IFMA && cpu.X86.HasAVX512VNNI && cpu.X86.HasBMI2

// minVectorLength is the length from which an assembly call repays its cost.
const minVectorLength = 8

func (f *Field) addVec(dst, a, b []uint64) {
	if f.vector && len(dst) >= minVectorLength {
		addVecAVX512(f.p, dst, a, b)
	} else {
		f.addVecPortable(dst, a, b)
	}
}

func (f *Field) subVec(dst, a, b []uint64) {
	if f.vector && len(dst) >= minVectorLength {
		subVecAVX512(f.p, dst, a, b)
	} else {
		f.subVecPortable(dst, a, b)
	}
}

func (f *Field) addScaled(dst, a []uint64, c uint64, addend []uint64) {
	if !f.vectorSums() || len(dst) < minVectorLength {
		f.addScaledPortable(dst, a, c, addend)
		return
	}
	one := [1]uint64{1}
	f.combine(dst, a[:len(dst)], c, one[:min(len(addend), 1)], addend, 0)
}

func (f *Field) combine(dst, addend []uint64, weight uint64, a, rows []uint64, stride int) {
	switch {
	case !f.vectorSums():
		f.combinePortable(dst, addend, weight, a, rows, stride)
	case len(a) <= f.terms52:
		combineNarrowAVX512(f, dst, addend[:len(dst)], weight, a, rows, stride)
	default:
		combineWideAVX512(f, dst, addend[:len(dst)], weight, a, rows, stride)
	}
}

func (f *Field) combineWide(dst, addend []uint64, weight uint64, a, rows []uint64, stride int) {
	if f.vectorSums() {
		combineWideAVX512(f, dst, addend[:len(dst)], weight, a, rows, stride)
	} else {
		f.combineWidePortable(dst, addend, weight, a, rows, stride)
	}
}

func (f *Field) convolve(dst, addend []uint64, weight uint64, a, b []uint64, from int) {
	if len(a) > len(b) {
		a, b = b, a
	}
	switch addend = addend[:len(dst)]; {
	case !f.vectorSums():
		f.convolvePortable(dst, addend, weight, a, b, from)
	case len(a) >= minPackedTerms && len(a) <= f.terms32 && len(b) >= 32 && len(b) <= maxPackedLength:
		// Twelve products fit 32 bits only if p fits a signed 16-bit lane.
		convolvePackedAVX512(f, dst, addend, weight, a, b, from)
	case len(a) > 2 && nearPageEdge(b):
		moved := borrow(len(b))
		copy(moved.words, b)
		f.convolveMasked(dst, addend, weight, a, moved.words, from)
		moved.release()
	default:
		f.convolveMasked(dst, addend, weight, a, b, from)
	}
}

func (f *Field) convolveMasked(dst, addend []uint64, weight uint64, a, b []uint64, from int) {
	if len(a) <= f.terms52 {
		convolveNarrowAVX512(f, dst, addend, weight, a, b, from)
	} else {
		convolveWideAVX512(f, dst, addend, weight, a, b, from)
	}
}

// nearPageEdge reports whether the margins of b reach a page that b is not on.
// See withMargins for why that matters.
func nearPageEdge(b []uint64) bool {
	first := uintptr(unsafe.Pointer(unsafe.SliceData(b))) / 8
	last := first + uintptr(len(b)) - 1
	return first%pageWords < margin || last%pageWords >= pageWords-margin
}

func (c channel) load(dst, src []uint64) {
	if c.vector {
		loadAVX512(c.q, dst, src)
	} else {
		c.loadPortable(dst, src)
	}
}

func (c channel) split(data []uint64, half, node int) {
	if c.vector {
		splitAVX512(c.q, data, &c.roots.forward, node, half)
	} else {
		c.splitPortable(data, half, node)
	}
}

func (c channel) merge(data []uint64, half, node int) {
	if c.vector {
		mergeAVX512(c.q, data, &c.roots.inverse, node, half)
	} else {
		c.mergePortable(data, half, node)
	}
}

func (c channel) splitLeaves(data []uint64, node int) {
	if c.vector {
		splitLeavesAVX512(c.q, data, &c.roots.forward, node)
	} else {
		c.splitLeavesPortable(data, node)
	}
}

func (c channel) mergeLeaves(data []uint64, node int) {
	if c.vector {
		mergeLeavesAVX512(c.q, data, &c.roots.inverse, node)
	} else {
		c.mergeLeavesPortable(data, node)
	}
}

func (c channel) pointwise(dst, src []uint64) {
	if c.vector {
		pointwiseAVX512(c.q, dst, src, wordInverse(c.q))
	} else {
		c.pointwisePortable(dst, src)
	}
}

func (c channel) mix(dst, src []uint64, u, v multiplier) {
	if c.vector {
		mixAVX512(c.q, dst, src, u, v)
	} else {
		c.mixPortable(dst, src, u, v)
	}
}

//go:noescape
func addVecAVX512(p uint64, dst, a, b []uint64)

//go:noescape
func subVecAVX512(p uint64, dst, a, b []uint64)

//go:noescape
func combineNarrowAVX512(f *Field, dst, addend []uint64, weight uint64, a, b []uint64, step int)

//go:noescape
func combineWideAVX512(f *Field, dst, addend []uint64, weight uint64, a, b []uint64, step int)

//go:noescape
func convolvePackedAVX512(f *Field, dst, addend []uint64, weight uint64, a, b []uint64, step int)

//go:noescape
func convolveNarrowAVX512(f *Field, dst, addend []uint64, weight uint64, a, b []uint64, step int)

//go:noescape
func convolveWideAVX512(f *Field, dst, addend []uint64, weight uint64, a, b []uint64, step int)

//go:noescape
func loadAVX512(q uint64, data, src []uint64)

//go:noescape
func splitAVX512(q uint64, data []uint64, roots *rootTable, node, half int)

//go:noescape
func mergeAVX512(q uint64, data []uint64, roots *rootTable, node, half int)

//go:noescape
func splitLeavesAVX512(q uint64, data []uint64, roots *rootTable, node int)

//go:noescape
func mergeLeavesAVX512(q uint64, data []uint64, roots *rootTable, node int)

//go:noescape
func pointwiseAVX512(q uint64, data, src []uint64, inverse uint64)

//go:noescape
func mixAVX512(q uint64, data, src []uint64, u, v multiplier)
