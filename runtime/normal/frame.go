package normal

import (
	"sync/atomic"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// Each of these types keys one table that a field keeps.
type (
	cyclicRingOf    struct{ *ff.Ring }
	cyclicFactorsOf []ff.Poly
	firstNormalOf   ff.Elem
	questionCount   struct{ atomic.Int64 }
)

// cyclicRing returns GF(q)[x]/(x^n - 1).
func cyclicRing(m *work.Meter, f *ff.Field) *ff.Ring {
	return ff.Cached(f, func() cyclicRingOf { return cyclicRingOf{ff.CyclicRing(m, f.Base(), f.Degree())} }).Ring
}

// cyclicFactors returns the distinct irreducible factors of x^n - 1 over GF(q).
func cyclicFactors(m *work.Meter, f *ff.Field) []ff.Poly {
	return ff.Cached(f, func() cyclicFactorsOf { return f.Base().CyclicFactors(m, f.Degree()) })
}

// firstNormal returns the generator if it is normal, and otherwise the first
// normal element of a fixed pseudo-random sequence. The caller must not change it.
func firstNormal(m *work.Meter, f *ff.Field) ff.Elem {
	return ff.Cached(f, func() firstNormalOf {
		x := f.Gen()
		for source := ff.FixedSource(); !hasUnitTraceMatrix(m, f, x); {
			x = f.Random(source)
		}
		return x
	})
}

// frame is one normal basis of a field, kept so that later questions cost a
// change of coordinates and not n Frobenius maps.
type frame struct {
	*Basis
	traces ff.Vec // the first row of its trace matrix
}

func frameOf(m *work.Meter, f *ff.Field) *frame {
	return ff.Cached(f, func() *frame {
		x := firstNormal(m, f)
		built := &frame{Basis: fromGenerator(f, x), traces: selfCorrelation(m, f, x)}
		built.dual.Get(func() *Basis {
			return fromGenerator(f, built.element(m, cyclicRing(m, f).Inv(m, built.traces)))
		})
		return built
	})
}

// coldQuestions is how many questions a field answers directly. Its tables cost about that many.
const coldQuestions = 6

// isWarm counts a question, and reports whether the field has been asked enough to repay tables.
func isWarm(f *ff.Field) bool {
	asked := ff.Cached(f, func() *questionCount { return new(questionCount) })
	return f.FitsTable() && (asked.Load() >= coldQuestions || asked.Add(1) >= coldQuestions)
}

// warmFrame returns the frame of a warm field, or nil.
func warmFrame(m *work.Meter, f *ff.Field) *frame {
	if !isWarm(f) {
		return nil
	}
	return frameOf(m, f)
}
