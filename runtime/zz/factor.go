package zz

import (
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/crt"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Factor is an irreducible polynomial and how often it divides another.
type Factor struct {
	Poly         *Poly
	Multiplicity int
}

// nonzero returns f, and fails for zero, which has no answer to the question named.
func (f *Poly) nonzero(question string) *Poly {
	if f.isZero() {
		work.Failf("the zero polynomial has no %s", question)
	}
	return f
}

// Factor returns the irreducible factors of positive degree, least first. Each
// has content 1 and a positive leading coefficient, so their product is f up to
// its sign and Content. The time is exponential for the rare polynomials, other
// than cyclotomic ones, that have many more factors modulo every prime.
func (f *Poly) Factor(ctx context.Context) ([]Factor, error) {
	return work.Run(ctx, f.factor)
}

func (f *Poly) factor(m *work.Meter) (factors []Factor) {
	for _, part := range f.nonzero("factorisation").squarefreeParts(m) {
		found, rest := part.Poly.splitCyclotomic(m)
		for _, factor := range append(found, rest.splitSquarefree(m)...) {
			factors = append(factors, Factor{factor, part.Multiplicity})
		}
	}
	slices.SortFunc(factors, func(a, b Factor) int { return a.Poly.Cmp(b.Poly) })
	return factors
}

// IsIrreducible reports whether f is irreducible over the rationals: it has
// positive degree and no factor of lower positive degree.
func (f *Poly) IsIrreducible(ctx context.Context) (bool, error) {
	return work.Run(ctx, func(m *work.Meter) bool {
		return f.Degree() > 0 && f.factor(m)[0].Poly.Degree() == f.Degree()
	})
}

// squarefreeParts writes a nonzero f, up to a constant, as a product of powers
// of coprime primitive squarefree polynomials. A factor x is a part by itself.
func (f *Poly) squarefreeParts(m *work.Meter) (parts []Factor) {
	low := slices.IndexFunc(f.coeffs, func(c *big.Int) bool { return c.Sign() != 0 })
	if low > 0 {
		parts = append(parts, Factor{wrap([]*big.Int{zero, one}), low})
	}
	// Yun's algorithm. Its first round only removes the repeats.
	rest := wrap(f.coeffs[low:]).primitive(m)
	slope := rest.Derivative()
	for multiplicity := 0; rest.Degree() > 0; multiplicity++ {
		part := rest.gcd(m, slope)
		if multiplicity > 0 && part.Degree() > 0 {
			parts = append(parts, Factor{part, multiplicity})
		}
		rest = rest.div(m, part)
		slope = slope.div(m, part).Sub(rest.Derivative())
	}
	return parts
}

// splitCyclotomic divides the cyclotomic factors out of a squarefree f. They
// split so finely modulo primes that recombination is hopeless for them.
func (f *Poly) splitCyclotomic(m *work.Meter) (factors []*Poly, rest *Poly) {
	// They divide the reciprocal too, which rules them out at once for most f.
	room := 0
	for a, b := range images(m, f, f.Reciprocal()) {
		room = a.GCD(m, b).Degree()
		break
	}
	// n is below 7 times its totient up to 2*10^11.
	for n := uint64(1); n < 7*uint64(room); n++ {
		m.Tick(1000)
		totient := n
		for _, power := range word.Factor(n) {
			totient -= totient / power.Prime
		}
		if totient > uint64(room) || !f.mayVanishAtRootOfUnity(m, n) {
			continue
		}
		candidate := cyclotomic(m, int(n))
		if quotient, ok := f.cofactor(m, candidate); ok {
			factors, f, room = append(factors, candidate), quotient, room-int(totient)
		}
	}
	return factors, f
}

// mayVanishAtRootOfUnity evaluates f at an element of order n modulo a prime.
func (f *Poly) mayVanishAtRootOfUnity(m *work.Meter, n uint64) bool {
	p := n<<20 + 1
	for !word.IsPrime(p) {
		p += n
	}
	root := uint64(1)
	for base := uint64(2); word.OrderMod(root, p) != n; base++ {
		root = word.PowMod(base, (p-1)/n, p)
	}
	var value uint64
	for _, c := range slices.Backward(f.coeffs) {
		m.Tick(20 + 5*len(c.Bits()))
		value = word.MulMod(value, root, p) + crt.Residue(c, p)
	}
	return value%p == 0
}

// eachSquarefreeImage visits a squarefree f modulo each small prime that keeps
// it squarefree and keeps its degree, for as long as visit returns true.
func (f *Poly) eachSquarefreeImage(m *work.Meter, visit func(image ff.Poly) bool) {
	for k := range primeFields(m, 2) {
		image := f.modulo(m, k)
		if image.Degree() == f.Degree() && image.GCD(m, image.Derivative()).Degree() == 0 && !visit(image) {
			return
		}
	}
}

// splitSquarefree returns the irreducible factors of a primitive squarefree f (Zassenhaus).
func (f *Poly) splitSquarefree(m *work.Meter) []*Poly {
	if f.Degree() < 1 {
		return nil
	}
	var (
		fewest  []ff.Power
		degrees = big.NewInt(-1) // bit d is set while a factor may have degree d
		proper  = func() bool { return int(new(big.Int).Rsh(degrees, 1).TrailingZeroBits())+1 < f.Degree() }
		tried   int
	)
	f.eachSquarefreeImage(m, func(image ff.Poly) bool {
		factors, sums := image.Factor(m), big.NewInt(1)
		for _, factor := range factors {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(factor.Poly.Degree())))
		}
		degrees.And(degrees, sums)
		if fewest == nil || len(factors) < len(fewest) {
			fewest = factors
		}
		// The more subsets there are to try, the more another prime can save.
		tried++
		return proper() && tried < min(3+len(fewest)/4, 12)
	})
	if !proper() {
		return []*Poly{f}
	}
	ring, lifted := liftFactors(m, f, fewest, f.leading().BitLen()+f.divisorBits()+spareBits)
	return recombine(ring, f, lifted, degrees)
}

// Roots returns the distinct integer roots of f in ascending order.
func (f *Poly) Roots(ctx context.Context) ([]*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) (roots []*big.Int) {
		for _, part := range f.nonzero("finite list of roots").squarefreeParts(m) {
			g := part.Poly
			g.eachSquarefreeImage(m, func(image ff.Poly) bool {
				for _, start := range image.Roots(m) {
					// A root divides the constant term, unless both are zero.
					root := g.liftRoot(m, image.Field().Order(), start[0], g.at(0).BitLen()+2)
					if wrap([]*big.Int{negate(root), one}).divides(m, g) {
						roots = append(roots, root)
					}
				}
				return false
			})
		}
		slices.SortFunc(roots, (*big.Int).Cmp)
		return roots
	})
}
