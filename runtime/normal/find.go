package normal

import (
	"context"
	"iter"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// Wanted lists what a normal element must also be. The zero value asks nothing more.
type Wanted struct {
	// Primitive asks for a generator of the multiplicative group.
	Primitive bool
	// Completely asks for normality over every intermediate field.
	Completely bool
	// SelfDual asks that its basis be its own dual.
	SelfDual bool
	// Trace, unless nil, is its trace.
	Trace *gf.Element
}

// hunt is a request for normal elements of one field.
type hunt struct {
	Wanted
	m     *work.Meter
	field *ff.Field
	trace ff.Elem // nil for any
}

func newHunt(m *work.Meter, field *gf.Field, wanted Wanted) hunt {
	h := hunt{Wanted: wanted, m: m, field: raw.Field(field)}
	if wanted.Trace != nil {
		h.trace = raw.In(h.field.Base(), wanted.Trace)
	}
	return h
}

// impossible reports a trace that no such element has. That of a self-dual one squares to 1.
func (h hunt) impossible() bool {
	return h.trace != nil && (ff.IsZero(h.trace) || h.SelfDual && !ff.IsOne(h.field.Base().Product(h.trace, h.trace)))
}

// accepts checks everything but self-duality, cheapest first.
func (h hunt) accepts(x ff.Elem) bool {
	m, f := h.m, h.field
	return (h.trace == nil || slices.Equal(f.Trace(m, x), h.trace)) && isNormal(m, f, x) &&
		(!h.Completely || isCompletelyNormal(m, f, x)) && (!h.Primitive || f.IsPrimitive(m, x))
}

// maxDraws is how many random elements Find tries before it looks at them all.
const maxDraws = 1 << 16

// Find returns a normal element of field with the wanted properties, or nil when
// there is none. It is the same on every run. Self-dual ones are constructed.
func Find(ctx context.Context, field *gf.Field, wanted Wanted) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		h := newHunt(m, field, wanted)
		f, k := h.field, h.field.Base()
		x, source := firstNormal(m, f), ff.FixedSource()
		if wanted == (Wanted{}) {
			return raw.WrapElement(f, x)
		}
		for draws := min(work.Size(f.Order()), maxDraws); draws > 0 && !h.SelfDual && !h.impossible(); draws-- {
			if trace := f.Trace(m, x); h.trace != nil && !ff.IsZero(trace) {
				x = k.Scaled(x, k.Quotient(m, h.trace, trace))
			}
			if h.accepts(x) {
				return raw.WrapElement(f, x)
			}
			x = f.Random(source)
		}
		for x := range h.all() {
			return raw.WrapElement(f, x)
		}
		return nil
	})
}

// All yields every normal element of field with the wanted properties, or ends
// with an error. They come least first, except that self-dual ones come a basis at a time.
func All(ctx context.Context, field *gf.Field, wanted Wanted) iter.Seq2[*gf.Element, error] {
	return work.Sequence(ctx, func(m *work.Meter, yield func(*gf.Element) bool) {
		for x := range newHunt(m, field, wanted).all() {
			if !yield(raw.WrapElement(raw.Field(field), x)) {
				return
			}
		}
	})
}

// all yields elements that the caller must not keep.
func (h hunt) all() iter.Seq[ff.Elem] {
	return func(yield func(ff.Elem) bool) {
		if h.impossible() {
			return
		}
		if !h.SelfDual {
			h.scan(yield)
			return
		}
		for x := range selfDualGenerators(h.m, h.field) {
			for i, wanted := 0, h.accepts(x); wanted && i < h.field.Degree(); i++ {
				if !yield(x) {
					return
				}
				x = h.field.Frobenius(h.m, x, 1)
			}
		}
	}
}

// scan counts upwards. With a sparse modulus nearly all small elements lie in
// one obstacle, so on meeting one it leaps over the low digits that cannot matter.
func (h hunt) scan(yield func(ff.Elem) bool) {
	m, f, k := h.m, h.field, h.field.Base()
	blocked := obstaclesOf(m, f, h.Completely)
	idle := make([]int, len(blocked))
	for i, forms := range blocked {
		idle[i] = idleDigits(forms)
	}
	traceForm := ff.FromRows(m, k, f.Degree(), []ff.Vec{f.TraceForm(m, f.One())})
	traceDigit := idleDigits(traceForm)
	x, scratch := f.Zero(), k.Zero()
	for more := true; more; {
		if h.trace != nil && !slices.Equal(f.Trace(m, x), h.trace) {
			// The higher digits leave one value for the lowest digit that counts.
			digit := k.Sum(k.At(x, traceDigit), k.Quotient(m, k.Difference(h.trace, f.Trace(m, x)), traceForm.At(0, traceDigit)))
			if ff.Compare(digit, k.At(x, traceDigit)) < 0 {
				more = advance(f, x, traceDigit+1)
				continue
			}
			clearBelow(k, x, traceDigit)
			k.Put(x, traceDigit, digit)
		}
		if index := blocked.holding(m, x, scratch); index >= 0 {
			more = advance(f, x, idle[index])
		} else {
			more = (h.Primitive && !f.IsPrimitive(m, x) || yield(x)) && f.Next(x)
		}
	}
}

// obstaclesOf returns the subspaces that the normal, or completely normal, elements avoid.
func obstaclesOf(m *work.Meter, f *ff.Field, completely bool) (all obstacles) {
	for _, degree := range decisiveDegrees(f, f.Degree(), f.Base().OrderMod) {
		if degree == 1 || completely {
			all = append(all, subfieldOf(m, f, degree).obstacles(m)...)
		}
	}
	return all
}

// idleDigits counts the leading columns in which every form is zero.
func idleDigits(forms ff.Matrix) int {
	for column := 0; ; column++ {
		for i := range forms.Rows() {
			if !ff.IsZero(forms.At(i, column)) {
				return column
			}
		}
	}
}

func clearBelow(k *ff.Field, x ff.Elem, digit int) {
	for i, zero := 0, k.Zero(); i < digit; i++ {
		k.Put(x, i, zero)
	}
}

// advance steps x to the next element that differs from the given digit up, and
// reports false at the end of the field.
func advance(f *ff.Field, x ff.Elem, digit int) bool {
	k, count := f.Base(), f.Degree()-digit
	high := k.Slice(x, digit, count)
	more := count > 0 && k.NextVec(high, count)
	clear(x)
	k.AddShifted(x, high, digit)
	return more
}
