package task

import (
	"cmp"
	"context"
	"errors"
)

// ErrLimit is wrapped by every error that refuses a request for its size.
var ErrLimit = errors.New("limit")

// Limits bounds the size of single values. Each is checked before the value is
// allocated. A field of zero or less takes its value from DefaultLimits.
type Limits struct {
	// Degree bounds polynomials, field extensions and circulants.
	Degree int
	// IntegerBits bounds the length of an integer.
	IntegerBits int
	// MatrixEntries bounds rows times columns.
	MatrixEntries int
	// ListLength bounds lists, tuples and other sequences held in memory.
	ListLength int
	// Gates bounds a multiplier circuit.
	Gates int
	// Bytes bounds the storage of any one value or table.
	Bytes int
	// Nesting bounds brackets and operators in source text, polynomial text and values.
	Nesting int
	// Recursion bounds the depth of calls in a script.
	Recursion int
}

// DefaultLimits returns the limits that hold unless WithLimits sets others.
func DefaultLimits() Limits {
	return Limits{
		Degree:        1 << 22,
		IntegerBits:   1 << 24,
		MatrixEntries: 1 << 28,
		ListLength:    1 << 25,
		Gates:         1 << 25,
		Bytes:         1 << 30,
		Nesting:       1000,
		Recursion:     10000,
	}
}

type limitsKey struct{}

// WithLimits returns a context whose computations keep to limits.
func WithLimits(ctx context.Context, limits Limits) context.Context {
	d := DefaultLimits()
	return context.WithValue(ctx, limitsKey{}, &Limits{
		Degree:        cmp.Or(max(limits.Degree, 0), d.Degree),
		IntegerBits:   cmp.Or(max(limits.IntegerBits, 0), d.IntegerBits),
		MatrixEntries: cmp.Or(max(limits.MatrixEntries, 0), d.MatrixEntries),
		ListLength:    cmp.Or(max(limits.ListLength, 0), d.ListLength),
		Gates:         cmp.Or(max(limits.Gates, 0), d.Gates),
		Bytes:         cmp.Or(max(limits.Bytes, 0), d.Bytes),
		Nesting:       cmp.Or(max(limits.Nesting, 0), d.Nesting),
		Recursion:     cmp.Or(max(limits.Recursion, 0), d.Recursion),
	})
}

// LimitsOf returns the limits in force under ctx.
func LimitsOf(ctx context.Context) Limits {
	if limits, ok := ctx.Value(limitsKey{}).(*Limits); ok {
		return *limits
	}
	return DefaultLimits()
}
