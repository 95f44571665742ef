//go:build (amd64 || arm64) && !purego

package gf2x

func mulWord(a, b uint64) (hi, lo uint64) {
	if active == tierPortable {
		return mulWordPortable(a, b)
	}
	return mulWordCarryless(a, b)
}

func square(dst, a []uint64) {
	if active == tierPortable {
		squarePortable(dst, a)
		return
	}
	squareCarryless(dst, a)
}

func mulWordCarryless(a, b uint64) (hi, lo uint64)

//go:noescape
func squareCarryless(dst, a []uint64)

//go:noescape
func addColumnsCarryless(dst, a, b []uint64, from int)

//go:noescape
func transformCarryless(u, v []uint64, p, q combination)
