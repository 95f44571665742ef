package zp

import "github.com/gfsh-lang/gfsh/internal/work"

func trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// same reports whether a and b are the same nonempty slice.
func same(a, b []uint64) bool { return len(a) == len(b) && len(a) > 0 && &a[0] == &b[0] }

// crossovers returns the length of the shorter operand up to which the
// schoolbook product is best, and the one above which transforms are.
// Karatsuba's method fills any gap between them.
func (f *Field) crossovers() (schoolbook, transform int) {
	switch {
	case f.vectorSums() && f.terms32 >= 384:
		return 384, 384
	case f.vectorSums() && f.terms52 >= 128:
		return 128, 128
	case f.vectorSums():
		return 96, 96
	case f.vector:
		return 32, 32
	case f.p < 64:
		return 256, 1024
	}
	return 48, 128 * primesFor(f.p-1, 256)
}

// PolyMul sets dst, of len(a)+len(b)-1 words, to a*b. Both inputs are nonempty
// and neither overlaps dst. Passing the same slice twice makes it faster.
func (f *Field) PolyMul(m *work.Meter, dst, a, b []uint64) {
	f.mulWindow(m, dst, dst, 0, a, b, 0)
}

// mulWindow is convolve for operands of any length: it sets dst to
// weight*addend plus the coefficients of a*b from x^from on.
func (f *Field) mulWindow(m *work.Meter, dst, addend []uint64, weight uint64, a, b []uint64, from int) {
	// Drop the coefficients that do not reach the window.
	a, b = a[:min(len(a), from+len(dst))], b[:min(len(b), from+len(dst))]
	skipA, skipB := max(from-len(b)+1, 0), max(from-len(a)+1, 0)
	reached := min(len(dst), len(a)+len(b)-1-from)
	if len(a) == 0 || len(b) == 0 || reached <= 0 {
		f.scaleAddend(dst, addend, weight)
		return
	}
	if a, b, from = a[skipA:], b[skipB:], from-skipA-skipB; len(a) < len(b) {
		a, b = b, a
	}
	schoolbook, transform := f.crossovers()
	if len(b) <= schoolbook {
		f.schoolbook(m, dst, addend, weight, a, b, from)
		return
	}
	f.scaleAddend(dst[reached:], addend[reached:], weight)
	dst = dst[:reached]
	if len(b) > transform && len(a) < 8*len(b) {
		f.mulTransformed(m, dst, addend, weight, a, b, from)
		return
	}
	product := borrow(len(a) + len(b) - 1)
	f.karatsuba(m, product.words, a, b)
	f.addScaled(dst, addend, weight, product.words[from:])
	product.release()
}

// scaleAddend sets dst = weight*addend, where a zero weight allows any addend.
func (f *Field) scaleAddend(dst, addend []uint64, weight uint64) {
	switch weight {
	case 0:
		clear(dst)
	case 1:
		copy(dst, addend)
	default:
		f.Scale(dst, addend, weight)
	}
}

// schoolbook is mulWindow for a short b. It takes a long a in pieces that the
// packed kernels accept.
func (f *Field) schoolbook(m *work.Meter, dst, addend []uint64, weight uint64, a, b []uint64, from int) {
	step := len(dst)
	if len(a) > maxPackedLength {
		step = (maxPackedLength + 1 - len(b)) &^ 63
	}
	for at := 0; at < len(dst); at += step {
		part := dst[at:min(at+step, len(dst))]
		m.Tick(len(part) * len(b))
		first := min(max(from+at-len(b)+1, 0), len(a)-1)
		f.convolve(part, addend[at:], weight, a[first:min(from+at+len(part), len(a))], b, from+at-first)
	}
}

// karatsuba sets dst = a*b by splitting a, the longer operand, in two.
func (f *Field) karatsuba(m *work.Meter, dst, a, b []uint64) {
	half := (len(a) + 1) / 2
	if len(b) <= half {
		f.PolyMul(m, dst, a[:half], b)
		f.mulWindow(m, dst[half:], dst[half:], 1, a[half:], b, 0)
		return
	}
	space := borrow(4*half - 1)
	sumA, sumB, middle := space.words[:half], space.words[half:2*half], space.words[2*half:]
	f.addHalves(sumA, a)
	f.addHalves(sumB, b)
	f.PolyMul(m, middle, sumA, sumB)
	low, high := dst[:2*half], dst[2*half:]
	f.PolyMul(m, low, a[:half], b[:half])
	f.PolyMul(m, high, a[half:], b[half:])
	f.SubVec(middle, middle, low)
	f.SubVec(middle[:len(high)], middle, high)
	f.AddVec(dst[half:][:len(middle)], dst[half:], middle)
	space.release()
}

// addHalves sets dst to a modulo x^len(dst) - 1, for a up to twice as long.
func (f *Field) addHalves(dst, a []uint64) {
	high := a[copy(dst, a):]
	f.AddVec(dst[:len(high)], dst, high)
}

// mulTransformed is mulWindow by transforms, for a window inside the product.
func (f *Field) mulTransformed(m *work.Meter, dst, addend []uint64, weight uint64, a, b []uint64, from int) {
	// What wraps round may land on the coefficients below the window.
	total := len(a) + len(b) - 1
	length := max(from+len(dst), total-from)
	half := transformSize(length) / 2
	excess := total - half
	if excess > half/4 || len(a) > half || half < 1<<minLog {
		t := f.newPlan(m, length, len(b))
		f.cyclic(m, &t, dst, addend, weight, a, b, nil, from)
		return
	}
	// Just above a power of two, it is cheaper to compute the excess apart.
	product := borrow(total)
	low, top := product.words[:half], product.words[half:]
	t := f.newPlan(m, half, len(b))
	f.cyclic(m, &t, low, low, 0, a, b, nil, 0)
	f.mulWindow(m, top, top, 0, a, b, half)
	f.SubVec(low[:excess], low, top)
	f.addScaled(dst, addend, weight, product.words[from:])
	product.release()
}
