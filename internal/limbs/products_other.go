//go:build !amd64 || purego

package limbs

func addProducts(x *wide, a, b []uint64, aWords, bWords, start, step int) {
	portableAddProducts(x, a, b, aWords, bWords, start, step)
}
