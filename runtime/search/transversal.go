package search

import (
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// An axis is a unit of the cyclic ring whose powers below count are taken.
type axis struct {
	step, inverse ff.Elem
	count         uint64
}

// transversal holds one unit from each class of a quotient of the unit group of
// GF(q)[x]/(x^n - 1): the products of one power from each axis.
//
// That group is a cyclic group for each irreducible factor of x^n - 1, times the
// p-group of units that are 1 modulo x^distinct - 1.
type transversal struct {
	m                 *work.Meter
	k                 *ff.Field
	ring              *ff.Ring
	distinct, repeats int // n without its factors p, and those factors
	axes              []axis
	shift             int // only the powers of x^shift still keep all classes so far
}

func newTransversal(m *work.Meter, f *ff.Field) *transversal {
	t := &transversal{m: m, k: f.Base(), ring: ff.CyclicRing(m, f.Base(), f.Degree()), shift: 1}
	t.distinct, t.repeats = f.SplitCharacteristic(f.Degree())
	return t
}

func (t *transversal) size() uint64 {
	size := uint64(1)
	for _, a := range t.axes {
		size *= a.count
	}
	return size
}

func (t *transversal) addAxis(step ff.Elem, count uint64) {
	if count > 1 {
		t.axes = append(t.axes, axis{step, t.ring.Inv(t.m, step), count})
	}
}

// at returns a unit and its inverse by number, and the number's digit on each axis.
func (t *transversal) at(m *work.Meter, index uint64) (unit, inverse ff.Elem, digits []uint64) {
	unit, inverse = t.ring.One(), t.ring.One()
	for _, a := range t.axes {
		digit := new(big.Int).SetUint64(index % a.count)
		t.ring.Mul(unit, unit, t.ring.Pow(m, a.step, digit))
		t.ring.Mul(inverse, inverse, t.ring.Pow(m, a.inverse, digit))
		digits, index = append(digits, index%a.count), index/a.count
	}
	return unit, inverse, digits
}

// A component is one field of the ring.
type component struct {
	field *ff.Field
	// pairing is 0 when the factor is its own reciprocal, and otherwise says which of the two is less.
	pairing int
	// generator is primitive here and 1 in the other fields, with no part in the p-group.
	generator ff.Elem
}

func (t *transversal) components() (components []component) {
	m, k, ring := t.m, t.k, t.ring
	simple := ff.CyclicRing(m, k, t.distinct)
	for _, factor := range k.CyclicFactors(m, t.distinct) {
		field := ff.Extend(m, factor, "", nil)
		change := simple.Product(simple.Idempotent(m, factor), simple.Lift(field.Difference(field.PrimitiveElement(m), field.One())))
		components = append(components, component{
			field, factor.Compare(factor.Reversed(factor.Degree() + 1).Monic(m)),
			ring.PowInt(m, ring.Lift(k.Sum(simple.One(), change)), t.repeats),
		})
	}
	return components
}

// addCyclic adds a cyclic group that belongs to a component, less the part that the remaining powers of x reach.
func (t *transversal) addCyclic(c component, generator ff.Elem, order *big.Int) {
	rootOrder := 1
	for power := c.field.Gen(); !ff.IsOne(power); rootOrder++ {
		c.field.Mul(power, power, c.field.Gen())
	}
	reached := rootOrder / int(word.GCD(uint64(rootOrder), uint64(t.shift)))
	t.shift *= reached
	t.addAxis(generator, new(big.Int).Quo(order, big.NewInt(int64(reached))).Uint64())
}

// unitsOverSymmetric returns the order of a component's share of the units
// modulo the symmetric ones. A pair of reciprocal factors counts at its first.
func (t *transversal) unitsOverSymmetric(c component) *big.Int {
	switch degree := c.field.Degree(); {
	case c.pairing < 0:
		return c.field.GroupOrder()
	case c.pairing > 0 || degree == 1:
		return nil
	default:
		order := t.k.OrderPower(t.m, degree/2)
		return new(big.Int).Add(order, big.NewInt(1))
	}
}

// addUnipotent adds the p-group, layer by layer. unit turns y, a multiple of
// radical^layer, into a unit that is 1 + y to first order, up to a factor in GF(p).
// The first shape of a layer must be 1 where the layer is a power of p: that is
// the leading term of a power of x, so it is left out.
func (t *transversal) addUnipotent(radical ff.Elem, shapes func(layer int) []ff.Elem, unit func(y ff.Elem) ff.Elem) {
	m, k := t.m, t.k
	for layer := 1; layer < t.repeats; layer++ {
		rest, _ := k.SplitCharacteristic(layer)
		for at, shape := range shapes(layer) {
			y := t.ring.Product(shape, t.ring.PowInt(m, radical, layer))
			for place := range k.Dimension() {
				if rest > 1 || at > 0 || place > 0 {
					t.addAxis(unit(k.Scaled(y, k.FromInt(m, k.PrimeField().OrderPower(m, place)))), k.Characteristic().Uint64())
				}
			}
		}
	}
}

// power returns x^i for any integer i.
func (t *transversal) power(i int) ff.Elem { return t.k.Rotate(t.ring.One(), t.ring.Degree(), i) }

// allUnits returns one unit for each normal basis.
func allUnits(m *work.Meter, f *ff.Field) *transversal {
	t := newTransversal(m, f)
	for _, c := range t.components() {
		t.addCyclic(c, c.generator, c.field.GroupOrder())
	}
	t.addUnipotent(t.k.Difference(t.power(t.distinct), t.ring.One()), func(int) (shapes []ff.Elem) {
		for i := range t.distinct {
			shapes = append(shapes, t.power(i))
		}
		return shapes
	}, func(y ff.Elem) ff.Elem { return t.k.Sum(t.ring.One(), y) })
	return t
}

// orthogonalUnits returns one orthogonal unit for each self-dual normal basis, where there are any.
func orthogonalUnits(m *work.Meter, f *ff.Field) *transversal {
	t := newTransversal(m, f)
	k, ring, n := t.k, t.ring, f.Degree()
	overMirror := func(z ff.Elem) ff.Elem { return ring.Quotient(m, z, k.Mirror(z, n)) }
	for _, c := range t.components() {
		if order := t.unitsOverSymmetric(c); order != nil {
			t.addCyclic(c, overMirror(c.generator), order)
		}
	}
	radical, unit := k.Sum(t.power(t.distinct), ring.One()), func(y ff.Elem) ff.Elem { return k.Sum(ring.One(), y) }
	if !f.IsEven() {
		t.addAxis(k.Negative(ring.One()), 2)
		radical = k.Difference(t.power(t.distinct), t.power(-t.distinct))
		unit = func(y ff.Elem) ff.Elem { return overMirror(k.Sum(ring.One(), y)) }
	}
	// The shapes make y antisymmetric, given that the radical is.
	t.addUnipotent(radical, func(layer int) (shapes []ff.Elem) {
		join := k.Difference
		if layer%2 == 1 {
			shapes, join = append(shapes, ring.One()), k.Sum
		}
		for i := 1; 2*i < t.distinct; i++ {
			shapes = append(shapes, join(t.power(i), t.power(-i)))
		}
		return shapes
	}, unit)
	return t
}
