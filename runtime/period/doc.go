// Package period provides Gaussian periods: the normal bases they generate in
// finite fields, and the cyclotomy behind them over the integers.
//
// For a prime r = nk + 1, the units modulo r fall into n classes of k members,
// the cosets of the n-th powers. A Gaussian period of degree n and type k is the
// sum of the r-th roots of unity whose exponents lie in one class.
package period
