package zp

import "math/bits"

// Values stay below 4q on the way forward and below 2q on the way back, which
// saves most reductions and still fits a limb.

// times returns x*w modulo q, below 2q, for x below 2^52.
func (w multiplier) times(x, q uint64) uint64 {
	quotient, _ := bits.Mul64(x, w.companion<<(64-limbBits))
	return x*w.value - quotient*q
}

// fold subtracts bound from x unless x is below it.
func fold(x, bound uint64) uint64 {
	x -= bound
	return x + bound&uint64(int64(x)>>63)
}

// loadPortable copies src to dst, partly reduced and padded with zeros.
func (c channel) loadPortable(dst, src []uint64) {
	for i, x := range src {
		dst[i] = x - x>>primeBits*c.q
	}
	clear(dst[len(src):])
}

// splitPortable maps the halves x, y of each block to x + w*y, x - w*y, where
// the blocks take their roots w in turn from node on.
func (c channel) splitPortable(data []uint64, half, node int) {
	q, roots := c.q, &c.roots.forward
	for at := 0; at < len(data); at, node = at+2*half, node+1 {
		w := multiplier{roots.values[node], roots.companions[node]}
		low, high := data[at:][:half], data[at+half:][:half]
		for i, x := range low {
			x, y := fold(x, 2*q), w.times(high[i], q)
			low[i], high[i] = x+y, x+2*q-y
		}
	}
}

// mergePortable undoes splitPortable, but for a factor of two.
func (c channel) mergePortable(data []uint64, half, node int) {
	q, roots := c.q, &c.roots.inverse
	for at := 0; at < len(data); at, node = at+2*half, node+1 {
		w := multiplier{roots.values[node], roots.companions[node]}
		low, high := data[at:][:half], data[at+half:][:half]
		for i, x := range low {
			y := high[i]
			low[i], high[i] = fold(x+y, 2*q), w.times(x+2*q-y, q)
		}
	}
}

// splitLeavesPortable splits blocks of eight words down to single values.
func (c channel) splitLeavesPortable(data []uint64, node int) {
	c.splitPortable(data, 4, node)
	c.splitPortable(data, 2, 2*node)
	c.splitPortable(data, 1, 4*node)
}

func (c channel) mergeLeavesPortable(data []uint64, node int) {
	c.mergePortable(data, 1, 4*node)
	c.mergePortable(data, 2, 2*node)
	c.mergePortable(data, 4, node)
}

// wordInverse returns 1/q modulo 2^54, given that 2^27 divides q-1.
func wordInverse(q uint64) uint64 { return 2 - q }

// pointwisePortable multiplies dst by src/2^52 (Montgomery's reduction).
func (c channel) pointwisePortable(dst, src []uint64) {
	q, src := c.q, src[:len(dst)]
	for i, x := range dst {
		high, low := bits.Mul64(fold(x, 2*q)<<(64-limbBits), fold(src[i], 2*q))
		excess, _ := bits.Mul64(low*wordInverse(q), q)
		dst[i] = high + q - excess
	}
}

// mixPortable sets dst = u*dst + v*src, fully reduced.
func (c channel) mixPortable(dst, src []uint64, u, v multiplier) {
	q, src := c.q, src[:len(dst)]
	for i, x := range dst {
		dst[i] = fold(fold(u.times(x, q)+v.times(src[i], q), 2*q), q)
	}
}
