//go:build !(amd64 || arm64) || purego

package gf2x

func bestTier() tier { return tierPortable }

func mulWord(a, b uint64) (hi, lo uint64)       { return mulWordPortable(a, b) }
func addColumns(dst, a, b []uint64, from int)   { addColumnsPortable(dst, a, b, from) }
func square(dst, a []uint64)                    { squarePortable(dst, a) }
func transform(u, v []uint64, p, q combination) { transformPortable(u, v, p, q) }
