package normal

import (
	"sync"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// subfield is an intermediate field, both on its own and inside the larger field.
type subfield struct {
	field     *ff.Field
	degree    int
	abstract  *ff.Field
	generator ff.Elem // the generator of abstract, in field
	divisors  work.Lazy[[]ff.Poly]
	forms     work.Lazy[obstacles]
}

type subfieldsOf struct{ byDegree sync.Map }

func subfieldOf(m *work.Meter, f *ff.Field, degree int) *subfield {
	known := ff.Cached(f, func() *subfieldsOf { return new(subfieldsOf) })
	slot, _ := known.byDegree.LoadOrStore(degree, new(work.Lazy[*subfield]))
	return slot.(*work.Lazy[*subfield]).Get(func() *subfield {
		if degree == 1 {
			return &subfield{field: f, degree: 1, abstract: f.Base(), generator: f.One()}
		}
		for source := ff.FixedSource(); ; {
			generator := f.TraceOver(m, f.Random(source), degree)
			if modulus := f.ConstantRecurrence(m, generator, degree); modulus.Degree() == degree {
				return &subfield{field: f, degree: degree, abstract: ff.Extend(m, modulus, "", nil), generator: generator}
			}
		}
	})
}

// cofactors returns the maximal proper divisors of x^(n/degree) - 1 over s.
// Above degree 1 their coefficients are elements of the larger field.
func (s *subfield) cofactors(m *work.Meter) []ff.Poly {
	return s.divisors.Get(func() (cofactors []ff.Poly) {
		f, k, count := s.field, s.abstract, s.field.Degree()/s.degree
		powers := f.Powers(m, f.One(), s.generator, s.degree)
		factors := cyclicFactors(m, f)
		if s.degree > 1 {
			factors = k.CyclicFactors(m, count)
		}
		for _, factor := range factors {
			cofactor := k.Binomial(count, k.One()).Div(m, factor)
			if s.degree > 1 {
				cofactor = cofactor.Map(f, func(c ff.Elem) ff.Elem { return powers.Combine(m, c) })
			}
			cofactors = append(cofactors, cofactor)
			m.CheckBytes(len(cofactors), 8*len(cofactor.Vec()))
		}
		return cofactors
	})
}

// conjugates returns the conjugates of x over s, as rows.
func (s *subfield) conjugates(m *work.Meter, x ff.Elem, count int) ff.Matrix {
	return strideConjugates(m, s.field, x, s.degree, count)
}

func strideConjugates(m *work.Meter, f *ff.Field, x ff.Elem, stride, count int) ff.Matrix {
	rows := ff.NewTable(m, f.Base(), count, f.Degree())
	f.EachConjugate(m, x, (count-1)*stride+1, func(i int, conjugate ff.Elem) {
		if i%stride == 0 {
			copy(rows.Row(i/stride), conjugate)
		}
	})
	return rows
}

// obstacles lists subspaces whose union is the elements that are not normal.
// Each is given by the linear forms that vanish on it.
type obstacles []ff.Matrix

// obstacles returns those of normality over s: an element is normal when it
// pairs nontrivially, under the trace, with every irreducible submodule.
func (s *subfield) obstacles(m *work.Meter) obstacles {
	return s.forms.Get(func() (all obstacles) {
		f, count, source := s.field, s.field.Degree()/s.degree, ff.FixedSource()
		orbit := s.conjugates(m, f.Random(source), count)
		for _, cofactor := range s.cofactors(m) {
			generator := annihilate(m, f, cofactor, orbit)
			for ; ff.IsZero(generator); generator = annihilate(m, f, cofactor, orbit) {
				orbit = s.conjugates(m, f.Random(source), count)
			}
			all = append(all, traceForms(m, f, spanOver(m, s, s.conjugates(m, generator, count-cofactor.Degree()))))
		}
		return all
	})
}

// holding returns the index of a subspace that holds x, or -1. One inner
// product nearly always rules a subspace out. scratch is a base-field element.
func (o obstacles) holding(m *work.Meter, x, scratch ff.Elem) int {
	for index, forms := range o {
		clear(scratch)
		for i := 0; ff.IsZero(scratch); i++ {
			if m.Tick(4 * len(x)); i == forms.Rows() {
				return index
			}
			forms.Field().DotInto(scratch, forms.Row(i), x)
		}
	}
	return -1
}
