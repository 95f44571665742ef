package gf2x

import (
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// GCD returns the greatest common divisor of a and b, zero if both are zero.
func GCD(m *work.Meter, a, b []uint64) []uint64 {
	a, b = trim(a), trim(b)
	s := borrow(euclidScratch(max(len(a), len(b))))
	g, _ := euclid(m, a, b, false, *s)
	g = clone(g)
	s.release()
	return g
}

// XGCD returns g = GCD(a, b) and the s of least degree with s*a = g modulo b.
func XGCD(m *work.Meter, a, b []uint64) (g, s []uint64) {
	a, b = trim(a), trim(b)
	space := borrow(euclidScratch(max(len(a), len(b))))
	g, s = euclid(m, a, b, true, *space)
	g, s = clone(g), clone(s)
	space.release()
	return g, s
}

// A combination stands for low*u + high*v, where low and high are its halves.
type combination uint64

// euclidScratch returns the scratch that euclid uses for operands of n words.
func euclidScratch(n int) int { return 5*wholeBlocks(n+1) + divideScratch(n) }

// euclid is XGCD by Lehmer's method, with trimmed results that live in s.
// It finds the cofactor only if extended is set.
func euclid(m *work.Meter, a, b []uint64, extended bool, s scratch) (g, cofactor []uint64) {
	size := wholeBlocks(max(len(a), len(b)) + 1)
	state, s := s.take(4 * size)
	clear(state)
	// Modulo b, u = su*a and v = sv*a. The cofactors fit in span words.
	u, v, su, sv := state[:size], state[size:2*size], state[2*size:3*size], state[3*size:]
	copy(u, b)
	copy(v, a)
	sv[0] = 1
	du, dv, span := Degree(b), Degree(a), 1
	for {
		if du < dv {
			u, v, su, sv, du, dv = v, u, sv, su, dv, du
		}
		if dv < 0 {
			break
		}
		words := wordsFor(du + 1)
		if du-dv < 32 {
			p, q := leadingSteps(wordBelow(u, du+1), wordBelow(v, du+1))
			transform(u[:wholeBlocks(words)], v[:wholeBlocks(words)], p, q)
			if extended {
				transform(su[:wholeBlocks(span+1)], sv[:wholeBlocks(span+1)], p, q)
				if su[span]|sv[span] != 0 {
					span++
				}
			}
			m.Tick(50 + words + span)
		} else {
			q, s := s.take(wordsFor(du - dv + 1))
			divide(m, q, u[:words], v[:wordsFor(dv+1)], s)
			if extended {
				addProduct(m, su, q, trim(sv[:span]), 0, s)
				span = max(span, len(trim(su[:min(size, span+len(q))])))
			}
		}
		du, dv = Degree(u[:words]), Degree(v[:words])
	}
	// sv is now b/g, and the degree of su is no greater.
	if su, sv := su[:span], sv[:span]; Degree(su) == Degree(sv) {
		add(su, sv)
	}
	return u[:wordsFor(du+1)], trim(su[:span])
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
