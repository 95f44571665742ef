package ff

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Poly is an immutable polynomial over a field.
type Poly struct {
	k      *Field
	vec    Vec // exactly the words of length entries
	length int // the last of which is not zero
}

// Poly wraps a vector of coefficients, constant term first, without copying it.
func (f *Field) Poly(coefficients Vec) Poly {
	length := f.Length(coefficients)
	return Poly{f, coefficients[:f.VecWords(length)], length}
}

// Constant returns c as a polynomial.
func (f *Field) Constant(c Elem) Poly { return f.Monomial(c, 0) }

// Monomial returns c * x^n.
func (f *Field) Monomial(c Elem, n int) Poly {
	v := f.NewVec(n + 1)
	f.Put(v, n, c)
	return f.Poly(v)
}

// Binomial returns x^n - c, for positive n.
func (f *Field) Binomial(n int, c Elem) Poly {
	v := f.NewVec(n + 1)
	f.Put(v, 0, f.Negative(c))
	f.Put(v, n, f.One())
	return f.Poly(v)
}

// Linear returns x - root.
func (f *Field) Linear(root Elem) Poly { return f.Binomial(1, root) }

// Field returns the field of coefficients.
func (f Poly) Field() *Field { return f.k }

// Vec returns the coefficients. The caller must not change them.
func (f Poly) Vec() Vec { return f.vec }

// Degree returns the degree, -1 for zero.
func (f Poly) Degree() int { return f.length - 1 }

// IsZero reports whether f is zero.
func (f Poly) IsZero() bool { return f.length == 0 }

// Coeff returns the coefficient of x^i. The caller must not change it.
func (f Poly) Coeff(i int) Elem {
	if i < 0 || i >= f.length {
		return f.k.Zero()
	}
	return f.k.At(f.vec, i)
}

// Leading returns the leading coefficient, zero for zero.
func (f Poly) Leading() Elem { return f.Coeff(f.length - 1) }

// Equal reports whether the coefficients are equal.
func (f Poly) Equal(g Poly) bool { return slices.Equal(f.vec, g.vec) }

// Compare orders polynomials as their digits do.
func (f Poly) Compare(g Poly) int {
	if f.length != g.length {
		return cmp.Compare(f.length, g.length)
	}
	return Compare(f.vec, g.vec)
}

// Over returns f with its coefficients lifted to a field above theirs.
func (f Poly) Over(k *Field) Poly {
	if k.Equal(f.k) {
		return Poly{k, f.vec, f.length}
	}
	return f.Map(k, k.Lift)
}

// Map returns the polynomial over k whose coefficients are the images of f's.
func (f Poly) Map(k *Field, image func(Elem) Elem) Poly {
	v := k.NewVec(f.length)
	for i := range f.length {
		k.Put(v, i, image(f.Coeff(i)))
	}
	return k.Poly(v)
}

// Add returns f + g.
func (f Poly) Add(g Poly) Poly {
	sum := f.k.Slice(f.vec, 0, max(f.length, g.length))
	f.k.Add(sum[:len(g.vec)], sum[:len(g.vec)], g.vec)
	return f.k.Poly(sum)
}

// Sub returns f - g.
func (f Poly) Sub(g Poly) Poly {
	difference := f.k.Slice(f.vec, 0, max(f.length, g.length))
	f.k.Sub(difference[:len(g.vec)], difference[:len(g.vec)], g.vec)
	return f.k.Poly(difference)
}

// Neg returns -f.
func (f Poly) Neg() Poly { return f.k.Poly(f.k.Negative(f.vec)) }

// Scale returns c * f.
func (f Poly) Scale(c Elem) Poly { return f.k.Poly(f.k.Scaled(f.vec, c)) }

// Monic returns f over its leading coefficient, and zero for zero.
func (f Poly) Monic(m *work.Meter) Poly {
	if f.IsZero() || IsOne(f.Leading()) {
		return f
	}
	return f.Scale(f.k.Inv(m, f.Leading()))
}

// CheckDegree fails when a polynomial of degree n over f is over a limit.
func (f *Field) CheckDegree(m *work.Meter, n int) {
	m.CheckDegree(n)
	f.CheckVec(m, 1, n+1)
}

// Mul returns f * g.
func (f Poly) Mul(m *work.Meter, g Poly) Poly {
	if f.IsZero() || g.IsZero() {
		return f.k.Poly(nil)
	}
	m.Tick(50 + len(f.vec) + len(g.vec))
	return f.k.vectors.polyMul(m, f, g)
}

// Pow returns f^e for e >= 0.
func (f Poly) Pow(m *work.Meter, e *big.Int) Poly {
	if f.length <= 1 {
		return f.k.Constant(f.k.Power(m, f.Coeff(0), e))
	}
	f.k.CheckDegree(m, work.Product(f.Degree(), work.Size(e)))
	power := f.k.Constant(f.k.One())
	for i := e.BitLen() - 1; i >= 0; i-- {
		if power = power.Mul(m, power); e.Bit(i) == 1 {
			power = power.Mul(m, f)
		}
	}
	return power
}

// PowInt is Pow for a small exponent.
func (f Poly) PowInt(m *work.Meter, e int) Poly { return f.Pow(m, big.NewInt(int64(e))) }

// DivMod returns the quotient and remainder of f by g.
func (f Poly) DivMod(m *work.Meter, g Poly) (quotient, remainder Poly) {
	if g.IsZero() {
		work.Fail(ErrDivisionByZero)
	}
	m.Tick(50 + len(f.vec))
	return f.k.vectors.divMod(m, f, g)
}

// Div returns the quotient of f by g.
func (f Poly) Div(m *work.Meter, g Poly) Poly {
	quotient, _ := f.DivMod(m, g)
	return quotient
}

// Mod returns the remainder of f by g.
func (f Poly) Mod(m *work.Meter, g Poly) Poly {
	_, remainder := f.DivMod(m, g)
	return remainder
}

// GCD returns the monic greatest common divisor, zero when both are zero.
func (f Poly) GCD(m *work.Meter, g Poly) Poly {
	if f.IsZero() || g.IsZero() {
		return f.Add(g).Monic(m)
	}
	m.Tick(100 + len(f.vec))
	return f.k.vectors.gcd(m, f, g)
}

// XGCD returns the monic d = gcd(f, g) and s, t of least degree with d = s*f + t*g.
func (f Poly) XGCD(m *work.Meter, g Poly) (d, s, t Poly) {
	zero := f.k.Poly(nil)
	switch {
	case f.IsZero() && g.IsZero():
		return zero, zero, zero
	case g.IsZero():
		return f.Monic(m), f.k.Constant(f.k.Inv(m, f.Leading())), zero
	}
	d, s = f.k.vectors.xgcd(m, f, g)
	return d, s, d.Sub(s.Mul(m, f)).Div(m, g)
}

// LCM returns the monic least common multiple.
func (f Poly) LCM(m *work.Meter, g Poly) Poly {
	if f.IsZero() || g.IsZero() {
		return f.k.Poly(nil)
	}
	return f.Div(m, f.GCD(m, g)).Mul(m, g).Monic(m)
}

// Slice returns the polynomial made of count coefficients from x^from on.
func (f Poly) Slice(from, count int) Poly { return f.k.Poly(f.k.Slice(f.vec, from, count)) }

// Shift returns f * x^n.
func (f Poly) Shift(n int) Poly {
	v := f.k.NewVec(f.length + n)
	f.k.AddShifted(v, f.vec, n)
	return f.k.Poly(v)
}

// Reversed returns the first n coefficients in reverse order.
func (f Poly) Reversed(n int) Poly { return f.k.Poly(f.k.Reverse(f.vec, n)) }

// Derivative returns the formal derivative.
func (f Poly) Derivative() Poly {
	k := f.k
	v := k.Slice(f.vec, 1, max(f.length-1, 0))
	if k.bits {
		for i := range v {
			v[i] &= 0x5555555555555555
		}
		return k.Poly(v)
	}
	one, factor := k.prime.One(), k.prime.Zero()
	for i := range f.length - 1 {
		k.prime.Add(factor, factor, one)
		k.ScaleByPrime(k.At(v, i), factor)
	}
	return k.Poly(v)
}

// ScaleByPrime multiplies an element or vector in place by c of the prime field.
func (f *Field) ScaleByPrime(v Vec, c Elem) { f.prime.Scale(v, v, c) }

// Compose returns f(g).
func (f Poly) Compose(m *work.Meter, g Poly) Poly {
	f.k.CheckDegree(m, work.Product(max(f.Degree(), 0), max(g.Degree(), 0)))
	// Halving f keeps the products balanced, which makes this quasi-linear.
	squares := []Poly{g}
	for 1<<len(squares) < f.length {
		last := squares[len(squares)-1]
		squares = append(squares, last.Mul(m, last))
	}
	var compose func(from, level int) Poly
	compose = func(from, level int) Poly {
		if level < 0 || from >= f.length {
			return f.k.Constant(f.Coeff(from))
		}
		return compose(from+1<<level, level-1).Mul(m, squares[level]).Add(compose(from, level-1))
	}
	return compose(0, len(squares)-1)
}

// SeriesInverse returns 1/f to n terms. The constant term of f is not zero.
func (f Poly) SeriesInverse(m *work.Meter, n int) Poly {
	if n <= 1 {
		return f.k.Constant(f.k.Inv(m, f.Coeff(0)))
	}
	half := (n + 1) / 2
	inverse := f.SeriesInverse(m, half)
	excess := f.Slice(0, n).Mul(m, inverse).Slice(half, n-half)
	return inverse.Sub(excess.Mul(m, inverse).Slice(0, n-half).Shift(half))
}

// ProductOf multiplies polynomials over k in a balanced tree.
func ProductOf(m *work.Meter, k *Field, factors []Poly) Poly {
	switch len(factors) {
	case 0:
		return k.Constant(k.One())
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return ProductOf(m, k, factors[:half]).Mul(m, ProductOf(m, k, factors[half:]))
}
