package gf

import "fmt"

// The Set methods overwrite their receiver, which may also be an operand. All
// three elements belong to one field. In extensions of a prime field whose
// characteristic fits in a word they do not allocate at ordinary sizes.

func (x *Element) sameField(a, b *Element) error {
	if f := x.field(); f.Equal(a.field()) && f.Equal(b.field()) {
		return nil
	}
	return x.mismatch(a, b)
}

func (x *Element) mismatch(a, b *Element) error {
	return fmt.Errorf("%w: cannot set an element of %s from %s and %s",
		ErrMixedFields, x.field().Brief(), a.field().Brief(), b.field().Brief())
}

// Set overwrites x with a, an element of the same field.
func (x *Element) Set(a *Element) error {
	err := x.sameField(a, a)
	if err == nil {
		copy(x.words(), a.words())
	}
	return err
}

// SetAdd overwrites x with a + b. All three belong to one field.
func (x *Element) SetAdd(a, b *Element) error {
	err := x.sameField(a, b)
	if err == nil {
		x.field().Add(x.words(), a.words(), b.words())
	}
	return err
}

// SetSub overwrites x with a - b. All three belong to one field.
func (x *Element) SetSub(a, b *Element) error {
	err := x.sameField(a, b)
	if err == nil {
		x.field().Sub(x.words(), a.words(), b.words())
	}
	return err
}

// SetMul overwrites x with a * b. All three belong to one field.
func (x *Element) SetMul(a, b *Element) error {
	f := x.field()
	if !f.Equal(a.field()) || !f.Equal(b.field()) {
		return x.mismatch(a, b)
	}
	f.Mul(x.words(), a.words(), b.words())
	return nil
}

// SetSquare overwrites x with a * a. Both belong to one field.
func (x *Element) SetSquare(a *Element) error {
	err := x.sameField(a, a)
	if err == nil {
		x.field().Square(x.words(), a.words())
	}
	return err
}

// SetInverse overwrites x with 1 / a. Both belong to one field.
func (x *Element) SetInverse(a *Element) error {
	if err := x.sameField(a, a); err != nil {
		return err
	}
	if a.IsZero() {
		return ErrDivisionByZero
	}
	x.field().Invert(nil, x.words(), a.words())
	return nil
}
