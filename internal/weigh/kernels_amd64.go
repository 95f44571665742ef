//go:build amd64 && !purego

package weigh

import (
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"
)

//go:generate go run ./gen

func accelerated(n int) (kernels []Kernel) {
	x := &cpu.X86
	if x.HasPCLMULQDQ && x.HasPOPCNT && x.HasSSE41 {
		kernels = append(kernels, &carryless{n: n})
	}
	if x.HasAVX512BW && x.HasAVX512VBMI && x.HasAVX512BITALG && x.HasAVX512GFNI {
		kernels = append(kernels, newSliced(n))
	}
	return kernels
}

// carryless takes one PCLMULQDQ for each product.
type carryless struct {
	wordLanes
	n       int
	factors [Steps]uint64 // moved to the top of the word, which splits a product at bit n
	values  [Lanes]uint64
}

func (c *carryless) SetFactors(factors *[Steps]uint64) {
	for step, factor := range factors {
		c.factors[step] = factor << (64 - c.n)
	}
}

func (c *carryless) Add(sums *Sums, linear []uint64, stride int, second []uint64) {
	_, _ = linear[Variables*stride+Lanes-1], second[Steps*Lanes-1]
	clear(c.values[:])
	addCarryless(sums, &linear[0], 8*stride, &second[0], &c.factors, &c.values, 64-c.n)
}

//go:noescape
func addCarryless(sums *Sums, linear *uint64, strideBytes int, second *uint64, factors *[Steps]uint64, values *[Lanes]uint64, spare int)

// sliced keeps byte b of all lanes in one vector, a plane. A factor is then a
// Toeplitz array of 8 x 8 bit matrices, and one GF2P8AFFINEQB applies a matrix to
// 64 lanes, where VPCLMULQDQ serves four.
//
// A last plane of one bit is folded, not multiplied. A factor of odd weight keeps
// parity and commutes with complementing, so the polynomial is complemented to
// clear that bit, and the plane holds that fact in bit 7 and the parity in bit 0.
type sliced struct {
	n, planes int
	folded    int               // 1 when the last plane is, else 0
	rotations [16]uint64        // of a factor, to bring each diagonal's bits to the bottom
	matrices  [Steps][16]uint64 // by step and diagonal
}

func newSliced(n int) *sliced {
	s := &sliced{n: n, planes: (n + 7) / 8}
	if n%8 == 1 {
		s.folded = 1
	}
	for at := range s.rotations {
		diagonal := at - (s.planes - s.folded - 1)
		s.rotations[at] = uint64(((-7-8*diagonal)%n + n) % n)
	}
	return s
}

func (s *sliced) EntryWords() int { return s.planes * Lanes / 8 }

// Store interleaves the two halves of the lanes, so that even and odd bytes widen to sums in order.
func (s *sliced) Store(entry []uint64, lane int, value uint64) {
	if s.folded == 1 {
		last := value >> (s.n - 1)
		value ^= -last & (1<<s.n - 1)
		value |= (last<<7 | uint64(bits.OnesCount64(value)&1)) << (s.n - 1)
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&entry[:s.EntryWords()][0])), s.planes*Lanes)
	for at := lane%32*2 + lane/32; at < len(bytes); at, value = at+Lanes, value>>8 {
		bytes[at] = byte(value)
	}
}

func (s *sliced) SetFactors(factors *[Steps]uint64) {
	makeMatrices(&s.matrices, factors, &s.rotations, s.n)
}

func (s *sliced) Add(sums *Sums, linear []uint64, stride int, second []uint64) {
	_, _ = linear[Variables*stride+s.EntryWords()-1], second[Steps*s.EntryWords()-1]
	addSliced(sums, &linear[0], 8*stride, &second[0], &s.matrices, 2*s.planes-s.folded, 0xff>>(8*s.planes-s.n), s.n)
}

func (*sliced) AtMost(sums *Sums, limit uint16) uint64 { return stepsAtMost(sums, int(limit)) }

//go:noescape
func makeMatrices(matrices *[Steps][16]uint64, factors *[Steps]uint64, rotations *[16]uint64, n int)

//go:noescape
func addSliced(sums *Sums, linear *uint64, strideBytes int, second *uint64, matrices *[Steps][16]uint64, shape, topMask, n int)

//go:noescape
func stepsAtMost(sums *Sums, limit int) uint64
