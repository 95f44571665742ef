package limbs

import "math/bits"

// portableAddProducts adds a sum of products to the low aWords+bWords-1 words of
// x, and last sets the two above them to what is carried. The products pair the
// numbers of aWords words that fill a, which is not empty, with those of bWords
// words in b from word start, step words apart.
func portableAddProducts(x *wide, a, b []uint64, aWords, bWords, start, step int) {
	var low, middle, top, carry uint64
	columns := aWords + bWords - 1
	for column := range columns {
		low, carry = bits.Add64(low, x[column], 0)
		middle += carry
		for i := max(column-bWords+1, 0); i <= min(column, aWords-1); i++ {
			for left, right := i, start+column-i; left < len(a); left, right = left+aWords, right+step {
				upper, lower := bits.Mul64(a[left], b[right])
				low, carry = bits.Add64(low, lower, 0)
				middle, carry = bits.Add64(middle, upper, carry)
				top, _ = bits.Add64(top, 0, carry)
			}
		}
		x[column], low, middle, top = low, middle, top, 0
	}
	x[columns], x[columns+1] = low, middle
}
