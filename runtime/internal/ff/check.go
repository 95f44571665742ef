package ff

import (
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
)

// SplitOrder writes q as a power of a prime, and fails when it is none.
func SplitOrder(m *work.Meter, q *big.Int) integer.PrimePower {
	if q.Sign() > 0 {
		power, ok, err := integer.AsPrimePower(m.Context(), q)
		if work.Check(err); ok {
			return power
		}
	}
	work.Failf("%s is not a prime power, so no field has that order", q)
	return integer.PrimePower{}
}

// CheckExtensionDegree fails unless n can be the degree of a field.
func CheckExtensionDegree(m *work.Meter, n int) {
	if n < 1 {
		work.Failf("the degree must be at least 1, not %d", n)
	}
	m.CheckDegree(n)
}

// CheckSubfield fails unless f has an intermediate field of the given degree.
func (f *Field) CheckSubfield(degree int) {
	if degree < 1 || f.n%degree != 0 {
		work.Failf("there is no intermediate field of degree %d: it must divide the degree %d", degree, f.n)
	}
}

// CheckDigits fails unless n is the number of an element.
func (f *Field) CheckDigits(n *big.Int) {
	if n.Sign() < 0 || n.Cmp(f.order) >= 0 {
		work.Failf("%s is out of range: the field's elements are numbered 0 to %s",
			n, f.GroupOrder())
	}
}
