package circuit

import (
	"fmt"
	"math"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

// An entry is a nonzero coordinate of a product of basis elements.
type entry struct {
	coordinate int32
	constant   int32 // an index into the netlist's constants
}

// builder lays out a netlist in two steps. It first plans linear forms, as
// lists of terms, and then makes their trees all at once, so they can share.
type builder struct {
	m     *work.Meter
	basis *normal.Basis
	field *ff.Field
	share bool
	net   *netlist

	planned    int              // gates, before sharing
	limit      int              // on planned
	constantAt map[string]int32 // by digits
	sumAt      map[entry]int    // by form and constant
	sumKeys    []entry
	sums       [][]wire
}

func newBuilder(m *work.Meter, b *normal.Basis, share bool) *builder {
	f := raw.Field(b.Field())
	build := &builder{
		m: m, basis: b, field: f, share: share, net: &netlist{n: b.Len(), gates: make([]gate, 2*b.Len())},
		limit: min(m.Limits().Gates, math.MaxInt32/2), constantAt: map[string]int32{}, sumAt: map[entry]int{},
	}
	build.constant(f.Base().One())
	return build
}

// reserve counts gates before they are made.
func (b *builder) reserve(gates int) {
	b.planned += min(gates, math.MaxInt/2)
	work.Within("the circuit's gate count", b.planned, b.limit)
}

func (b *builder) constant(c ff.Elem) int32 {
	if len(b.net.constants) > 0 && ff.IsOne(c) {
		return 0
	}
	key := fmt.Sprint(c)
	if _, known := b.constantAt[key]; !known {
		b.constantAt[key] = int32(len(b.net.constants))
		b.net.constants = append(b.net.constants, slices.Clone(c))
	}
	return b.constantAt[key]
}

func (b *builder) entries(coords ff.Vec) (entries []entry) {
	k := b.field.Base()
	for i := range k.Length(coords) {
		if c := k.At(coords, i); !ff.IsZero(c) {
			entries = append(entries, entry{int32(i), b.constant(c)})
		}
	}
	b.m.Tick(3 * b.net.n)
	return entries
}

// tableRows returns the multiplication table of a normal basis, and its weight.
func (b *builder) tableRows() (rows [][]entry, weight int) {
	table := raw.Matrix(work.Must(b.basis.MultiplicationTable(b.m.Context())))
	b.m.CheckBytes(table.Weight(), 8)
	for i := range table.Rows() {
		rows = append(rows, b.entries(table.Row(i)))
	}
	return rows, table.Weight()
}

// addTerm adds constant * term to a linear form.
func (b *builder) addTerm(form int, constant int32, term wire) {
	b.m.Tick(20)
	key := entry{int32(form), constant}
	at, known := b.sumAt[key]
	if !known {
		at, b.sumAt[key] = len(b.sums), len(b.sums)
		b.sums, b.sumKeys = append(b.sums, nil), append(b.sumKeys, key)
	}
	b.sums[at] = append(b.sums[at], term)
}

// makeForms returns the wire of each form. None is empty, as no coordinate of a
// product ignores an input. Terms with one constant are added before they are scaled.
func (b *builder) makeForms(count int) []wire {
	b.net.gates = slices.Grow(b.net.gates, max(b.planned-len(b.net.gates), 0)+2*b.net.n)
	parts := make([][]wire, count)
	for at, total := range b.net.sumAll(b.m, b.sums, b.share) {
		key := b.sumKeys[at]
		parts[key.coordinate] = append(parts[key.coordinate], b.net.scaled(total, key.constant))
	}
	forms := make([]wire, count)
	for form, terms := range parts {
		forms[form] = b.net.sum(terms)
	}
	return forms
}

// productCoords returns a function that gives the coordinates of the product of
// basis elements i <= j, valid until its next call.
func (b *builder) productCoords(elements []ff.Elem) func(i, j int) []entry {
	if !b.basis.InFrobeniusOrder() {
		powers := work.Must(normal.PowerBasis(b.m.Context(), b.basis.Field().Gen()))
		toCoords := raw.Matrix(work.Must(normal.ChangeOfBasis(b.m.Context(), powers, b.basis)))
		return func(i, j int) []entry {
			return b.entries(toCoords.Combine(b.m, b.field.Product(elements[i], elements[j])))
		}
	}
	rows, _ := b.tableRows()
	var rotated []entry
	return func(i, j int) []entry {
		rotated = rotated[:0]
		for _, e := range rows[j-i] {
			rotated = append(rotated, entry{(e.coordinate + int32(i)) % int32(b.net.n), e.constant})
		}
		return rotated
	}
}

// A termGroup is the terms a_i*b_j whose basis elements have the same product as i and j.
type termGroup struct {
	i, j  int
	terms []wire
}

// parallel builds all n coordinates from the n^2 products a_i*b_j, and returns the complexity.
func (b *builder) parallel(reduced bool) int {
	n, net := b.net.n, b.net
	b.reserve(work.Product(n, n))
	elements := make([]ff.Elem, n)
	for i, x := range work.Must(b.basis.Elements(b.m.Context())) {
		_, elements[i] = raw.Element(x)
	}
	coords, groups := b.productCoords(elements), b.termGroups(elements, reduced)
	// A first pass refuses a dense basis before its terms take memory.
	weight, additions := 0, -n
	for _, group := range groups {
		count := len(coords(group.i, group.j))
		b.m.Tick(count)
		if weight += count * len(group.terms); reduced && count > 1 {
			additions += count + len(group.terms) - 1
		} else {
			additions += count * len(group.terms)
		}
	}
	b.reserve(additions)
	for _, group := range groups {
		entries := coords(group.i, group.j)
		if reduced && len(entries) > 1 {
			group.terms = []wire{net.sum(group.terms)}
		}
		for _, e := range entries {
			for _, term := range group.terms {
				b.addTerm(int(e.coordinate), e.constant, term)
			}
		}
	}
	net.outputs = b.makeForms(n)
	return (weight + n - 1) / n
}

// termGroups makes the products. Unless merged, a group is just a_i*b_j and a_j*b_i.
func (b *builder) termGroups(elements []ff.Elem, merged bool) (groups []termGroup) {
	n, product, other := b.net.n, b.field.Zero(), b.field.Zero()
	groupAt := map[uint64]int{} // by a hash of the product; a collision only loses a merge
	for i := range n {
		for j := i; j < n; j++ {
			b.m.Tick(100 + b.field.Cost())
			at := len(groups)
			if merged {
				b.field.Mul(product, elements[i], elements[j])
				key := ff.MixWords(0, product)
				if earlier, known := groupAt[key]; !known {
					groupAt[key] = at
				} else if b.field.Mul(other, elements[groups[earlier].i], elements[groups[earlier].j]); slices.Equal(other, product) {
					at = earlier
				}
			}
			if at == len(groups) {
				groups = append(groups, termGroup{i, j, make([]wire, 0, 2)})
			}
			groups[at].terms = append(groups[at].terms, b.net.join(multiply, wire(i), wire(n+j)))
			if i != j {
				groups[at].terms = append(groups[at].terms, b.net.join(multiply, wire(j), wire(n+i)))
			}
		}
	}
	return groups
}

// serial builds count coordinates from first on, each a sum of a_i times a linear
// form in b, and returns the complexity.
func (b *builder) serial(first, count int) int {
	n := b.net.n
	b.reserve(work.Product(count, n))
	rows, weight := b.tableRows()
	b.reserve(work.Product(count, weight-1))
	for t := range count {
		for gap, row := range rows {
			for _, e := range row {
				// Element i times element i + gap has this entry at coordinate first + t.
				i := ((first+t-int(e.coordinate))%n + n) % n
				b.addTerm(t*n+i, e.constant, wire(n+(i+gap)%n))
			}
		}
	}
	for forms := range slices.Chunk(b.makeForms(count*n), n) {
		var products []wire
		for i, form := range forms {
			products = append(products, b.net.join(multiply, wire(i), form))
		}
		b.m.Tick(50 * n)
		b.net.outputs = append(b.net.outputs, b.net.sum(products))
	}
	return weight
}
