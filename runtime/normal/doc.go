// Package normal provides bases of a finite field over its base field, with
// their duals and multiplication tables, and the theory of normal elements:
// tests, constructions and counts.
//
// An element x of GF(q^n) is normal when its conjugates x^(q^i) form a basis.
// Polynomials act on the field by letting the variable stand for the Frobenius
// map; a normal element e makes c -> c(Frobenius)(e) an isomorphism from the
// ring GF(q)[x]/(x^n - 1), and most of the package works in that ring.
//
// Values are immutable and safe to share between goroutines.
package normal
