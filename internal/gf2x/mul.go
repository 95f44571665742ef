package gf2x

import "github.com/gfsh-lang/gfsh/internal/work"

// blockWords is the width of the widest vector kernel.
const blockWords = 8

func wholeBlocks(words int) int { return (words + blockWords - 1) &^ (blockWords - 1) }

// MulWord returns the product of two polynomials of one word.
func MulWord(a, b uint64) (hi, lo uint64) { return mulWord(a, b) }

// Square sets dst, of length 2*len(a), to the square of a. The two do not overlap.
func Square(dst, a []uint64) { square(dst[:2*len(a)], a) }

// Mul sets dst, of length len(a)+len(b), to a * b. It overlaps neither.
func Mul(m *work.Meter, dst, a, b []uint64) {
	a, b = trim(a), trim(b)
	used, short := len(a)+len(b), min(len(a), len(b))
	clear(dst[used:])
	if short < tuning[active].karatsubaWords {
		mul(m, dst[:used], a, b, nil)
		return
	}
	s := borrow(mulScratch(short))
	mul(m, dst[:used], a, b, *s)
	s.release()
}

// mulScratch returns the scratch that mul uses when the shorter operand has n words.
func mulScratch(n int) int { return 8*n + 64 }

// mul sets dst, of length len(a)+len(b), to a * b.
func mul(m *work.Meter, dst, a, b []uint64, s scratch) {
	if len(a) > len(b) {
		a, b = b, a
	}
	half := (len(b) + 1) / 2
	switch {
	case len(a) < tuning[active].karatsubaWords:
		m.Tick(len(a) * len(b))
		clear(dst)
		addColumns(dst, a, b, 0)
	case len(a) > half:
		karatsuba(m, dst, a, b, half, s)
	default:
		part, s := s.take(2 * len(a))
		clear(dst)
		for at := 0; at < len(b); at += len(a) {
			piece := b[at:min(at+len(a), len(b))]
			product := part[:len(a)+len(piece)]
			mul(m, product, a, piece, s)
			add(dst[at:], product)
		}
	}
}

// karatsuba is mul for operands longer than half and at most twice as long.
func karatsuba(m *work.Meter, dst, a, b []uint64, half int, s scratch) {
	middle, s := s.take(2 * half)
	low, high := dst[:2*half], dst[2*half:]
	sumA, sumB := low[:half], low[half:]
	addHalves(sumA, a)
	addHalves(sumB, b)
	mul(m, middle, sumA, sumB, s)
	mul(m, low, a[:half], b[:half], s)
	mul(m, high, a[half:], b[half:], s)
	add(middle, low)
	add(middle, high)
	add(dst[half:], middle)
}

// addHalves sets dst to the first len(dst) words of a plus the rest of them.
func addHalves(dst, a []uint64) {
	rest := a[len(dst):]
	xor(dst[:len(rest)], a[:len(rest)], rest)
	copy(dst[len(rest):], a[len(rest):])
}

// add adds to dst as much of a as fits.
func add(dst, a []uint64) {
	n := min(len(dst), len(a))
	xor(dst[:n], dst[:n], a[:n])
}

// addProduct adds words from, from+1, ... of a * b to dst, as many as fit.
// The carry into dst[0] may be missing.
func addProduct(m *work.Meter, dst, a, b []uint64, from int, s scratch) {
	if len(a) > len(b) {
		a, b = b, a
	}
	used := len(a) + len(b)
	if used <= from {
		return
	}
	dst = dst[:min(len(dst), used-from)]
	// Karatsuba cannot skip columns, so it overtakes a half product later.
	limit := tuning[active].karatsubaWords
	if 3*len(dst) < 2*used {
		limit *= 5
	}
	if len(a) < limit {
		m.Tick(len(a) * len(dst))
		addColumns(dst, a, b, from)
		return
	}
	product, s := s.take(used)
	mul(m, product, a, b, s)
	add(dst, product[from:])
}
