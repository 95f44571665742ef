package zz

import (
	"math/big"
	"slices"
)

// spareBits is how far the modulus of the lifted factors exceeds every
// coefficient that a true factor, scaled to lead as f does, can have.
const spareBits = 42

// A piece is a monic factor modulo a prime power.
type piece struct {
	poly *Poly
	// trace is its second coefficient, times the leading one of f, as a 64-bit
	// fraction of the modulus. Over a true factor these add up to almost zero.
	trace uint64
}

// A recombination looks for the products of pieces that are integer factors.
type recombination struct {
	ring    residues
	leading *big.Int
	degrees *big.Int // bit d is set when a factor may have degree d
	rest    *Poly    // what is left to factor: a constant times the product of the pieces
	pieces  []piece
	chosen  []int
	factors []*Poly
}

// recombine returns the irreducible factors of f from its lifted ones. It tries
// small subsets first, so each factor that it finds is irreducible.
func recombine(ring residues, f *Poly, lifted []*Poly, degrees *big.Int) []*Poly {
	r := recombination{ring: ring, leading: f.leading(), degrees: degrees, rest: f}
	for _, g := range lifted {
		second := ring.scalar(mul(ring.m, r.leading, g.at(g.Degree()-1)))
		fraction, _ := quoRem(ring.m, second.Lsh(second, 64), ring.n)
		r.pieces = append(r.pieces, piece{g, fraction.Uint64()})
	}
	for size := 1; 2*size <= len(r.pieces); {
		if r.chosen = r.chosen[:0]; !r.search(0, size, 0, 0) {
			size++
		}
	}
	return append(r.factors, r.rest)
}

// search adds count more pieces, from index from on, to those chosen, whose
// degrees and traces have the sums given. It reports whether it found a factor.
func (r *recombination) search(from, count, degree int, trace uint64) bool {
	// This covers both the size of a true coefficient and the rounding of each piece.
	const tolerance = 1 << (64 - spareBits + 4)
	if count == 0 {
		return trace+tolerance < 2*tolerance && r.degrees.Bit(degree) == 1 && r.extract()
	}
	r.ring.m.Tick(5 * (len(r.pieces) - from))
	for i := from; i+count <= len(r.pieces); i++ {
		r.chosen = append(r.chosen, i)
		if r.search(i+1, count-1, degree+r.pieces[i].poly.Degree(), trace+r.pieces[i].trace) {
			return true
		}
		r.chosen = r.chosen[:len(r.chosen)-1]
	}
	return false
}

// extract divides out the product of the chosen pieces, if it is a factor.
func (r *recombination) extract() bool {
	m, last := r.ring.m, r.leading
	for _, i := range r.chosen {
		last = r.ring.balanced(mul(m, last, r.pieces[i].poly.at(0)))
	}
	if last.Sign() == 0 {
		return false
	}
	if _, divides := exactQuotient(m, mul(m, r.leading, r.rest.at(0)), last); !divides {
		return false
	}
	product := constant(r.leading)
	for _, i := range r.chosen {
		product = r.ring.mul(product, r.pieces[i].poly)
	}
	factor := product.mapped(r.ring.balanced).primitive(m)
	rest, ok := r.rest.cofactor(m, factor)
	if !ok {
		return false
	}
	r.rest, r.factors = rest, append(r.factors, factor)
	for _, i := range slices.Backward(r.chosen) {
		r.pieces = slices.Delete(r.pieces, i, i+1)
	}
	return true
}
