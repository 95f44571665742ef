package ff

import (
	"math"
	"math/bits"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// tableWords bounds a table that only saves time: 64 MB.
const tableWords = 1 << 23

// substitution evaluates many residues at one fixed residue, sharing a table
// of its powers (Brent and Kung).
type substitution struct {
	ring   *Ring
	powers Matrix
	stride Elem // the power after the last in the table
}

// tableRows balances building the table against the given number of uses.
func (r *Ring) tableRows(uses int) int {
	rows := int(math.Sqrt(float64(r.n)*float64(uses))) + 1
	return max(min(rows, r.n, tableWords/r.words), 1)
}

func (r *Ring) newSubstitution(m *work.Meter, image Elem, uses int) substitution {
	powers := r.Powers(m, r.One(), image, r.tableRows(uses))
	return substitution{r, powers, r.Product(powers.Row(powers.rows-1), image)}
}

func (s substitution) apply(m *work.Meter, a Elem) Elem {
	r, size := s.ring, s.powers.rows
	blocks := NewTable(m, r.k, (r.n+size-1)/size, size)
	for i := range blocks.rows {
		r.k.Extract(blocks.Row(i), a, i*size, size)
	}
	sums := blocks.Mul(m, s.powers)
	value := r.Lift(sums.Row(sums.rows - 1))
	for i := sums.rows - 2; i >= 0; i-- {
		m.Tick(r.cost)
		r.Mul(value, value, s.stride)
		r.k.Add(value, value, sums.Row(i))
	}
	return value
}

// productsPerFrobenius estimates the products in one q-th power by squaring.
func (f *Field) productsPerFrobenius() float64 {
	if f.even {
		return 0.6 * float64(f.dim)
	}
	return 1.3 * float64(f.order.BitLen()-1)
}

// frobeniusMap returns the map a -> a^(q^steps), given the image of x and about
// how often it will be used. It powers or substitutes, whichever costs less.
func (r *Ring) frobeniusMap(m *work.Meter, image Elem, steps, uses int) func(Elem) Elem {
	rows := r.tableRows(uses)
	substituting := float64(rows)/float64(uses) + float64(r.n/rows) + float64(r.n)/256
	if substituting < r.k.productsPerFrobenius()*float64(steps) {
		table := r.newSubstitution(m, image, uses)
		return func(a Elem) Elem { return table.apply(m, a) }
	}
	return func(a Elem) Elem { return r.PowerByOrder(m, a, steps) }
}

// PowerByOrder returns a^(q^steps) by powering.
func (r *Ring) PowerByOrder(m *work.Meter, a Elem, steps int) Elem {
	a = r.Lift(a)
	if r.k.even {
		for range steps * r.k.dim {
			m.Tick(r.cost)
			r.Square(a, a)
		}
		return a
	}
	for range steps {
		a = r.Pow(m, a, r.k.order)
	}
	return a
}

// frobeniusImage returns x^(q^steps), given x^q, doubling the steps.
func (r *Ring) frobeniusImage(m *work.Meter, first Elem, steps int) Elem {
	image, done := first, 1
	for bit := bits.Len(uint(steps)) - 2; bit >= 0; bit-- {
		image, done = r.frobeniusMap(m, image, done, 1)(image), 2*done
		if steps>>bit&1 == 1 {
			image, done = r.frobeniusMap(m, first, 1, 1)(image), done+1
		}
	}
	return image
}

// FitsTable reports whether n elements of f are few enough to keep only to save time.
func (f *Field) FitsTable() bool { return f.n*f.words <= tableWords }

// frobeniusOfGen returns x^q. When the modulus lies over a smaller field, so does that.
func (r *Ring) frobeniusOfGen(m *work.Meter) Elem {
	if lowered, ok := r.modulus.inBase(); ok {
		small := NewRing(m, lowered)
		return r.Lift(small.k.Poly(small.frobeniusImage(m, small.frobeniusOfGen(m), r.k.n)).Over(r.k).vec)
	}
	return r.PowerByOrder(m, r.Gen(), 1)
}
