package bitmat

import "math/bits"

// A tier is a set of kernels. A CPU that runs one tier runs those below it.
type tier int

const (
	tierPortable tier = iota
	tierAVX2
	tierAVX512
)

// active is the tier in use. Only tests change it.
var active = bestTier()

const (
	// stripWords is the width of a strip: one cache line, or one AVX-512 vector.
	stripWords = 8
	// tableRows is the fewest rows that repay building the tables of a strip.
	tableRows = 48
)

// A strip holds a few words from each of 64 rows.
type strip [64][stripWords]uint64

// combinePortable is Combine for count rows of len(dst) words.
func combinePortable(dst, selector, rows []uint64, count int) {
	clear(dst)
	stride := len(dst)
	for first := 0; first < count; first += 64 {
		chosen := selector[first/64] & lowBits(count-first)
		group := rows[first*stride:]
		at := 0
		for ; at+4 <= stride; at += 4 {
			sum := (*[4]uint64)(dst[at:])
			s0, s1, s2, s3 := sum[0], sum[1], sum[2], sum[3]
			for rest := chosen; rest != 0; rest &= rest - 1 {
				from := bits.TrailingZeros64(rest)*stride + at
				row := group[from : from+4 : from+4]
				s0, s1, s2, s3 = s0^row[0], s1^row[1], s2^row[2], s3^row[3]
			}
			*sum = [4]uint64{s0, s1, s2, s3}
		}
		for ; at < stride; at++ {
			sum := dst[at]
			for rest := chosen; rest != 0; rest &= rest - 1 {
				sum ^= group[bits.TrailingZeros64(rest)*stride+at]
			}
			dst[at] = sum
		}
	}
}

// addStripPortable adds the rows chosen by selectors[i] to the width words of
// dst at i*stride. It tabulates the sums of each four rows.
func addStripPortable(dst []uint64, stride, width int, selectors []uint64, rows *strip) {
	var tables [16][16][stripWords]uint64
	for t := range tables {
		table := &tables[t]
		for entry := uint(1); entry < 16; entry++ {
			row, rest := &rows[4*t+bits.TrailingZeros(entry)], &table[entry&(entry-1)]
			for j := range width {
				table[entry][j] = row[j] ^ rest[j]
			}
		}
	}
	for i, selector := range selectors {
		var s0, s1, s2, s3, s4, s5, s6, s7 uint64
		for t := 0; selector != 0; t, selector = t+1, selector>>4 {
			e := &tables[t&15][selector&15]
			s0, s1, s2, s3, s4, s5, s6, s7 = s0^e[0], s1^e[1], s2^e[2], s3^e[3], s4^e[4], s5^e[5], s6^e[6], s7^e[7]
		}
		sum := [stripWords]uint64{s0, s1, s2, s3, s4, s5, s6, s7}
		row := dst[i*stride:][:width]
		for j, word := range sum[:width] {
			row[j] ^= word
		}
	}
}
