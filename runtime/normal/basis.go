package normal

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

var (
	// ErrNotNormal reports an element or basis that had to be normal.
	ErrNotNormal = errors.New("not normal")
	// ErrNotBasis reports elements that are too few, too many or dependent.
	ErrNotBasis = errors.New("not a basis")
)

// Basis is an ordered basis of a field over its base field.
type Basis struct {
	field *ff.Field
	first ff.Elem
	// conjugate is set exactly when element i is first^(q^i). Such a basis is
	// its first element and nothing else until its rows are needed.
	conjugate bool

	rows    work.Lazy[ff.Matrix] // row i is element i
	inverse work.Lazy[ff.Matrix] // the inverse of rows
	dual    work.Lazy[*Basis]
}

// fromGenerator returns the basis of conjugates of a normal element, which it keeps.
func fromGenerator(f *ff.Field, x ff.Elem) *Basis { return &Basis{field: f, first: x, conjugate: true} }

// fromRows returns the basis with these independent rows, which it keeps.
func fromRows(m *work.Meter, f *ff.Field, rows ff.Matrix) *Basis {
	b := &Basis{field: f, first: rows.Row(0), conjugate: true}
	next := f.Zero()
	for i := 1; i < rows.Rows() && b.conjugate; i++ {
		f.Conjugate(m, next, rows.Row(i-1))
		b.conjugate = slices.Equal(next, rows.Row(i))
	}
	b.rows.Get(func() ff.Matrix { return rows })
	return b
}

// stack returns the elements as rows, in the highest of their fields.
func stack(m *work.Meter, elements []*gf.Element) (*ff.Field, ff.Matrix) {
	if len(elements) == 0 {
		work.Failf("%w: there are no elements", ErrNotBasis)
	}
	field := elements[0].Field()
	for _, x := range elements {
		field = work.Must(gf.Common(field, x.Field()))
	}
	f := raw.Field(field)
	checkCount(f, len(elements))
	return f, ff.NewTable(m, f.Base(), len(elements), f.Degree()).WithWords(raw.Vector(f, elements))
}

// NewBasis returns the basis with these elements, or ErrNotBasis.
func NewBasis(ctx context.Context, elements []*gf.Element) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f, rows := stack(m, elements)
		return checkedBasis(m, f, rows)
	})
}

func checkCount(f *ff.Field, count int) {
	if count != f.Degree() {
		work.Failf("%w: a field of degree %d needs %d elements, not %d", ErrNotBasis, f.Degree(), f.Degree(), count)
	}
}

func checkedBasis(m *work.Meter, f *ff.Field, rows ff.Matrix) *Basis {
	checkCount(f, rows.Rows())
	if rank := rows.Rank(m); rank < f.Degree() {
		work.Failf("%w: the elements are linearly dependent, with rank %d of %d", ErrNotBasis, rank, f.Degree())
	}
	return fromRows(m, f, rows)
}

// IsBasis reports whether the elements are a basis of their field.
func IsBasis(ctx context.Context, elements []*gf.Element) (bool, error) {
	_, err := NewBasis(ctx, elements)
	if errors.Is(err, ErrNotBasis) {
		return false, nil
	}
	return err == nil, err
}

// NormalBasis returns the basis whose element i is x^(q^i), or ErrNotNormal.
func NormalBasis(ctx context.Context, x *gf.Element) (*Basis, error) {
	return work.Run(ctx, func(m *work.Meter) *Basis {
		f, words := raw.Element(x)
		requireNormal(m, f, words)
		return fromGenerator(f, slices.Clone(words))
	})
}

func requireNormal(m *work.Meter, f *ff.Field, x ff.Elem) {
	if !isNormal(m, f, x) {
		work.Failf("%s is %w: its conjugates are linearly dependent", work.Abridge(f.Format(x)), ErrNotNormal)
	}
}

// Field returns the field that b spans.
func (b *Basis) Field() *gf.Field { return (*gf.Field)(b.field) }

// Len returns the number of elements, which is the degree of the field.
func (b *Basis) Len() int { return b.field.Degree() }

// First returns element 0, the generator of a normal basis.
func (b *Basis) First() *gf.Element { return raw.WrapElement(b.field, b.first) }

// InFrobeniusOrder reports whether element i is First()^(q^i).
func (b *Basis) InFrobeniusOrder() bool { return b.conjugate }

// Equal reports whether two bases have the same elements in the same order.
func (b *Basis) Equal(c *Basis) bool {
	if !b.field.Equal(c.field) || b.conjugate != c.conjugate || !slices.Equal(b.first, c.first) {
		return false
	}
	return b.conjugate || b.matrix(nil).Equal(c.matrix(nil))
}

// Hash agrees with Equal and is the same on every run.
func (b *Basis) Hash() uint32 {
	if b.conjugate {
		return ff.HashWords(b.field.Hash(), b.first)
	}
	return ff.HashWords(b.field.Hash(), b.matrix(nil).Words())
}

func (b *Basis) matrix(m *work.Meter) ff.Matrix {
	return b.rows.Get(func() ff.Matrix { return b.field.Conjugates(m, b.first, b.Len()) })
}

// streams reports that b is too large to keep its rows unless it must.
func (b *Basis) streams() bool { return b.conjugate && !b.field.FitsTable() }

// At returns element i.
func (b *Basis) At(ctx context.Context, i int) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		switch {
		case i < 0 || i >= b.Len():
			work.Failf("index %d is out of range for a basis of %d elements", i, b.Len())
		case i == 0:
			return b.First()
		case b.streams():
			return raw.WrapElement(b.field, b.field.Frobenius(m, b.first, i))
		}
		return raw.WrapElement(b.field, b.matrix(m).Row(i))
	})
}

// Elements returns all the elements.
func (b *Basis) Elements(ctx context.Context) ([]*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) []*gf.Element {
		return raw.WrapVector(b.field, b.matrix(m).Words(), b.Len())
	})
}

// coordinateMatrix returns the matrix that takes an element to its coordinates.
func (b *Basis) coordinateMatrix(m *work.Meter) ff.Matrix {
	return b.inverse.Get(func() ff.Matrix {
		if b.conjugate {
			return traceForms(m, b.field, b.dualBasis(m).matrix(m)).Transpose(m)
		}
		inverse, _ := b.matrix(m).Inverse(m)
		return inverse
	})
}

func (b *Basis) coords(m *work.Meter, x ff.Elem) ff.Vec {
	if b.streams() {
		return correlate(m, b.field, x, b.dualBasis(m).first, b.Len())
	}
	return b.coordinateMatrix(m).Combine(m, x)
}

func (b *Basis) element(m *work.Meter, coords ff.Vec) ff.Elem {
	if b.streams() {
		return b.field.Linearized(m, b.field.Base().Poly(coords), b.first)
	}
	return b.matrix(m).Combine(m, coords)
}

// Coords returns the coordinates of x.
func (b *Basis) Coords(ctx context.Context, x *gf.Element) ([]*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) []*gf.Element {
		return raw.WrapVector(b.field.Base(), b.coords(m, raw.In(b.field, x)), b.Len())
	})
}

// Element returns the element with these coordinates.
func (b *Basis) Element(ctx context.Context, coords []*gf.Element) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		if len(coords) != b.Len() {
			work.Failf("a basis of %d elements needs %d coordinates, not %d", b.Len(), b.Len(), len(coords))
		}
		return raw.WrapElement(b.field, b.element(m, raw.Vector(b.field.Base(), coords)))
	})
}

// DigitOrder says which end of a number belongs to element 0 of a basis.
type DigitOrder int

const (
	// LittleEndian gives digit i to element i.
	LittleEndian DigitOrder = iota
	// BigEndian gives the leading of the n digits to element 0, as FIPS 186 and X9.62 do.
	BigEndian
)

func (b *Basis) ordered(v ff.Vec, order DigitOrder) ff.Vec {
	if order == BigEndian {
		return b.field.Base().Reverse(v, b.Len())
	}
	return v
}

// FromInt returns the element whose coordinates are the base-q digits of n.
func (b *Basis) FromInt(ctx context.Context, n *big.Int, order DigitOrder) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		b.field.CheckDigits(n)
		return raw.WrapElement(b.field, b.element(m, b.ordered(b.field.FromInt(m, n), order)))
	})
}

// Int reads the coordinates of x as base-q digits.
func (b *Basis) Int(ctx context.Context, x *gf.Element, order DigitOrder) (*big.Int, error) {
	return work.Run(ctx, func(m *work.Meter) *big.Int {
		return b.field.ToInt(m, b.ordered(b.coords(m, raw.In(b.field, x)), order))
	})
}
