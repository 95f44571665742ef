// Package zp does arithmetic modulo an odd prime p below 2^64: on scalars,
// vectors, matrices, polynomials and residues modulo a polynomial.
//
// A coefficient is one uint64 in [0, p), and a polynomial lists its constant
// term first. Inputs may have leading zeros and are never modified; returned
// polynomials are fresh and have no leading zeros. Everything is safe for
// concurrent use.
//
// Two kernels do the quadratic work, and reduce once for each result:
//
//	combine:  dst[j] = weight*addend[j] + sum of a[i]*rows[i*stride+j]
//	convolve: dst[j] = weight*addend[j] + sum of a[i]*b[from+j-i]
//
// Long products go through Karatsuba's method or transforms modulo up to four
// 50-bit primes, division through a reciprocal, and gcds through the half-gcd.
// Each kernel has a portable form, and an AVX-512 form that is chosen at run
// time unless the build tag purego is set.
package zp
