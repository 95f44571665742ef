// Package ff holds the algorithms of finite fields, polynomials and matrices,
// unchecked and on raw words. Package gf is its checked, public face.
//
// # Representation
//
// A vector over a field is a []uint64. Over GF(2) it packs 64 entries a word.
// Over every other field it lays entries side by side, Field.Words words each.
// An element is one word for a prime below 2^64, little-endian limbs for a
// larger prime, and for an extension the vector of its coefficients over the
// base field. Three facts follow, and the code relies on them:
//
//   - Entries are canonical and padding is zero, so equal values have equal words.
//   - Comparing words from the last orders values as their base-q digits do.
//   - An element of a base field, padded with zeros, is the same element of any
//     field above it.
//
// Algorithms are written once, against whole-vector operations. The field picks
// their implementation when it is made: gf2x and bitmat for GF(2), zp for word
// primes, and the wide code in this package for the rest.
//
// Functions that take a *work.Meter fail through it. Callers make sure that
// operands belong to the same field.
package ff
