// Package raw converts between the values of package gf and the raw forms of
// package ff, for the runtime packages that are built on both.
package raw

import (
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Field unwraps a field.
func Field(f *gf.Field) *ff.Field { return (*ff.Field)(f) }

// Element unwraps an element. The caller must not change or keep its words.
func Element(x *gf.Element) (*ff.Field, ff.Elem) {
	return (*ff.Value)(x).Field(), (*ff.Value)(x).Words()
}

// In returns a copy of x as an element of f, and fails when it is none.
func In(f *ff.Field, x *gf.Element) ff.Elem {
	_, words := Element(work.Must((*gf.Field)(f).Convert(x)))
	return words
}

// Vector returns elements as a vector over k.
func Vector(k *ff.Field, elements []*gf.Element) ff.Vec {
	v := k.NewVec(len(elements))
	for i, x := range elements {
		k.Put(v, i, In(k, x))
	}
	return v
}

// Poly unwraps a polynomial.
func Poly(f *gf.Poly) ff.Poly { return ff.Poly(*f) }

// Matrix unwraps a matrix.
func Matrix(a *gf.Matrix) ff.Matrix { return ff.Matrix(*a) }

// WrapElement returns a copy of x as an element of f.
func WrapElement(f *ff.Field, x ff.Elem) *gf.Element { return (*gf.Element)(f.Box(x)) }

// WrapVector returns the first n entries of a vector over k.
func WrapVector(k *ff.Field, v ff.Vec, n int) []*gf.Element {
	elements := make([]*gf.Element, n)
	for i := range elements {
		elements[i] = WrapElement(k, k.At(v, i))
	}
	return elements
}

// WrapPoly wraps a polynomial.
func WrapPoly(f ff.Poly) *gf.Poly { return (*gf.Poly)(&f) }

// WrapMatrix wraps a matrix that nothing will change.
func WrapMatrix(a ff.Matrix) *gf.Matrix { return (*gf.Matrix)(&a) }
