//go:build !purego

package gf2x

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

//go:generate go run ./gen zmodulus_amd64.s

func bestTier() tier {
	x := &cpu.X86
	switch {
	case !x.HasPCLMULQDQ || !x.HasAVX2 || !x.HasBMI2:
		return tierPortable
	case !x.HasAVX512F || !x.HasAVX512VPCLMULQDQ:
		return tierCarryless
	}
	return tierWide
}

func addColumns(dst, a, b []uint64, from int) {
	switch active {
	case tierWide:
		addColumnsWithinPages(dst, a, b, from)
	case tierCarryless:
		addColumnsCarryless(dst, a, b, from)
	default:
		addColumnsPortable(dst, a, b, from)
	}
}

// addColumnsWithinPages keeps the windows of addColumnsWide, which hang over the
// ends of b, off the neighbouring pages. A masked load that touches a page not
// in memory is correct but very slow, so the words beside one go separately.
func addColumnsWithinPages(dst, a, b []uint64, from int) {
	const pageWords, overhang = 512, blockWords - 1
	start := int(uintptr(unsafe.Pointer(unsafe.SliceData(b))) / 8)
	before, after := start&(pageWords-1), -(start+len(b))&(pageWords-1)
	low, high := max(0, overhang-before), len(b)-max(0, overhang-after)
	if low >= high {
		addColumnsCarryless(dst, a, b, from)
		return
	}
	addColumnsWide(dst, a, b[low:high], from-low)
	if low > 0 {
		addColumnsCarryless(dst[:max(0, min(len(dst), len(a)+low-from))], a, b[:low], from)
	}
	if high < len(b) {
		skip := max(0, min(len(dst), high-from))
		addColumnsCarryless(dst[skip:], a, b[high:], from+skip-high)
	}
}

func transform(u, v []uint64, p, q combination) {
	switch active {
	case tierWide:
		transformWide(u, v, p, q)
	case tierCarryless:
		transformCarryless(u, v, p, q)
	default:
		transformPortable(u, v, p, q)
	}
}

func xor(dst, a, b []uint64) {
	if len(dst) < blockWords || active == tierPortable {
		xorPortable(dst, a, b)
		return
	}
	xorAVX2(dst, a, b)
}

func addFunnel(dst, src []uint64, down uint) {
	if len(dst) < blockWords || active == tierPortable {
		addFunnelPortable(dst, src, down)
		return
	}
	addFunnelAVX2(dst, src, down)
}

func leadingSteps(x, y uint64) (p, q combination) {
	if active == tierPortable {
		return leadingStepsPortable(x, y)
	}
	return leadingStepsBMI2(x, y)
}

func (f *Modulus) mul(dst, a, b []uint64) {
	words := f.words
	if words > shortWords || active == tierPortable {
		f.mulUnfused(dst, a, b)
		return
	}
	mulShort(&f.short, &dst[:words][0], &a[:words][0], &b[:words][0])
}

//go:noescape
func mulShort(k *shortModulus, dst, a, b *uint64)

//go:noescape
func addColumnsWide(dst, a, b []uint64, from int)

//go:noescape
func transformWide(u, v []uint64, p, q combination)

//go:noescape
func xorAVX2(dst, a, b []uint64)

//go:noescape
func addFunnelAVX2(dst, src []uint64, down uint)

func leadingStepsBMI2(x, y uint64) (p, q combination)
