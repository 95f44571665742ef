package ff

import (
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

// firstValue returns the least value worth trying at free place index, and
// false when no value there and at the free places below gives a match.
func (s *patternScan) firstValue(index, left int) (Elem, bool) {
	k, n := s.Field, s.Degree
	if n == 1 {
		return k.One(), true
	}
	if s.firstOnly && s.Terms == 3 && len(s.Fixed) == 0 && !s.NonzeroTrace && 2*s.free[index] > n {
		return nil, false // the reciprocal would have come first
	}
	k.Put(s.vec, s.free[index], k.One())
	if k.bits {
		return k.One(), s.free[index] > 0 || !s.hasEvenFactorCount()
	}
	lowerMayFill := left != 1 && (left != 2 || s.free[0] != 0)
	stride, affine, middle, middles := uint64(n), s.isPowerOfP(n), 0, 0
	for i := 1; i < n; i++ {
		s.m.Tick(10)
		if _, fixed := s.Fixed[i]; !IsZero(k.At(s.vec, i)) || !fixed && i < s.free[index] && lowerMayFill {
			stride, affine, middle, middles = word.GCD(stride, uint64(i)), affine && s.isPowerOfP(i), i, middles+1
		}
	}
	switch {
	case stride > 1 && (s.Primitive || !s.allowsStride(int(stride))):
		return nil, false
	case k.even && middles == 1 && isEvenTrinomial(n, middle, k.dim), s.free[index] == 0 && s.hasEvenFactorCount():
		return nil, false
	case !affine && s.free[index] == 0 && s.needsOuterConstant(middle == 0):
		return k.Gen(), true
	case !affine:
		return k.One(), true
	// The Frobenius map permutes the roots of an affine polynomial by an affine
	// map, which is a single cycle only on a line or on a plane over GF(2).
	case n != 4 && n != work.Size(k.Characteristic()):
		return nil, false
	case s.free[index] == 0:
		return s.firstAffineConstant()
	}
	return k.One(), true
}

// needsOuterConstant reports that no constant term from the base of the
// coefficient field gives a match. Those come first, and may be very many.
func (s *patternScan) needsOuterConstant(binomial bool) bool {
	k, n := s.Field, uint64(s.Degree)
	if k.n == 1 || s.Primitive {
		return k.n > 1
	}
	if index := new(big.Int).Quo(k.GroupOrder(), k.k.GroupOrder()); binomial {
		return word.GCD(index.Mod(index, new(big.Int).SetUint64(n)).Uint64(), n) > 1
	}
	for i := range s.Degree {
		if k.k.Length(k.At(s.vec, i)) > 1 {
			return false
		}
	}
	return word.GCD(uint64(k.n), n) > 1
}

func (s *patternScan) isPowerOfP(n int) bool {
	part, _ := s.Field.SplitCharacteristic(n)
	return part == 1
}

// firstAffineConstant uses that the constants which make an affine polynomial
// reducible form a subspace, so the least of the others is a power of p.
func (s *patternScan) firstAffineConstant() (Elem, bool) {
	k := s.Field
	for place := range k.dim {
		c := k.FromInt(s.m, k.prime.OrderPower(s.m, place))
		if k.Put(s.vec, 0, c); k.Poly(s.vec).IsIrreducible(s.m) {
			return c, true
		}
	}
	return nil, false
}

// allowsStride reports whether g(x^stride) can be irreducible: each prime of
// stride must divide the order of the roots of g, and 4 likewise (Serret).
func (s *patternScan) allowsStride(stride int) bool {
	dividesGroup := func(d int) bool {
		return word.PowMod(uint64(s.Field.OrderMod(d)), uint64(s.Degree/stride), uint64(d)) == 1
	}
	for _, power := range word.Factor(uint64(stride)) {
		if !dividesGroup(int(power.Prime)) {
			return false
		}
	}
	return stride%4 != 0 || dividesGroup(4)
}

// hasEvenFactorCount reports that, whatever the constant term, the polynomial
// has a repeated factor or an even number of factors.
func (s *patternScan) hasEvenFactorCount() bool {
	k, n, f := s.Field, s.Degree, s.Field.Poly(s.vec)
	if k.even {
		return k.Weight(s.vec) == 3 && isEvenTrinomial(n, f.Slice(0, n).Degree(), k.dim)
	}
	// When the derivative is a constant times a square, the constant term changes
	// the discriminant by a square.
	derivative := f.Derivative()
	if derivative.IsZero() || derivative.Degree()%2 == 1 ||
		slices.ContainsFunc(derivative.Monic(s.m).squarefreeParts(s.m), func(p Power) bool { return p.Exponent%2 == 1 }) {
		return false
	}
	discriminant := f.Discriminant(s.m)
	return !IsZero(discriminant) && k.showsEvenFactorCount(s.m, discriminant, n)
}

// isEvenTrinomial reports that every x^n + a*x^k + b over GF(2^dim) is a square
// or has an even number of factors, by Swan's theorem.
func isEvenTrinomial(n, k, dim int) bool {
	if n%2 == 1 && k%2 == 1 {
		k = n - k
	}
	switch {
	case n%2 == 0:
		return k%2 == 0 || n != 2*k && (dim%2 == 0 || n/2*k%4 <= 1)
	case 2*n%k == 0:
		return dim == 1 && (n%8 == 1 || n%8 == 7)
	}
	return dim%2 == 1 && (n%8 == 3 || n%8 == 5)
}

// isAlwaysSquare reports that no odd exponent can have a term, in characteristic 2.
func (s *patternScan) isAlwaysSquare() bool {
	return s.Field.Poly(s.vec).Derivative().IsZero() && !slices.ContainsFunc(s.free, func(i int) bool { return i%2 == 1 })
}
