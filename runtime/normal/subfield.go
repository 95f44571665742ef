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
		for _, factor := range k.CyclicFactors(m, count) {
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
