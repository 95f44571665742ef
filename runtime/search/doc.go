// Package search finds the normal bases of least complexity by visiting them all.
//
// # Method
//
// Fix a normal element e. The others are c(e) for the units c of the ring
// GF(q)[x]/(x^n - 1), and c, x*c, x^2*c, ... give the same basis. The search
// walks one unit from each such class, as a product of powers of a few
// generators, so no basis is met twice and any one can be reached by its number.
// Self-dual bases come the same way from a self-dual e and the orthogonal units.
//
// Row i of the table of c(e) is Q(c) / c, where Q is quadratic. Rows i and
// n - i weigh the same, and a few rows show nearly every basis to be worse than
// the best so far.
//
// Over GF(2), for n from 16 to 63, a unit is split as w*v with v symmetric. The
// symmetric units fill most of an affine space, so a Gray code steps through
// them with two additions a row, while each of 64 lanes holds its own w.
//
// # Shards and checkpoints
//
// The walk is cut into numbered units of work, the same on every machine. A shard
// is a range of them, and a checkpoint says how many are done and what they
// found. Changing the walk therefore needs a new version of the checkpoint format.
package search
