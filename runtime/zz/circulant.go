package zz

import (
	"context"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// Circulant is an n x n integer matrix stored as its first row. Each row is the
// one above shifted right, with the entry that wraps round multiplied by the
// twist. As a polynomial it is a residue modulo x^n - twist.
type Circulant struct{ row, modulus *Poly }

// NewCirculant returns the circulant with this first row and a nonzero twist.
func NewCirculant(ctx context.Context, row []*big.Int, twist *big.Int) (*Circulant, error) {
	return work.Run(ctx, func(m *work.Meter) *Circulant {
		if m.CheckDegree(len(row)); len(row) == 0 || twist.Sign() == 0 {
			work.Failf("a circulant needs a first row that is not empty and a twist that is not zero")
		}
		leading := work.Must(NewPoly([]*big.Int{new(big.Int), big.NewInt(1)}).Pow(ctx, big.NewInt(int64(len(row)))))
		return &Circulant{NewPoly(row), leading.Sub(NewPoly([]*big.Int{twist}))}
	})
}

// Size returns n.
func (c *Circulant) Size() int { return c.modulus.Degree() }

// Twist returns the factor that an entry takes when it wraps round.
func (c *Circulant) Twist() *big.Int { return new(big.Int).Neg(c.modulus.Coeff(0)) }

// Poly returns the first row as a polynomial.
func (c *Circulant) Poly() *Poly { return c.row }

// At returns the entry in row i and column j, or nil when there is no such place.
func (c *Circulant) At(i, j int) *big.Int {
	if min(i, j) < 0 || max(i, j) >= c.Size() {
		return nil
	}
	if j < i {
		return new(big.Int).Mul(c.Twist(), c.row.Coeff(c.Size()+j-i))
	}
	return c.row.Coeff(j - i)
}

// Equal reports whether size, twist and row are equal.
func (c *Circulant) Equal(d *Circulant) bool { return c.modulus.Equal(d.modulus) && c.row.Equal(d.row) }

// Hash agrees with Equal and is the same on every run.
func (c *Circulant) Hash() uint32 { return c.row.Hash() }

func (c *Circulant) join(ctx context.Context, d *Circulant, body func(a, b *Poly) *Poly) (*Circulant, error) {
	return work.Run(ctx, func(*work.Meter) *Circulant {
		if !c.modulus.Equal(d.modulus) {
			work.Failf("mismatched shapes: circulants of size %d with twist %v, and size %d with twist %v", c.Size(), c.Twist(), d.Size(), d.Twist())
		}
		_, row, err := body(c.row, d.row).DivMod(ctx, c.modulus)
		return &Circulant{work.Must(row, err), c.modulus}
	})
}

// Add returns c + d.
func (c *Circulant) Add(ctx context.Context, d *Circulant) (*Circulant, error) {
	return c.join(ctx, d, (*Poly).Add)
}

// Sub returns c - d.
func (c *Circulant) Sub(ctx context.Context, d *Circulant) (*Circulant, error) {
	return c.join(ctx, d, (*Poly).Sub)
}

// Mul returns c * d.
func (c *Circulant) Mul(ctx context.Context, d *Circulant) (*Circulant, error) {
	return c.join(ctx, d, func(a, b *Poly) *Poly { return work.Must(a.Mul(ctx, b)) })
}

// Neg returns -c.
func (c *Circulant) Neg() *Circulant { return &Circulant{c.row.Neg(), c.modulus} }

// Scalar returns x times the identity, with the size and twist of c.
func (c *Circulant) Scalar(x *big.Int) *Circulant {
	return &Circulant{NewPoly([]*big.Int{x}), c.modulus}
}

// Pow returns c^e. A negative e needs an inverse.
func (c *Circulant) Pow(ctx context.Context, e *big.Int) (*Circulant, error) {
	return work.Run(ctx, func(*work.Meter) *Circulant {
		base := c
		if e.Sign() < 0 {
			base = work.Must(c.Inverse(ctx))
		}
		return &Circulant{work.Must(base.row.PowMod(ctx, new(big.Int).Abs(e), c.modulus)), c.modulus}
	})
}

// Inverse returns the inverse, when it has integer entries.
func (c *Circulant) Inverse(ctx context.Context) (*Circulant, error) {
	return work.Run(ctx, func(*work.Meter) *Circulant {
		if det := work.Must(c.Det(ctx)); det.Sign() == 0 {
			work.Fail(ErrSingular)
		} else if det.BitLen() > 1 {
			work.Failf("the inverse is %w: the determinant is not 1 or -1", ErrNotIntegral)
		}
		_, inverse, _, err := c.row.XGCD(ctx, c.modulus)
		return &Circulant{work.Must(inverse, err), c.modulus}
	})
}

// Det returns the determinant, a resultant.
func (c *Circulant) Det(ctx context.Context) (*big.Int, error) {
	return c.modulus.Resultant(ctx, c.row)
}

// Rank returns the rank, n less the degree of a gcd.
func (c *Circulant) Rank(ctx context.Context) (int, error) {
	return work.Run(ctx, func(*work.Meter) int { return c.Size() - work.Must(c.modulus.GCD(ctx, c.row)).Degree() })
}

func (c *Circulant) entries(at func(i int) *big.Int) []*big.Int {
	entries := make([]*big.Int, c.Size())
	for i := range entries {
		entries[i] = at(i)
	}
	return entries
}

func (c *Circulant) column() *Circulant {
	return &Circulant{NewPoly(c.entries(func(i int) *big.Int { return c.At(i, 0) })), c.modulus}
}

// Transpose returns the transpose. The twist must be 1 or -1.
func (c *Circulant) Transpose(ctx context.Context) (*Circulant, error) {
	return work.Run(ctx, func(*work.Meter) *Circulant {
		if c.Twist().BitLen() > 1 {
			work.Failf("the transpose would have the twist 1/%v, which is no integer; transpose the matrix", c.Twist())
		}
		return c.column()
	})
}

// IsSymmetric reports whether c equals its transpose as a matrix.
func (c *Circulant) IsSymmetric() bool { return c.Equal(c.column()) }

// IsOrthogonal reports whether the transpose of c is its inverse.
func (c *Circulant) IsOrthogonal(ctx context.Context) (bool, error) {
	return work.Run(ctx, func(*work.Meter) bool {
		return (c.row.Degree() < 1 || c.Twist().BitLen() == 1) && work.Must(c.Mul(ctx, c.column())).Equal(c.Scalar(big.NewInt(1)))
	})
}

// Matrix returns all n x n entries.
func (c *Circulant) Matrix(ctx context.Context) (*Matrix, error) {
	return work.Run(ctx, func(m *work.Meter) *Matrix {
		n := c.Size()
		m.CheckMatrix(n, n)
		strip := append(c.entries(func(j int) *big.Int { return new(big.Int).Mul(c.Twist(), c.row.Coeff(j)) }), c.entries(c.row.Coeff)...)
		rows := make([][]*big.Int, n)
		for i := range rows {
			rows[i] = strip[n-i : 2*n-i]
		}
		return work.Must(NewMatrix(ctx, rows))
	})
}
