//go:build !purego

package gf2x

import "golang.org/x/sys/cpu"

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
		addColumnsWide(dst, a, b, from)
	case tierCarryless:
		addColumnsCarryless(dst, a, b, from)
	default:
		addColumnsPortable(dst, a, b, from)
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
