package period

import (
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/zz"
)

// toRootOfUnity maps z onto the r-th roots of unity of home, the least extension of f that has them.
func toRootOfUnity(m *work.Meter, f, home *ff.Field, z ff.Elem, r int) ff.Elem {
	k, count := f.Base(), home.Dimension()/f.Base().Dimension()
	switch {
	case ff.IsZero(z):
		return z
	case count*k.Order().BitLen() >= 8*(count+r):
		return powerByDigits(m, f, home, z, r)
	case home == f:
		return f.Pow(m, z, new(big.Int).Quo(f.GroupOrder(), big.NewInt(int64(r))))
	}
	// Quotients of conjugates over f lie in a subgroup whose order is a cyclotomic
	// polynomial at the order of f, so they need a shorter power.
	degree := home.Degree()
	for _, power := range word.Factor(uint64(degree)) {
		z = home.Quotient(m, home.Frobenius(m, z, degree/int(power.Prime)), z)
	}
	order := work.Must(work.Must(zz.Cyclotomic(m.Context(), degree)).Eval(m.Context(), f.Order()))
	return home.Pow(m, z, new(big.Int).Quo(order, big.NewInt(int64(r))))
}

// powerByDigits raises z to the order of its group over r.
//
// In base q that exponent has the digits q*u/r, for the remainders u of the
// powers of q modulo r. So for large q it is cheaper to gather the conjugates of
// z by their u, and raise only their product to the large part q/r.
func powerByDigits(m *work.Meter, f, home *ff.Field, z ff.Elem, r int) ff.Elem {
	k, count := f.Base(), home.Dimension()/f.Base().Dimension()
	conjugate := func(x ff.Elem) ff.Elem { return f.Frobenius(m, x, 1) }
	if home != f {
		images := home.Powers(m, home.One(), home.Pow(m, home.Gen(), k.Order()), home.Degree())
		inField := conjugate
		conjugate = func(x ff.Elem) ff.Elem { return images.Combine(m, home.Lift(f.Poly(x).Map(f, inField).Vec())) }
	}
	home.CheckVec(m, 2, r)
	large, small, q := make([]ff.Elem, r), make([]ff.Elem, r), k.OrderMod(r)
	// The lowest digit belongs to the last power of q.
	inverse := int(word.PowMod(uint64(q), uint64(r-2), uint64(r)))
	for i, u := 0, inverse; i < count; i, u, z = i+1, u*inverse%r, conjugate(z) {
		large[u], small[q*u/r] = times(home, large[u], z), times(home, small[q*u/r], z)
	}
	return home.Product(home.Pow(m, weightedProduct(m, home, large), new(big.Int).Quo(k.Order(), big.NewInt(int64(r)))), weightedProduct(m, home, small))
}

// times multiplies, with nil for 1.
func times(f *ff.Field, x, y ff.Elem) ff.Elem {
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	}
	return f.Product(x, y)
}

// weightedProduct returns the product of factors[i]^i.
func weightedProduct(m *work.Meter, f *ff.Field, factors []ff.Elem) ff.Elem {
	var running ff.Elem
	product := f.One()
	for _, factor := range slices.Backward(factors[1:]) {
		m.Tick(2 * f.Cost())
		running = times(f, running, factor)
		product = times(f, product, running)
	}
	return product
}
