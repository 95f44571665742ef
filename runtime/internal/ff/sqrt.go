package ff

import (
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// IsSquare reports whether x has a square root in f.
func (f *Field) IsSquare(m *work.Meter, x Elem) bool {
	if f.even {
		return true
	}
	for ; !f.IsPrime(); f = f.k {
		x = f.Norm(m, x)
	}
	return big.Jacobi(f.ToInt(m, x), f.order) >= 0
}

// NonSquare returns a fixed element that is not a square. The characteristic is odd.
func (f *Field) NonSquare(m *work.Meter) Elem {
	for source := FixedSource(); ; {
		if x := f.Random(source); !f.IsSquare(m, x) {
			return x
		}
	}
}

// Sqrt returns the lesser square root of a square (Tonelli and Shanks).
func (f *Field) Sqrt(m *work.Meter, x Elem) Elem {
	if f.even {
		return f.Pow(m, x, new(big.Int).Rsh(f.order, 1))
	}
	if IsZero(x) {
		return f.Zero()
	}
	group := f.GroupOrder()
	height := int(group.TrailingZeroBits())
	odd := group.Rsh(group, uint(height))
	// root^2 = x * rest throughout, and the order of rest is a shrinking power of 2.
	partial := f.Pow(m, x, new(big.Int).Rsh(odd, 1))
	root := f.Product(partial, x)
	rest := f.Product(partial, root)
	var unity Elem
	for !IsOne(rest) {
		if unity == nil {
			unity = f.Pow(m, f.NonSquare(m), odd)
		}
		level := 0
		for power := f.Lift(rest); !IsOne(power); level++ {
			m.Tick(f.cost)
			f.Square(power, power)
		}
		for ; height > level+1; height-- {
			f.Square(unity, unity)
		}
		f.Mul(root, root, unity)
		f.Square(unity, unity)
		f.Mul(rest, rest, unity)
		height--
	}
	if other := f.Negative(root); Compare(other, root) < 0 {
		return other
	}
	return root
}
