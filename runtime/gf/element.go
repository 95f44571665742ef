package gf

import (
	"context"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Element is an element of a Field, which makes it.
type Element ff.Value

func (x *Element) field() *ff.Field { return (*ff.Value)(x).Field() }
func (x *Element) words() ff.Elem   { return (*ff.Value)(x).Words() }

// in returns the words of x as an element of f, a field of the same tower.
// The caller must not change them.
func (x *Element) in(f *ff.Field) ff.Elem {
	own, words := x.field(), x.words()
	switch {
	case own.Equal(f):
		return words
	case work.Must(higher(f, own)) == f:
		return f.Lift(words)
	}
	for ; !own.Equal(f); own = own.Base() {
		if own.Base().Length(words) > 1 {
			work.Failf("%s does not lie in the field %s", work.Abridge(x.String()), f.Brief())
		}
		words = own.Base().At(words, 0)
	}
	return words
}

// pack returns elements as a vector over k.
func pack(k *ff.Field, elements []*Element) ff.Vec {
	v := k.NewVec(len(elements))
	for i, x := range elements {
		k.Put(v, i, x.in(k))
	}
	return v
}

// unpack returns the first n entries of a vector over k.
func unpack(k *ff.Field, v ff.Vec, n int) []*Element {
	elements := make([]*Element, n)
	for i := range elements {
		elements[i] = (*Element)(k.Box(k.At(v, i)))
	}
	return elements
}

// Field returns the field of x.
func (x *Element) Field() *Field { return (*Field)(x.field()) }

// IsZero reports whether x is zero.
func (x *Element) IsZero() bool { return ff.IsZero(x.words()) }

// IsOne reports whether x is one.
func (x *Element) IsOne() bool { return ff.IsOne(x.words()) }

// Coeffs returns the n coefficients of x over the base field.
func (x *Element) Coeffs() []*Element { return unpack(x.field().Base(), x.words(), x.field().Degree()) }

// Poly returns x as a polynomial in the generator, over the base field.
func (x *Element) Poly() *Poly { return wrapPoly(x.field().Base().Poly(slices.Clone(x.words()))) }

// Int reads the coefficients of x as base-q digits.
func (x *Element) Int() *big.Int { return x.field().ToInt(nil, x.words()) }

// String prints x as a polynomial in the generators, which Field.Parse reads.
func (x *Element) String() string { return x.field().Format(x.words()) }

// Equal reports whether x and y are the same element of the same field.
func (x *Element) Equal(y *Element) bool {
	return x.field().Equal(y.field()) && slices.Equal(x.words(), y.words())
}

// Hash agrees with Equal and is the same on every run.
func (x *Element) Hash() uint32 { return ff.HashWords(x.field().Hash(), x.words()) }

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y by Int.
func (x *Element) Cmp(y *Element) (int, error) {
	_, a, b, err := operands(x, y)
	return ff.Compare(a, b), err
}

// Next returns the element after x, or nil when x is the last.
func (x *Element) Next() *Element {
	if next := x.Field().box(x.words()); x.field().Next(next.words()) {
		return next
	}
	return nil
}

// operands returns x and y in their common field.
func operands(x, y *Element) (f *ff.Field, a, b ff.Elem, err error) {
	if f = x.field(); f.Equal(y.field()) {
		return f, x.words(), y.words(), nil
	}
	if f, err = higher(f, y.field()); err != nil {
		return nil, nil, nil, err
	}
	return f, x.in(f), y.in(f), nil
}

// Add returns x + y.
func (x *Element) Add(y *Element) (*Element, error) {
	f, a, b, err := operands(x, y)
	if err != nil {
		return nil, err
	}
	sum := f.NewValue()
	f.Add(sum.Words(), a, b)
	return (*Element)(sum), nil
}

// Sub returns x - y.
func (x *Element) Sub(y *Element) (*Element, error) {
	f, a, b, err := operands(x, y)
	if err != nil {
		return nil, err
	}
	difference := f.NewValue()
	f.Sub(difference.Words(), a, b)
	return (*Element)(difference), nil
}

// Mul returns x * y.
func (x *Element) Mul(y *Element) (*Element, error) {
	f, a, b, err := operands(x, y)
	if err != nil {
		return nil, err
	}
	product := f.NewValue()
	f.Mul(product.Words(), a, b)
	return (*Element)(product), nil
}

// Neg returns -x.
func (x *Element) Neg() *Element {
	negative := x.Field().Zero()
	x.field().Sub(negative.words(), negative.words(), x.words())
	return negative
}

// quickWords is the size of element up to which an inverse is too quick to watch the context.
const quickWords = 128

// Div returns x / y.
func (x *Element) Div(ctx context.Context, y *Element) (*Element, error) {
	f, a, b, err := operands(x, y)
	if err != nil {
		return nil, err
	}
	if y.IsZero() {
		return nil, ErrDivisionByZero
	}
	quotient := f.NewValue()
	if f.Words() <= quickWords {
		f.Invert(nil, quotient.Words(), b)
	} else if err := work.Do(ctx, func(m *work.Meter) { f.Invert(m, quotient.Words(), b) }); err != nil {
		return nil, err
	}
	f.Mul(quotient.Words(), quotient.Words(), a)
	return (*Element)(quotient), nil
}

// Inverse returns 1 / x.
func (x *Element) Inverse(ctx context.Context) (*Element, error) {
	return x.derive(ctx, (*ff.Field).Inv)
}

// Pow returns x^e for any integer e; 0^0 is 1.
func (x *Element) Pow(ctx context.Context, e *big.Int) (*Element, error) {
	return x.derive(ctx, func(f *ff.Field, m *work.Meter, a ff.Elem) ff.Elem { return f.Power(m, a, e) })
}

// derive computes another element of the field of x.
func (x *Element) derive(ctx context.Context, body func(*ff.Field, *work.Meter, ff.Elem) ff.Elem) (*Element, error) {
	return work.Run(ctx, func(m *work.Meter) *Element { return x.Field().box(body(x.field(), m, x.words())) })
}
