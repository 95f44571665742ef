package gf

import (
	"context"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Eigenvalues returns the n eigenvalues of c, repeats included, in the least
// extension of its field where x^n - twist splits. Eigenvalue j is the first
// row evaluated at r * w^j, where r is the least root of x^n - twist and w the
// least root of unity whose order is n without its factors p.
func (c *Circulant) Eigenvalues(ctx context.Context) ([]*Element, error) {
	return work.Run(ctx, func(m *work.Meter) []*Element {
		k, n := c.field(), c.Size()
		distinct, _ := k.SplitCharacteristic(n)
		factors, degree := c.ring.Modulus().Factor(m), 1
		for _, factor := range factors {
			degree *= factor.Poly.Degree() / int(word.GCD(uint64(degree), uint64(factor.Poly.Degree())))
		}
		home, root := k, k.Negative(factors[0].Poly.Coeff(0))
		if degree > 1 {
			k.CheckVec(m, n, degree)
			home = ff.Extend(m, k.DefaultModulus(m, degree), "", nil)
			root = home.RootOf(m, factors[0].Poly)
		}
		unity := home.LeastRootOfUnity(m, distinct)
		root = slices.MinFunc(home.Progression(m, root, unity, distinct), ff.Compare)
		values := make([]*Element, n)
		for j, point := range home.Progression(m, root, unity, distinct) {
			value := home.Evaluate(m, c.poly(), point)
			for ; j < n; j += distinct {
				values[j] = (*Field)(home).box(value)
			}
		}
		return values
	})
}
