//go:build !amd64 || purego

package zp

const hasVector = false

func (f *Field) addVec(dst, a, b []uint64) { f.addVecPortable(dst, a, b) }
func (f *Field) subVec(dst, a, b []uint64) { f.subVecPortable(dst, a, b) }

func (f *Field) addScaled(dst, a []uint64, c uint64, addend []uint64) {
	f.addScaledPortable(dst, a, c, addend)
}

func (f *Field) combine(dst, addend []uint64, weight uint64, a, rows []uint64, stride int) {
	f.combinePortable(dst, addend, weight, a, rows, stride)
}

func (f *Field) combineWide(dst, addend []uint64, weight uint64, a, rows []uint64, stride int) {
	f.combineWidePortable(dst, addend, weight, a, rows, stride)
}

func (f *Field) convolve(dst, addend []uint64, weight uint64, a, b []uint64, from int) {
	f.convolvePortable(dst, addend, weight, a, b, from)
}

func (c channel) load(dst, src []uint64)                 { c.loadPortable(dst, src) }
func (c channel) split(data []uint64, half, node int)    { c.splitPortable(data, half, node) }
func (c channel) merge(data []uint64, half, node int)    { c.mergePortable(data, half, node) }
func (c channel) splitLeaves(data []uint64, node int)    { c.splitLeavesPortable(data, node) }
func (c channel) mergeLeaves(data []uint64, node int)    { c.mergeLeavesPortable(data, node) }
func (c channel) pointwise(dst, src []uint64)            { c.pointwisePortable(dst, src) }
func (c channel) mix(dst, src []uint64, u, v multiplier) { c.mixPortable(dst, src, u, v) }
