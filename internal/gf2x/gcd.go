package gf2x

import (
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// GCD returns the greatest common divisor of a and b, zero if both are zero.
func GCD(m *work.Meter, a, b []uint64) []uint64 {
	g, _ := freshGCD(m, a, b, 0)
	return g
}

// XGCD returns g = GCD(a, b) and the s of least degree with s*a = g modulo b.
func XGCD(m *work.Meter, a, b []uint64) (g, s []uint64) { return freshGCD(m, a, b, 1) }

func freshGCD(m *work.Meter, a, b []uint64, cofactors int) (g, cofactor []uint64) {
	a, b = trim(a), trim(b)
	s := borrow(euclidScratch(max(len(a), len(b))))
	g, cofactor = gcd(m, a, b, cofactors, *s)
	g, cofactor = clone(g), clone(cofactor)
	s.release()
	return g, cofactor
}

// gcd is XGCD if cofactors is 1, and GCD if it is 0. The results live in s.
func gcd(m *work.Meter, a, b []uint64, cofactors int, s scratch) (g, cofactor []uint64) {
	u, v, size := euclid(m, a, b, 0, cofactors, s)
	// The cofactor in v is b/g, and the degree of that in u is no greater.
	g, cofactor = trim(u[:size]), trim(u[size:])
	if period := trim(v[size:]); Degree(cofactor) == Degree(period) {
		add(cofactor, period)
	}
	return g, trim(cofactor)
}

// A combination stands for low*u + high*v, where low and high are its halves.
type combination uint64

// euclidScratch returns the scratch that gcd uses for operands of n words.
func euclidScratch(n int) int { return 5*wholeBlocks(n+1) + divideScratch(n) }

// euclid runs Euclid's algorithm on a and b until the lesser remainder has
// degree below stop. It returns the last two rows, the lesser in v.
//
// A row is a run of polynomials of size words each: a remainder s*a + t*b, then
// none, one or both of its cofactors s and t.
func euclid(m *work.Meter, a, b []uint64, stop, cofactors int, s scratch) (u, v []uint64, size int) {
	size = wholeBlocks(max(len(a), len(b)) + 1)
	width := (1 + cofactors) * size
	rows, s := s.take(2 * width)
	clear(rows)
	u, v = rows[:width], rows[width:]
	copy(u, b)
	copy(v, a)
	if cofactors > 0 {
		v[size] = 1
	}
	if cofactors > 1 {
		u[2*size] = 1
	}
	du, dv := Degree(b), Degree(a)
	halfway := (max(du, dv) - stop + 1) / 2
	span := 1 // the words that hold every cofactor
	for {
		if du < dv {
			u, v, du, dv = v, u, dv, du
		}
		if dv < stop {
			return u, v, size
		}
		words, reach := wordsFor(du+1), span+1
		switch distance := min(du-stop, halfway, du/3+1); {
		case du-dv >= 32 || stop > 0 && du-stop < 32:
			q, s := s.take(wordsFor(du - dv + 1))
			divide(m, q, u[:words], v[:wordsFor(dv+1)], s)
			for at := size; at < width; at += size {
				addProduct(m, u[at:at+size], q, trim(v[at:at+span]), 0, s)
			}
			reach = min(size, span+len(q))
		case distance >= tuning[active].leapBits:
			leap(m, u, v, size, distance, s)
			reach = size
		default:
			// Lehmer's method: the leading words decide the next 32 degrees.
			p, q := leadingSteps(wordBelow(u[:size], du+1), wordBelow(v[:size], du+1))
			transform(u[:wholeBlocks(words)], v[:wholeBlocks(words)], p, q)
			for at := size; at < width; at += size {
				transform(u[at:at+wholeBlocks(reach)], v[at:at+wholeBlocks(reach)], p, q)
			}
			m.Tick(50 + words + span)
		}
		for at := size; at < width; at += size {
			for i := reach - 1; i >= span; i-- {
				if u[at+i]|v[at+i] != 0 {
					span = i + 1
				}
			}
		}
		du, dv = Degree(u[:words]), Degree(v[:words])
	}
}

// leap lowers the remainders in two rows by about distance degrees. This is the
// half-gcd: their leading 2*distance coefficients decide those steps.
func leap(m *work.Meter, u, v []uint64, size, distance int, s scratch) {
	length := 2*distance + 1
	from := Degree(u[:size]) + 1 - length
	topU, topV := make([]uint64, wordsFor(length)), make([]uint64, wordsFor(length))
	Extract(topU, u[:size], from, length)
	Extract(topV, v[:size], from, length)
	p, q, step := euclid(m, topU, topV, distance, 2, s)
	for at := 0; at < len(u); at += size {
		x, y := clone(u[at:at+size]), clone(v[at:at+size])
		combine := func(dst, row []uint64) {
			clear(dst)
			for i, operand := range [2][]uint64{x, y} {
				factor := trim(row[(i+1)*step:][:step])
				product := make([]uint64, len(factor)+len(operand))
				Mul(m, product, factor, operand)
				add(dst, product)
			}
		}
		combine(u[at:at+size], p)
		combine(v[at:at+size], q)
	}
}

// inverseWord returns the inverse of a modulo x^n + tail, for n up to 64.
func inverseWord(a, tail uint64, n int) (inverse uint64, ok bool) {
	if a <= 1 {
		return a, a == 1
	}
	// The first step cancels x^n, which may not fit in a word.
	shift := n + 1 - bits.Len64(a)
	x, y := (tail^a<<shift)&topMask(n), a
	p, q := uint64(1)<<shift, uint64(1)
	for {
		_, less := bits.Sub64(x, y, 0)
		swap := (p ^ q) & -less
		x, y, p, q = max(x, y), min(x, y), p^swap, q^swap
		if y <= 1 {
			return q, y == 1
		}
		shift = (bits.Len64(x) - bits.Len64(y)) & 63
		x ^= y << shift
		p ^= q << shift
	}
}
