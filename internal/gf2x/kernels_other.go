package gf2x

func bestTier() tier { return tierPortable }

func mulWord(a, b uint64) (hi, lo uint64)         { return mulWordPortable(a, b) }
func addColumns(dst, a, b []uint64, from int)     { addColumnsPortable(dst, a, b, from) }
func square(dst, a []uint64)                      { squarePortable(dst, a) }
func xor(dst, a, b []uint64)                      { xorPortable(dst, a, b) }
func addFunnel(dst, src []uint64, down uint)      { addFunnelPortable(dst, src, down) }
func transform(u, v []uint64, p, q combination)   { transformPortable(u, v, p, q) }
func leadingSteps(x, y uint64) (p, q combination) { return leadingStepsPortable(x, y) }
func (f *Modulus) mul(dst, a, b []uint64)         { f.mulUnfused(dst, a, b) }
