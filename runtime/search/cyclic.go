package search

import (
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/gf2x"
)

// cyclic is the ring GF(2)[x]/(x^n - 1) in one word, for n up to 63.
type cyclic int

func (n cyclic) mul(a, b uint64) uint64 {
	high, low := gf2x.MulWord(a, b<<(64-n))
	return high ^ low>>(64-n)
}

// rotate returns a * x^i, for 0 <= i <= n.
func (n cyclic) rotate(a uint64, i int) uint64 { return (a<<i | a>>(int(n)-i)) & (1<<n - 1) }

// pair returns x^i + x^-i, for 0 < i < n.
func (n cyclic) pair(i int) uint64 { return 1<<i | 1<<(int(n)-i) }

// linearMap applies a linear map on bits through a table for each byte.
type linearMap [][256]uint64

// set makes the map take bit i to images[i].
func (l *linearMap) set(images []uint64) {
	if size := (len(images) + 7) / 8; len(*l) != size {
		*l = make(linearMap, size)
	}
	for i, image := range images {
		table, bit := &(*l)[i/8], 1<<(i%8)
		for low, value := range table[:bit] {
			table[bit+low] = value ^ image
		}
	}
}

// apply maps a number of up to two words.
func (l linearMap) apply(high, low uint64) (image uint64) {
	for i := range l {
		image ^= l[i][byte(low)]
		low, high = low>>8|high<<56, high>>8
	}
	return image
}

// layers filters the units that are 1 modulo x^distinct + 1 by the powers of that radical.
type layers struct {
	ring    cyclic
	basis   []uint64   // x^i * radical^t at place t*distinct + i
	coords  linearMap  // to that basis
	members [64]uint64 // of a subgroup, by the leading place of member - 1
}

func newLayers(ring cyclic, distinct int) *layers {
	l := &layers{ring: ring}
	for power := uint64(1); len(l.basis) < int(ring); power ^= ring.rotate(power, distinct) {
		for i := range distinct {
			l.basis = append(l.basis, power<<i)
		}
	}
	// Place i has degree i, so the change of basis is triangular.
	images := make([]uint64, ring)
	for i := range images {
		for rest := uint64(1) << i; rest != 0; rest ^= l.basis[bits.Len64(rest)-1] {
			images[i] |= 1 << (bits.Len64(rest) - 1)
		}
	}
	l.coords.set(images)
	return l
}

// lead returns the lowest place of a nonzero y.
func (l *layers) lead(y uint64) int { return bits.TrailingZeros64(l.coords.apply(0, y)) }

// outsideSymmetric returns units whose subsets multiply to one unit from each
// class of the 2-group, modulo its symmetric units and the powers of x.
func (l *layers) outsideSymmetric(distinct int) (units []uint64) {
	n := int(l.ring)
	// The symmetric members are 1 plus a subspace, so linear echelon form finds their leading places.
	for i := 0; 2*i <= n; i++ {
		y := uint64(1)<<i | 1<<((n-i)%n)
		for y != 0 && l.members[l.lead(y)] != 0 {
			y ^= l.members[l.lead(y)]
		}
		if y != 0 {
			l.members[l.lead(y)] = y
		}
	}
	for shift := n / 2; shift >= distinct; shift /= 2 {
		unit := uint64(1) << shift
		for unit != 1 && l.members[l.lead(unit^1)] != 0 {
			unit = l.ring.mul(unit, l.members[l.lead(unit^1)]^1)
		}
		if unit != 1 {
			l.members[l.lead(unit^1)] = unit ^ 1
		}
	}
	for place := distinct; place < n; place++ {
		if l.members[place] == 0 {
			units = append(units, l.basis[place]^1)
		}
	}
	return units
}
