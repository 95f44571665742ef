// Package weigh is the inner loop of the search for normal bases of GF(2^n).
//
// It works on a tile of Steps x Lanes polynomials modulo x^n - 1. In each lane
// the polynomial is a quadratic function of six bits, which the steps run through
// in Gray order, so the next is two additions away. Each is multiplied by a
// symmetric factor that belongs to its step, and the weight of the product is
// added to a sum.
//
// One polynomial for every lane makes an entry, whose layout is the kernel's
// own. Entries are linear in their polynomials: adding them is XOR on words.
package weigh

import "math/bits"

const (
	// Lanes is the number of polynomials in an entry.
	Lanes = 64
	// Variables is the number of bits that the steps run through.
	Variables = 6
	// Steps is the number of steps in a tile.
	Steps = 1 << Variables
	// MinDegree is the least n.
	MinDegree = 16
	// MaxDegree is the greatest n.
	MaxDegree = 63
)

// Sums holds a weight for each step and lane.
type Sums [Steps][Lanes]uint16

// Kernel weighs tiles for one n. It is not safe for concurrent use.
type Kernel interface {
	// EntryWords returns the length of an entry.
	EntryWords() int
	// Store sets the polynomial of one lane of an entry.
	Store(entry []uint64, lane int, value uint64)
	// SetFactors sets the factor of each step. Bits i and n - i of each are equal,
	// and its weight is odd, as that of a unit is.
	SetFactors(factors *[Steps]uint64)
	// Add adds the weights of one tile. Step 0 is entry Variables of linear. Step s
	// adds to the one before entry s of second, and the entry of linear for the
	// lowest set bit of s. Entries of linear are stride words apart; entry 0 of second is zero.
	Add(sums *Sums, linear []uint64, stride int, second []uint64)
	// AtMost returns, as bits, the steps that have a sum of at most limit.
	AtMost(sums *Sums, limit uint16) uint64
}

// New returns the fastest kernel that this processor runs.
func New(n int) Kernel {
	kernels := All(n)
	return kernels[len(kernels)-1]
}

// All returns every kernel that this processor runs, from the portable one to the fastest.
func All(n int) []Kernel { return append([]Kernel{&portable{n: n}}, accelerated(n)...) }

// wordLanes is the layout with one word a lane.
type wordLanes struct{}

func (wordLanes) EntryWords() int                              { return Lanes }
func (wordLanes) Store(entry []uint64, lane int, value uint64) { entry[lane] = value }

func (wordLanes) AtMost(sums *Sums, limit uint16) (steps uint64) {
	for step := range sums {
		var below uint32
		for _, sum := range &sums[step] {
			below |= uint32(sum) - uint32(limit) - 1
		}
		steps |= uint64(below>>31) << step
	}
	return steps
}

// portable multiplies through a table of multiples for each group of six bits.
type portable struct {
	wordLanes
	n         int
	multiples [][groupSize]uint64 // by step, then group
}

const (
	groupBits = 6
	groupSize = 1 << groupBits
)

func (p *portable) groups() int { return (p.n + groupBits - 1) / groupBits }

func (p *portable) SetFactors(factors *[Steps]uint64) {
	if p.multiples == nil {
		p.multiples = make([][groupSize]uint64, Steps*p.groups())
	}
	for step, shifted := range factors {
		for group := range p.groups() {
			table := &p.multiples[step*p.groups()+group]
			for bit := 1; bit < groupSize; bit *= 2 {
				for low, multiple := range table[:bit] {
					table[bit+low] = multiple ^ shifted
				}
				shifted = (shifted<<1 | shifted>>(p.n-1)) & (1<<p.n - 1)
			}
		}
	}
}

func (p *portable) Add(sums *Sums, linear []uint64, stride int, second []uint64) {
	var values [Lanes]uint64
	for step := range Steps {
		first := (*[Lanes]uint64)(linear[bits.TrailingZeros(uint(step|Steps))*stride:])
		change, tables := (*[Lanes]uint64)(second[step*Lanes:]), p.multiples[step*p.groups():][:p.groups()]
		for lane := range Lanes {
			values[lane] ^= first[lane] ^ change[lane]
			rest, product := values[lane], uint64(0)
			for group := range tables {
				product ^= tables[group][rest%groupSize]
				rest /= groupSize
			}
			sums[step][lane] += uint16(bits.OnesCount64(product))
		}
	}
}
