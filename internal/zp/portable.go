package zp

import "math/bits"

func (f *Field) addVecPortable(dst, a, b []uint64) {
	p, a, b := f.p, a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = subMod(a[i], p-b[i], p)
	}
}

func (f *Field) subVecPortable(dst, a, b []uint64) {
	p, a, b := f.p, a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = subMod(a[i], b[i], p)
	}
}

// addScaledPortable sets dst = c*a + addend, where an empty addend is zero.
func (f *Field) addScaledPortable(dst, a []uint64, c uint64, addend []uint64) {
	p, a := f.p, a[:len(dst)]
	companion, _ := f.divideNormal(c<<(f.shift&63), 0)
	for i, x := range a {
		if f.shift == 0 {
			x = f.Mul(x, c)
		} else {
			quotient, _ := bits.Mul64(x, companion)
			x = subMod(x*c-quotient*p, p, p)
		}
		if i < len(addend) {
			x = subMod(x, p-addend[i], p)
		}
		dst[i] = x
	}
}

func (f *Field) combinePortable(dst, addend []uint64, weight uint64, a, rows []uint64, stride int) {
	if len(a) > f.terms64 {
		f.combineWidePortable(dst, addend, weight, a, rows, stride)
		return
	}
	j := 0
	for ; j+4 <= len(dst); j += 4 {
		s0, s1, s2, s3 := weight*addend[j], weight*addend[j+1], weight*addend[j+2], weight*addend[j+3]
		at := j
		for _, x := range a {
			row := rows[at : at+4 : at+4]
			s0, s1, s2, s3 = s0+x*row[0], s1+x*row[1], s2+x*row[2], s3+x*row[3]
			at += stride
		}
		dst[j], dst[j+1], dst[j+2], dst[j+3] = f.Reduce(s0), f.Reduce(s1), f.Reduce(s2), f.Reduce(s3)
	}
	for ; j < len(dst); j++ {
		sum := weight * addend[j]
		for i, x := range a {
			sum += x * rows[i*stride+j]
		}
		dst[j] = f.Reduce(sum)
	}
}

// combineWidePortable is combine for entries of any size, reduced or not.
func (f *Field) combineWidePortable(dst, addend []uint64, weight uint64, a, rows []uint64, stride int) {
	for j := range dst {
		dst[j] = f.reduceWide(stridedSum(weight, addend[j], a, rows, j, stride))
	}
}

// stridedSum returns x*y plus the sum of a[i]*b[at+i*stride].
func stridedSum(x, y uint64, a, b []uint64, at, stride int) wideSum {
	sum := wideSum{}.plus(x, y)
	for _, c := range a {
		sum = sum.plus(c, b[at])
		at += stride
	}
	return sum
}

func (f *Field) convolvePortable(dst, addend []uint64, weight uint64, a, b []uint64, from int) {
	terms := min(len(a), len(b))
	if terms >= minPackedTerms && terms <= f.terms32 && max(len(a), len(b)) <= maxPackedLength {
		f.convolvePacked(dst, addend, weight, a, b, from)
		return
	}
	for j := range dst {
		at := min(from+j, len(b)-1)
		part := a[min(from+j-at, len(a)):min(from+j+1, len(a))]
		if terms > f.terms64 {
			dst[j] = f.reduceWide(stridedSum(weight, addend[j], part, b, at, -1))
			continue
		}
		sum := weight * addend[j]
		for i, x := range part {
			sum += x * b[at-i]
		}
		dst[j] = f.Reduce(sum)
	}
}

// The packed kernels take operands within these lengths.
const (
	minPackedTerms  = 12
	maxPackedLength = 512
)

// convolvePacked puts several coefficients in each word, far enough apart that
// no sum of products carries into the next (Kronecker substitution).
func (f *Field) convolvePacked(dst, addend []uint64, weight uint64, a, b []uint64, from int) {
	width := uint(bits.Len64(uint64(min(len(a), len(b)))*(f.p-1)*(f.p-1))) & 63
	slots := int(64 / width)
	var spaceA, spaceB [maxPackedLength / 2]uint64
	x, y := pack(spaceA[:0], a, slots, width), pack(spaceB[:0], b, slots, width)
	wordBits := uint(slots) * width
	var carry uint64
	// The column before the window supplies its first carry.
	for column := max(from/slots-1, 0); column*slots < from+len(dst); column++ {
		at := min(column, len(y)-1)
		sum := stridedSum(1, carry, x[min(column-at, len(x)):min(column+1, len(x))], y, at, -1)
		carry = sum.high<<(64-wordBits) | sum.low>>wordBits
		first := column*slots - from
		for j := first; j < min(first+slots, len(dst)); j++ {
			if j >= 0 {
				dst[j] = f.Reduce(sum.low&(1<<width-1) + weight*addend[j])
			}
			sum.low >>= width
		}
	}
}

func pack(packed, a []uint64, slots int, width uint) []uint64 {
	for ; len(a) > 0; a = a[min(slots, len(a)):] {
		var word uint64
		for i := min(slots, len(a)) - 1; i >= 0; i-- {
			word = word<<(width&63) | a[i]
		}
		packed = append(packed, word)
	}
	return packed
}
