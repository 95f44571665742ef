// Package integer is number theory on integers of any size: primes, factoring,
// multiplicative functions and modular arithmetic.
//
// Arguments are never modified and results share no memory with them. Results
// are the same on every run and for every number of threads. A call that takes
// a context keeps to the limits of package task and returns soon after the
// context ends.
//
// Primality is proven below 2^64. Above that it rests on the Baillie-PSW test,
// which no known composite passes.
package integer

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// A PrimePower is Prime^Exponent.
type PrimePower struct {
	Prime    *big.Int
	Exponent int
}

// run calls body under ctx once the arguments are known to be within the limits.
func run[T any](ctx context.Context, body func(*work.Meter) T, arguments ...*big.Int) (T, error) {
	return work.Run(ctx, func(m *work.Meter) T {
		m.Poll()
		for _, n := range arguments {
			if n == nil {
				work.Failf("an integer argument is nil")
			}
			m.CheckBits(n.BitLen())
		}
		return body(m)
	})
}

func requirePositive(what string, n *big.Int) {
	if n.Sign() <= 0 {
		work.Failf("%s must be positive, not %s", what, brief(n))
	}
}

// brief writes n for an error message, giving only the length of a long one.
func brief(n *big.Int) string {
	switch {
	case n.BitLen() <= 200:
		return n.String()
	case n.Sign() < 0:
		return fmt.Sprintf("a negative %d-digit number", digits(n))
	}
	return fmt.Sprintf("a %d-digit number", digits(n))
}

// digits counts decimal digits. For a huge n next to a power of ten it may be off by one.
func digits(n *big.Int) int {
	if n.BitLen() <= 1<<14 {
		return len(new(big.Int).Abs(n).String())
	}
	return int(log2(n)*math.Log10(2)) + 1
}

// log2 returns the binary logarithm of |n|.
func log2(n *big.Int) float64 {
	shift := max(n.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(n, uint(shift)).Float64()
	return math.Log2(math.Abs(top)) + float64(shift)
}

// estimate turns an estimated size into one that the limits can check.
func estimate(size float64) int {
	if size >= math.MaxInt/2 {
		return math.MaxInt
	}
	return int(size)
}

func fromWord(n uint64) *big.Int { return new(big.Int).SetUint64(n) }

func clone(n *big.Int) *big.Int { return new(big.Int).Set(n) }

func plus(n *big.Int, k int64) *big.Int { return new(big.Int).Add(n, big.NewInt(k)) }

func isOne(n *big.Int) bool { return n.IsUint64() && n.Uint64() == 1 }

// residue returns |n| modulo p.
func residue(m *work.Meter, n *big.Int, p uint) uint {
	var rest uint
	words := n.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		_, rest = bits.Div(rest, uint(words[i]), p)
	}
	m.Tick(10 * len(words))
	return rest
}

// mulCost is about the nanoseconds that a product of two numbers like n takes.
func mulCost(n *big.Int) int {
	words := min(len(n.Bits()), 1<<12)
	return 50 + words*words
}

func mul(m *work.Meter, a, b *big.Int) *big.Int {
	product := new(big.Int).Mul(a, b)
	m.Tick(mulCost(product))
	return product
}

func quo(m *work.Meter, a, b *big.Int) *big.Int {
	m.Tick(mulCost(a))
	return new(big.Int).Quo(a, b)
}

// product multiplies term(from) to term(to-1) as a balanced tree.
func product(m *work.Meter, from, to int, term func(int) *big.Int) *big.Int {
	switch to - from {
	case 0:
		return big.NewInt(1)
	case 1:
		return clone(term(from))
	}
	middle := from + (to-from)/2
	return mul(m, product(m, from, middle, term), product(m, middle, to, term))
}
