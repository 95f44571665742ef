//go:build !purego

package limbs

// addProducts is portableAddProducts, in instructions that every amd64 has. It checks no bounds.
//
//go:noescape
func addProducts(x *wide, a, b []uint64, aWords, bWords, start, step int)
