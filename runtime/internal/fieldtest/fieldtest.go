// Package fieldtest gives the runtime's tests one set of fields that covers
// every representation, and terse ways to compute in them.
package fieldtest

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/gfsh-lang/gfsh/runtime/gf"
)

// Must returns value, and ends the test binary's current test if err is set.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Int parses a decimal integer.
func Int(text string) *big.Int {
	n, _ := new(big.Int).SetString(text, 10)
	return n
}

// Field builds a tower from text: "3^2^4" is the quartic extension of GF(9).
// A degree that ends in "d" takes a dense modulus in place of the default.
func Field(spec string) *gf.Field {
	ctx, parts := context.Background(), strings.Split(spec, "^")
	field := Must(gf.OfOrder(ctx, Int(parts[0])))
	for _, part := range parts[1:] {
		n := Must(strconv.Atoi(strings.TrimSuffix(part, "d")))
		var options gf.Options
		for source := Source(); strings.HasSuffix(part, "d") && (options.Modulus == nil || !Must(options.Modulus.IsIrreducible(ctx))); {
			options.Modulus = Poly(field, source, n)
		}
		field = Must(field.Extend(ctx, n, options))
	}
	return field
}

// Representations covers each representation, its word boundaries, p dividing n, and n = 1.
var Representations = []string{
	"2", "2^1d", "2^2", "2^8", "2^63d", "2^64", "2^64d", "2^65", "2^128d", "2^163", "2^600d",
	"3", "3^1d", "3^6", "3^40d", "3^97", "5^5", "251^6d", "65537^4d", "4294967291^3d", "4294967311^2",
	"9223372036854775783^3d", "9223372036854775837^2", "18446744073709551557", "18446744073709551557^3d",
	"18446744073709551629", "18446744073709551629^2d", "170141183460469231731687303715884105727^6d",
	"4^1", "4^3", "4^6d", "4^60d", "9^2", "9^9d", "256^5", "2^2^2^2", "3^2^2^3", "2^70^3", "65537^2^3",
}

// Tiny fields are small enough to enumerate, and cover the same kinds.
var Tiny = []string{
	"2", "2^2", "2^3", "2^4", "2^5", "2^6", "2^7", "2^8", "3", "3^2", "3^3", "3^4", "3^5", "5", "5^2", "5^3", "7^2", "7^3",
	"13", "13^2", "4^1", "4^2", "4^3", "4^4", "8^2", "9^1", "9^2", "2^2^2^2",
}

// Each runs check as a subtest for each field, with a seeded source.
func Each(t *testing.T, specs []string, check func(t *testing.T, f *gf.Field, source *rand.Rand)) {
	t.Helper()
	for _, spec := range specs {
		t.Run(spec, func(t *testing.T) {
			t.Parallel()
			check(t, Field(spec), Source())
		})
	}
}

// Source returns a seeded random source.
func Source() *rand.Rand { return rand.New(rand.NewPCG(7, 11)) }

// Elements returns n random elements.
func Elements(f *gf.Field, source rand.Source, n int) []*gf.Element {
	elements := make([]*gf.Element, n)
	for i := range elements {
		elements[i] = f.Random(source)
	}
	return elements
}

// Unit returns a random nonzero element.
func Unit(f *gf.Field, source rand.Source) *gf.Element {
	for {
		if x := f.Random(source); !x.IsZero() {
			return x
		}
	}
}

// Poly returns a random monic polynomial of the given degree.
func Poly(f *gf.Field, source rand.Source, degree int) *gf.Poly {
	return Must(gf.NewPoly(context.Background(), f, append(Elements(f, source, degree), f.One())))
}

// Matrix returns a random matrix.
func Matrix(f *gf.Field, source rand.Source, rows, cols int) *gf.Matrix {
	return Must(gf.MatrixFromRows(context.Background(), f, rows, cols, func(int) ([]*gf.Element, error) {
		return Elements(f, source, cols), nil
	}))
}

// Add returns x + y.
func Add(x, y *gf.Element) *gf.Element { return Must(x.Add(y)) }

// Mul returns x * y.
func Mul(x, y *gf.Element) *gf.Element { return Must(x.Mul(y)) }

// Pow returns x^e.
func Pow(x *gf.Element, e int) *gf.Element {
	return Must(x.Pow(context.Background(), big.NewInt(int64(e))))
}

// Trace returns the trace of x to the base field.
func Trace(x *gf.Element) *gf.Element { return Must(x.Trace(context.Background(), 1)) }

// Dot returns the sum of the products of matching elements, in f.
func Dot(f *gf.Field, a, b []*gf.Element) *gf.Element {
	sum := f.Zero()
	for i := range a {
		sum = Add(sum, Mul(a[i], b[i]))
	}
	return sum
}

// Printed is a value that compares by its text.
type Printed interface{ String() string }

// Same fails the test unless the two values print alike.
func Same(t *testing.T, want, got Printed) {
	t.Helper()
	if want.String() != got.String() {
		t.Fatalf("got  %.300s\nwant %.300s", got, want)
	}
}
