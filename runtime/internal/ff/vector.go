package ff

import (
	"slices"

	"github.com/gfsh-lang/gfsh/internal/gf2x"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// vectors is what each representation of a coefficient field implements.
type vectors interface {
	scale(dst, a Vec, c Elem)
	addMul(dst, a Vec, c Elem)
	dot(dst Elem, a, b Vec)
	combine(dst, selector Vec, rows Matrix)
	matMul(m *work.Meter, dst, a, b Matrix)
	polyMul(m *work.Meter, a, b Poly) Poly // a and b are not zero
	divMod(m *work.Meter, a, b Poly) (quotient, remainder Poly)
	gcd(m *work.Meter, a, b Poly) Poly
	xgcd(m *work.Meter, a, b Poly) (g, s Poly)
	newKernel(m *work.Meter, modulus Poly) kernel
}

// bitElems are the two elements of GF(2), which At returns without allocating.
var bitElems = [2]Elem{{0}, {1}}

// VecWords returns the number of words in a vector of n entries over f.
func (f *Field) VecWords(n int) int {
	if f.bits {
		return (n + 63) / 64
	}
	return n * f.words
}

// NewVec returns a vector of n zeros.
func (f *Field) NewVec(n int) Vec { return make(Vec, f.VecWords(n)) }

// CheckVec fails when count vectors of n entries are over the memory limit.
func (f *Field) CheckVec(m *work.Meter, count, n int) {
	if f.bits {
		m.CheckBytes(count, n/8+1)
		return
	}
	m.CheckBytes(work.Product(count, n), 8*f.words)
}

// At returns entry i of v. The caller must not change it.
func (f *Field) At(v Vec, i int) Elem {
	if f.bits {
		return bitElems[v[i>>6]>>(i&63)&1]
	}
	return v[i*f.words : (i+1)*f.words : (i+1)*f.words]
}

// Put sets entry i of v.
func (f *Field) Put(v Vec, i int, c Elem) {
	if f.bits {
		v[i>>6] = v[i>>6]&^(1<<(i&63)) | c[0]<<(i&63)
		return
	}
	copy(v[i*f.words:], c)
}

// AddAt adds c to entry i of v.
func (f *Field) AddAt(v Vec, i int, c Elem) {
	if f.bits {
		v[i>>6] ^= c[0] << (i & 63)
		return
	}
	entry := f.At(v, i)
	f.Add(entry, entry, c)
}

// Extract fills dst with count entries of src from index from, then zeros.
// Entries past the end of src read as zero.
func (f *Field) Extract(dst, src Vec, from, count int) {
	if f.bits {
		gf2x.Extract(dst, src, from, count)
		return
	}
	clear(dst[copy(dst, src[min(from*f.words, len(src)):min((from+count)*f.words, len(src))]):])
}

// Slice is Extract into a new vector.
func (f *Field) Slice(src Vec, from, count int) Vec {
	dst := f.NewVec(count)
	f.Extract(dst, src, from, count)
	return dst
}

// AddShifted adds src to dst from index shift. Words past the end of dst are dropped.
func (f *Field) AddShifted(dst, src Vec, shift int) {
	if f.bits {
		gf2x.XorShifted(dst, src, shift)
		return
	}
	dst = dst[min(shift*f.words, len(dst)):]
	size := min(len(dst), len(src))
	f.Add(dst[:size], dst[:size], src[:size])
}

// Reverse returns the first n entries of v in reverse order.
func (f *Field) Reverse(v Vec, n int) Vec {
	if len(v) != f.VecWords(n) {
		v = f.Slice(v, 0, n)
	}
	reversed := f.NewVec(n)
	if f.bits {
		gf2x.Reverse(reversed, v, n)
		return reversed
	}
	for i := range n {
		f.Put(reversed, n-1-i, f.At(v, i))
	}
	return reversed
}

// Rotate returns the n entries of v moved up by shift places, wrapping round.
func (f *Field) Rotate(v Vec, n, shift int) Vec {
	shift = (shift%n + n) % n
	rotated := f.NewVec(n)
	f.Extract(rotated, v, n-shift, shift)
	f.AddShifted(rotated, f.Slice(v, 0, n-shift), shift)
	return rotated
}

// Mirror returns the n entries of v with entry i moved to -i modulo n.
func (f *Field) Mirror(v Vec, n int) Vec {
	mirrored := f.Reverse(v, n)
	if f.bits {
		return f.Rotate(mirrored, n, 1)
	}
	copy(mirrored[f.words:], mirrored)
	f.Put(mirrored, 0, f.At(v, 0))
	return mirrored
}

// Length returns one more than the index of the last nonzero entry.
func (f *Field) Length(v Vec) int {
	if f.bits {
		return gf2x.Degree(v) + 1
	}
	last := len(v)
	for last > 0 && v[last-1] == 0 {
		last--
	}
	return (last + f.words - 1) / f.words
}

// Weight counts the nonzero entries of v.
func (f *Field) Weight(v Vec) int {
	if f.bits {
		return gf2x.Weight(v)
	}
	weight := 0
	for ; len(v) > 0; v = v[f.words:] {
		if !IsZero(v[:f.words]) {
			weight++
		}
	}
	return weight
}

// Add sets dst = a + b, for elements or vectors of equal length.
func (f *Field) Add(dst, a, b Vec) {
	switch {
	case f.even && len(dst) <= 16:
		a, b = a[:len(dst)], b[:len(dst)]
		for i := range dst {
			dst[i] = a[i] ^ b[i]
		}
	case f.even:
		gf2x.Xor(dst, a, b)
	case f.zp != nil:
		f.zp.AddVec(dst, a, b)
	default:
		f.big.add(dst, a, b)
	}
}

// Sub sets dst = a - b, for elements or vectors of equal length.
func (f *Field) Sub(dst, a, b Vec) {
	switch {
	case f.even:
		f.Add(dst, a, b)
	case f.zp != nil:
		f.zp.SubVec(dst, a, b)
	default:
		f.big.sub(dst, a, b)
	}
}

// Sum returns a + b.
func (f *Field) Sum(a, b Vec) Vec {
	sum := make(Vec, len(a))
	f.Add(sum, a, b)
	return sum
}

// Difference returns a - b.
func (f *Field) Difference(a, b Vec) Vec {
	difference := make(Vec, len(a))
	f.Sub(difference, a, b)
	return difference
}

// Negative returns -a.
func (f *Field) Negative(a Vec) Vec {
	negative := make(Vec, len(a))
	f.Sub(negative, negative, a)
	return negative
}

// Scale sets the vector dst = c * a.
func (f *Field) Scale(dst, a Vec, c Elem) { f.vectors.scale(dst, a, c) }

// Scaled returns the vector c * a.
func (f *Field) Scaled(a Vec, c Elem) Vec {
	scaled := make(Vec, len(a))
	f.vectors.scale(scaled, a, c)
	return scaled
}

// AddMul adds c * a to the vector dst.
func (f *Field) AddMul(dst, a Vec, c Elem) {
	if !IsZero(c) {
		f.vectors.addMul(dst, a, c)
	}
}

// DotInto sets dst to the inner product of two vectors of equal length.
func (f *Field) DotInto(dst Elem, a, b Vec) { f.vectors.dot(dst, a, b) }

// Dot returns the inner product of two vectors of equal length.
func (f *Field) Dot(a, b Vec) Elem {
	product := f.Zero()
	f.vectors.dot(product, a, b)
	return product
}

// IsZero reports whether an element or vector is zero.
func IsZero(v Vec) bool {
	for _, w := range v {
		if w != 0 {
			return false
		}
	}
	return true
}

// IsOne reports whether an element is one.
func IsOne(x Elem) bool { return x[0] == 1 && IsZero(x[1:]) }

// Compare orders elements or vectors of equal length as their digits do.
func Compare(a, b Vec) int {
	for i, w := range slices.Backward(a) {
		if w < b[i] {
			return -1
		} else if w > b[i] {
			return 1
		}
	}
	return 0
}

// HashWords mixes words into seed, the same way on every run.
func HashWords(seed uint32, words []uint64) uint32 {
	return uint32(MixWords(uint64(seed), words) >> 32)
}

// MixWords is HashWords with 64 bits of state and result.
func MixWords(state uint64, words []uint64) uint64 {
	for _, w := range words {
		state = (state ^ w) * 0x9e3779b97f4a7c15
		state = (state ^ state>>29) * 0xbf58476d1ce4e5b9
	}
	return state ^ state>>32
}
