//go:build !amd64 || purego

package gf2x

// These kernels have assembly forms only on amd64.

func xor(dst, a, b []uint64)                      { xorPortable(dst, a, b) }
func addFunnel(dst, src []uint64, down uint)      { addFunnelPortable(dst, src, down) }
func leadingSteps(x, y uint64) (p, q combination) { return leadingStepsPortable(x, y) }
func (f *Modulus) mul(dst, a, b []uint64)         { f.mulUnfused(dst, a, b) }
