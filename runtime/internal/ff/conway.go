package ff

import (
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// conwayBound is the largest order whose default modulus is the Conway polynomial.
var conwayBound = big.NewInt(1 << 32)

// conwaySearchBits bounds the candidates that a Conway polynomial may need.
const conwaySearchBits = 36

// Conway returns the Conway polynomial of degree n over the prime field f: the
// first primitive polynomial, in the order of conwayKey, whose root has as its
// norm in each subfield a root of that subfield's Conway polynomial.
func (f *Field) Conway(m *work.Meter, n int) Poly {
	return remembered(f, n, conwayRule, func() Poly {
		if n == 1 {
			return f.Linear(f.PrimitiveElement(m))
		}
		search := conwaySearch{k: f, n: n, group: minusOne(f.OrderPower(m, n))}
		fixed := big.NewInt(1) // the norms fix a root's logarithm modulo this
		for _, power := range word.Factor(uint64(n)) {
			degree := n / int(power.Prime)
			search.degrees = append(search.degrees, degree)
			_, fixed = joinResidues(new(big.Int), fixed, new(big.Int), minusOne(f.OrderPower(m, degree)))
		}
		roots := new(big.Int).Quo(search.group, fixed)
		scanned := new(big.Int).Quo(fixed, f.GroupOrder())
		if size := min(roots.BitLen(), scanned.BitLen()); size > conwaySearchBits {
			work.Failf("the Conway polynomial of degree %d over GF(%v) needs about 2^%d trials, over the %w of 2^%d",
				n, f.order, size, task.ErrLimit, conwaySearchBits)
		}
		search.factors = f.ExtensionFactors(m, n, nil)
		if roots.BitLen()+2 < scanned.BitLen() {
			return search.amongRoots(m)
		}
		return search.amongPolynomials(m)
	})
}

func minusOne(n *big.Int) *big.Int { return new(big.Int).Sub(n, big.NewInt(1)) }

type conwaySearch struct {
	k       *Field
	n       int
	degrees []int // of the maximal subfields
	group   *big.Int
	factors []integer.PrimePower
}

// conwayKey negates every other coefficient below the leading one. The
// standard order compares the results as digits; the map is its own inverse.
func conwayKey(f Poly) Poly {
	key := f.k.Slice(f.vec, 0, f.length)
	for i := f.Degree() - 1; i >= 0 && !f.k.even; i -= 2 {
		f.k.Put(key, i, f.k.Negative(f.Coeff(i)))
	}
	return f.k.Poly(key)
}

func (s conwaySearch) normExponent(m *work.Meter, degree int) *big.Int {
	return new(big.Int).Quo(s.group, minusOne(s.k.OrderPower(m, degree)))
}

// amongPolynomials scans in order, which suits a degree with few constraints.
func (s conwaySearch) amongPolynomials(m *work.Meter) Poly {
	k := s.k
	ends := k.Monomial(k.One(), s.n).Add(k.Constant(k.PrimitiveElement(m)))
	for middle := k.NewVec(s.n - 1); ; k.NextVec(middle, s.n-1) {
		candidate := conwayKey(k.Poly(middle).Shift(1).Add(ends))
		if !candidate.IsIrreducible(m) {
			continue
		}
		ring, compatible := NewRing(m, candidate), true
		for _, degree := range s.degrees {
			compatible = compatible && IsZero(ring.Evaluate(m, k.Conway(m, degree), ring.Pow(m, ring.Gen(), s.normExponent(m, degree))))
		}
		if compatible && ring.Generates(m, ring.Gen(), s.factors) {
			return candidate
		}
	}
}

// amongRoots lists the elements with the right norms, which are few when the
// degree has many divisors (Heath and Loehr).
func (s conwaySearch) amongRoots(m *work.Meter) Poly {
	k := s.k
	field := Extend(m, k.fewestTerms(m, s.n), "", nil)
	generator := field.PrimitiveElement(m)
	log, step := new(big.Int), big.NewInt(1)
	for _, degree := range s.degrees {
		subgroup := minusOne(k.OrderPower(m, degree))
		own := field.Log(m, field.RootOf(m, k.Conway(m, degree)), field.Pow(m, generator, s.normExponent(m, degree)))
		// One conjugate of this root agrees with the roots chosen before it.
		joined, modulus := joinResidues(log, step, own, subgroup)
		for ; joined == nil; joined, modulus = joinResidues(log, step, own, subgroup) {
			own.Mul(own, k.order).Mod(own, subgroup)
		}
		log, step = joined, modulus
	}
	var best Poly
	root, stride := field.Pow(m, generator, log), field.Pow(m, generator, step)
	for common := new(big.Int); log.Cmp(s.group) < 0; log.Add(log, step) {
		m.Tick(field.cost)
		promising := best.IsZero() || Compare(field.Trace(m, root), best.Coeff(s.n-1)) <= 0
		if promising && common.GCD(nil, nil, log, s.group).BitLen() == 1 {
			if key := conwayKey(field.MinPoly(m, root)); best.IsZero() || key.Compare(best) < 0 {
				best = key
			}
		}
		field.Mul(root, root, stride)
	}
	return conwayKey(best)
}
