// Package gf provides finite fields of any order, their elements, and
// polynomials, matrices and circulants over them.
//
// Every field has a base field GF(q) and a degree n over it; a prime field is
// its own base. Traces, norms and coefficients are relative to that base.
// Coefficient lists start with the constant term. "Least" means least by Int,
// which reads coefficients as base-q digits.
//
// Operands may lie in different fields of one tower, and the result lies in the
// higher. Other mixtures fail with ErrMixedFields.
//
// Values are immutable and safe to share between goroutines, with one
// exception: the Set methods of Element overwrite their receiver, so that hot
// loops need not allocate. Calls that can be slow take a context, stop soon
// after it ends, and keep to the limits it carries (see package task).
package gf
