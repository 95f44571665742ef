package ff

import (
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// Progression returns first * ratio^i for i below count.
func (f *Field) Progression(m *work.Meter, first, ratio Elem, count int) []Elem {
	return slices.Collect(slices.Chunk(f.Powers(m, first, ratio, count).Words(), f.Words()))
}

// LeastRootOfUnity returns the least element of the given order, which divides that of the group.
func (f *Field) LeastRootOfUnity(m *work.Meter, order int) Elem {
	cofactor := new(big.Int).Quo(f.GroupOrder(), big.NewInt(int64(order)))
	for source := FixedSource(); ; {
		powers := f.Progression(m, f.One(), f.Pow(m, f.Random(source), cofactor), order+1)
		if slices.IndexFunc(powers[1:], IsOne) != order-1 {
			continue
		}
		least := powers[1]
		for i, power := range powers {
			if word.GCD(uint64(i), uint64(order)) == 1 && Compare(power, least) < 0 {
				least = power
			}
		}
		return least
	}
}
