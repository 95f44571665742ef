package circuit

import (
	"context"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

// Inversion is the cost of inverting in a normal basis by the method of Itoh
// and Tsujii, where q-th powers are free rotations.
//
// Write y(m) for x^(1 + q + ... + q^(m-1)); then y(i + j) = y(i)^(q^j) * y(j).
// Over GF(2) the inverse is y(n-1)^2. Otherwise it is y(n-1)^q over the norm,
// which takes one more multiplication and an inversion in the base field.
type Inversion struct {
	// Chain is an addition chain for n - 1. Each member after 1 is the one before
	// plus an earlier one, and costs one multiplication. It is a shortest chain
	// up to n = 2049, and the binary chain above that.
	Chain []int
	// Multiplications counts products in the field.
	Multiplications int
	// BinaryMultiplications is that count with the binary chain, as usually quoted.
	BinaryMultiplications int
}

const longestSearch = 2048

// InversionCost returns the cost of inversion in the normal basis b.
func InversionCost(ctx context.Context, b *normal.Basis) (Inversion, error) {
	return work.Run(ctx, func(m *work.Meter) Inversion {
		if !work.Must(b.IsNormal(ctx)) {
			work.Failf("the basis is %w, so its q-th powers are not free", normal.ErrNotNormal)
		}
		target := b.Len() - 1
		if target == 0 {
			return Inversion{}
		}
		chain := binaryChain(target)
		steps := len(chain) - 1
		for target <= longestSearch {
			shorter := extendChain(m, append(make([]int, 0, len(chain)), 1), target, len(chain)-1)
			if shorter == nil {
				break
			}
			chain = shorter
		}
		norm := min(work.Size(b.Field().Base().Order())-2, 1)
		return Inversion{chain, len(chain) - 1 + norm, steps + norm}
	})
}

func binaryChain(target int) []int {
	chain := []int{1}
	for bit := bits.Len(uint(target)) - 2; bit >= 0; bit-- {
		if chain = append(chain, target>>bit&^1); target>>bit&1 == 1 {
			chain = append(chain, target>>bit)
		}
	}
	return chain
}

// extendChain returns a chain of at most length members that ends in target, or nil.
func extendChain(m *work.Meter, chain []int, target, length int) []int {
	m.Tick(10)
	last := chain[len(chain)-1]
	if len(chain) > length || last > target || last<<(length-len(chain)) < target {
		return nil
	}
	if last == target {
		return chain
	}
	for i := len(chain) - 1; i >= 0; i-- {
		if found := extendChain(m, append(chain, last+chain[i]), target, length); found != nil {
			return found
		}
	}
	return nil
}
