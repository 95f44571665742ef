package search

import (
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/weigh"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// sliceBits is the most directions that one unit of work runs through. It bounds
// the table of inverses at 4 MB.
const sliceBits = 19

// binaryPlan writes each basis of GF(2^n) once as w*v.
//
// w comes from a transversal of the units modulo the symmetric ones and the
// powers of x. v is a unit in 1 + the span of the directions, which is every
// symmetric unit but, for even n, only one of v and v * x^(n/2).
//
// A unit of work pairs a block of consecutive w, one a lane, with a slice of the
// v. Blocks vary fastest, so that a worker keeps the inverses of its slice.
type binaryPlan struct {
	ring       cyclic
	newKernel  func(n int) weigh.Kernel
	toField    linearMap
	toCoords   linearMap // from an unreduced product
	powers     []uint64  // the coordinates of the powers of the generator, up to 2n - 2
	walk       *transversal
	first, end uint64 // of the w
	directions []uint64
	free       int // directions within a slice
	perLane    uint64
	// residues gives the remainders by all factors of x^n - 1 side by side, each under one mask.
	residues linearMap
	masks    []uint64
}

func newBinaryPlan(m *work.Meter, f *ff.Field, shard Shard, newKernel func(int) weigh.Kernel) *binaryPlan {
	n := f.Degree()
	p := &binaryPlan{ring: cyclic(n), newKernel: newKernel, walk: newTransversal(m, f)}
	fixed, _ := newReference(m, f, false)
	p.toField.set(fixed.toField.Words())
	p.powers = f.Powers(m, f.One(), f.Gen(), 2*n-1).Mul(m, fixed.toCoords).Words()

	p.toCoords.set(p.powers)

	remainders, used := make([]uint64, n), 0
	for _, c := range p.walk.components() {
		if order := p.walk.unitsOverSymmetric(c); order != nil {
			p.walk.addCyclic(c, c.generator, order)
		}
		for i, power := range c.field.Powers(m, c.field.One(), c.field.Gen(), n).Words() {
			remainders[i] |= power << used
		}
		p.masks = append(p.masks, (1<<c.field.Degree()-1)<<used)
		used += c.field.Degree()
	}
	p.residues.set(remainders)
	for _, unit := range newLayers(p.ring, p.walk.distinct).outsideSymmetric(p.walk.distinct) {
		p.walk.addAxis(ff.Elem{unit}, 2)
	}
	p.first, p.end = shard.part(p.walk.size())
	p.perLane = allBases(m, f, false).Uint64() / p.walk.size()

	for i := 1; 2*i < n; i++ {
		// When 3 divides n, a symmetric unit is 1 modulo x^2 + x + 1, which halves the space.
		if n%3 != 0 || i%3 == 0 {
			p.directions = append(p.directions, p.ring.pair(i))
		} else if i > 1 {
			p.directions = append(p.directions, p.ring.pair(i)^p.ring.pair(1))
		}
	}
	p.free = min(len(p.directions), sliceBits)
	return p
}

func (p *binaryPlan) blocks() int   { return int((p.end - p.first + weigh.Lanes - 1) / weigh.Lanes) }
func (p *binaryPlan) units() int    { return p.blocks() << (len(p.directions) - p.free) }
func (p *binaryPlan) bases() uint64 { return (p.end - p.first) * p.perLane }

// span returns the sum of the directions that the bits of choice select.
func (p *binaryPlan) span(choice int) (sum uint64) {
	for ; choice != 0; choice &= choice - 1 {
		sum ^= p.directions[bits.TrailingZeros(uint(choice))]
	}
	return sum
}

func gray(i int) int { return i ^ i>>1 }

// A slice is the v of one unit of work, tile by tile. Tiles and the steps in them are in Gray order.
type slice struct {
	origin   uint64
	inverses [][weigh.Steps]uint64
	units    []uint64 // for each tile, the steps whose v is a unit
}

func (p *binaryPlan) member(s *slice, tile, step int) uint64 {
	return s.origin ^ p.span(gray(tile)<<weigh.Variables|gray(step))
}

func (p *binaryPlan) isUnit(v uint64) bool {
	remainders := p.residues.apply(0, v)
	for _, mask := range p.masks {
		if remainders&mask == 0 {
			return false
		}
	}
	return true
}

// fill makes s the slice with this number. One inversion serves a whole tile.
func (p *binaryPlan) fill(m *work.Meter, s *slice, number int) {
	origin := 1 ^ p.span(number<<p.free)
	if s.origin == origin {
		return
	}
	if s.origin = origin; s.units == nil {
		tiles := 1 << (p.free - weigh.Variables)
		s.inverses, s.units = make([][weigh.Steps]uint64, tiles), make([]uint64, tiles)
	}
	var members [weigh.Steps]uint64
	product := ff.Elem{0}
	for tile := range s.units {
		m.Tick(50 * weigh.Steps)
		inverses, v := &s.inverses[tile], p.member(s, tile, 0)
		s.units[tile], product[0] = 0, 1
		for step := range weigh.Steps {
			if step > 0 {
				v ^= p.directions[bits.TrailingZeros(uint(step))]
			}
			if members[step], inverses[step] = 1, product[0]; p.isUnit(v) {
				members[step], product[0] = v, p.ring.mul(product[0], v)
				s.units[tile] |= 1 << step
			}
		}
		p.walk.ring.Invert(m, product, product)
		for step := weigh.Steps - 1; step >= 0; step-- {
			inverses[step], product[0] = p.ring.mul(inverses[step], product[0]), p.ring.mul(product[0], members[step])
		}
	}
}
