package normal

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// counter evaluates formulas in q for the degree n. It builds no field.
type counter struct {
	m        *work.Meter
	q        *big.Int
	n        int
	prime    *ff.Field
	exponent int // q is p to this power
	repeats  int // the power of p in n, and so of each factor in x^n - 1
}

func count(ctx context.Context, q *big.Int, n int, formula func(counter) *big.Int) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int {
		order := ff.SplitOrder(m, q)
		prime := ff.Prime(order.Prime)
		ff.CheckExtensionDegree(m, n)
		m.CheckBits(work.Product(q.BitLen()-1, n))
		_, repeats := prime.SplitCharacteristic(n)
		return formula(counter{m, q, n, prime, order.Exponent, repeats})
	})
}

func (c counter) qMod(d int) int { return int(new(big.Int).Mod(c.q, big.NewInt(int64(d))).Int64()) }

func (c counter) raise(base *big.Int, e int) *big.Int {
	return work.Must(integer.Pow(c.m.Context(), base, big.NewInt(int64(e))))
}

// term returns q^e + offset.
func (c counter) term(e, offset int) *big.Int {
	power := c.raise(c.q, e)
	return power.Add(power, big.NewInt(int64(offset)))
}

// product multiplies in a balanced tree.
func (c counter) product(factors ...*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	left := c.product(factors[:len(factors)/2]...)
	c.m.Tick(left.BitLen())
	return new(big.Int).Mul(left, c.product(factors[len(factors)/2:]...))
}

// factorClass describes the irreducible factors of one cyclotomic polynomial in x^n - 1.
type factorClass struct {
	order          int // of their roots
	degree, count  int
	selfReciprocal bool
}

func (c counter) factorClasses() (classes []factorClass) {
	for _, order := range ff.Divisors(c.n / c.repeats) {
		q, totient := uint64(c.qMod(order)), int(word.Totient(uint64(order)))
		degree := ff.OrderMod(int(q), order)
		mirrored := order <= 2 || degree%2 == 0 && word.PowMod(q, uint64(degree/2), uint64(order)) == uint64(order-1)
		classes = append(classes, factorClass{order, degree, totient / degree, mirrored})
	}
	return classes
}

// overClasses multiplies what each class contributes.
func (c counter) overClasses(contribution func(factorClass) *big.Int) *big.Int {
	var factors []*big.Int
	for _, class := range c.factorClasses() {
		factors = append(factors, contribution(class))
	}
	return c.product(factors...)
}

// local returns (q^d + offset) * q^(d * (repeats - 1)), raised to times.
func (c counter) local(d, offset, times int) *big.Int {
	return c.raise(c.product(c.term(d, offset), c.term(d*(c.repeats-1), 0)), times)
}

func (c counter) units() *big.Int {
	return c.overClasses(func(class factorClass) *big.Int { return c.local(class.degree, -1, class.count) })
}

// symmetricUnits removes, from the symmetric circulants, each maximal ideal's share.
func (c counter) symmetricUnits() *big.Int {
	dimension := c.n/2 + 1
	residues := c.overClasses(func(class factorClass) *big.Int {
		degree, ideals := class.degree, class.count
		if !class.selfReciprocal {
			ideals /= 2
		} else if class.order > 2 {
			degree /= 2
		}
		dimension -= degree * ideals
		return c.raise(c.term(degree, -1), ideals)
	})
	return c.product(residues, c.term(dimension, 0))
}

func (c counter) orthogonalUnits() *big.Int {
	return c.overClasses(func(class factorClass) *big.Int {
		switch {
		case !class.selfReciprocal:
			return c.local(class.degree, -1, class.count/2)
		case class.order > 2:
			return c.local(class.degree/2, 1, class.count)
		case c.prime.IsEven() && c.repeats <= 2:
			return c.term(c.repeats/2, 0)
		}
		return c.product(big.NewInt(2), c.term(c.repeats/2, 0))
	})
}

// CirculantKind is a property of nonsingular circulants.
type CirculantKind int

// The kinds of circulant that CountCirculants knows.
const (
	Invertible CirculantKind = iota
	Symmetric
	Orthogonal
)

// CountCirculants counts the nonsingular n x n circulants over GF(q) of one kind.
func CountCirculants(ctx context.Context, q *big.Int, n int, kind CirculantKind) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int {
		switch kind {
		case Symmetric:
			return c.symmetricUnits()
		case Orthogonal:
			return c.orthogonalUnits()
		case Invertible:
		default:
			work.Failf("unknown kind of circulant %d", kind)
		}
		return c.units()
	})
}

// CountBases counts the ordered bases of GF(q^n) over GF(q).
func CountBases(ctx context.Context, q *big.Int, n int) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int {
		c.m.CheckBits(work.Product(q.BitLen()-1, work.Product(n, n)))
		factors := []*big.Int{c.term(n*(n-1)/2, 0)}
		for i := 1; i <= n; i++ {
			factors = append(factors, c.term(i, -1))
		}
		return c.product(factors...)
	})
}

// CountSelfDualBases counts the ordered self-dual bases of GF(q^n) over GF(q).
func CountSelfDualBases(ctx context.Context, q *big.Int, n int) (*big.Int, error) {
	return count(ctx, q, n, func(c counter) *big.Int {
		c.m.CheckBits(work.Product(q.BitLen()-1, work.Product(n, n-1)/2))
		var factors []*big.Int
		if !c.prime.IsEven() {
			factors = append(factors, big.NewInt(int64(2*(n%2))))
		}
		for i := 1; i < n; i++ {
			factors = append(factors, c.term(i, i%2-1))
		}
		return c.product(factors...)
	})
}
