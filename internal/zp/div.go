package zp

import (
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// DivMod returns the quotient and remainder of a by b, which is not zero.
func (f *Field) DivMod(m *work.Meter, a, b []uint64) (q, r []uint64) {
	a, b = trim(a), trim(b)
	if len(a) < len(b) {
		return nil, slices.Clone(a)
	}
	q, r = make([]uint64, len(a)-len(b)+1), make([]uint64, len(b)-1)
	f.quotient(m, q, a, b)
	f.mulWindow(m, r, a, f.p-1, q, b, 0)
	f.Scale(r, r, f.p-1)
	return q, trim(r)
}

// shortQuotient is the length up to which a quotient is found term by term.
const shortQuotient = 32

// quotient sets q, of len(a)-len(b)+1 words, to a/b rounded down. b is trimmed.
func (f *Field) quotient(m *work.Meter, q, a, b []uint64) {
	// Only the top len(q) coefficients of each side matter.
	top, b := a[len(b)-1:], b[max(len(b)-len(q), 0):]
	n := len(b) - 1
	if len(q) <= shortQuotient {
		inverse := f.Neg(f.Inv(b[n]))
		for i := len(q) - 1; i >= 0; i-- {
			known := q[i+1 : min(i+1+n, len(q))]
			q[i] = f.Mul(inverse, f.reduceWide(stridedSum(f.p-1, top[i], known, b, n-1, -1)))
		}
		return
	}
	// Each block of the quotient is a product with the reciprocal.
	step := min((len(q)+1)/2, max(n, 2*shortQuotient))
	space := borrow(2 * step)
	reciprocal := space.words[:step]
	f.reciprocal(m, reciprocal, b)
	f.Scale(reciprocal, reciprocal, f.p-1)
	for end := len(q); end > 0; end -= step {
		start := max(end-step, 0)
		block, rest := q[start:end], space.words[step:][:end-start]
		f.carryDown(m, rest, top[start:end], q[end:min(end+n, len(q))], b)
		f.mulWindow(m, block, block, 0, rest, reciprocal, step-1)
	}
	space.release()
}

// carryDown sets rest to minus what remains of a block of the dividend once the
// known quotient terms just above it are taken off.
func (f *Field) carryDown(m *work.Meter, rest, block, known, b []uint64) {
	n := len(b) - 1
	untouched := max(len(rest)-n, 0)
	f.Scale(rest[:untouched], block, f.p-1)
	f.mulWindow(m, rest[untouched:], block[untouched:], f.p-1, known, b, n-len(rest)+untouched)
}

// reciprocal sets dst to x^(n+len(dst)-1)/b rounded down, for b of degree n.
// Newton's iteration doubles the number of leading terms known.
func (f *Field) reciprocal(m *work.Meter, dst, b []uint64) {
	if len(dst) == 1 {
		dst[0] = f.Inv(b[len(b)-1])
		return
	}
	low, high := dst[:len(dst)/2], dst[len(dst)/2:]
	f.reciprocal(m, high, b)
	rest := borrow(len(low))
	clear(rest.words)
	f.carryDown(m, rest.words, rest.words, high, b)
	f.mulWindow(m, low, low, 0, rest.words, high, len(high)-1)
	f.Scale(low, low, f.p-1)
	rest.release()
}
