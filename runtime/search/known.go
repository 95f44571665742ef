package search

import (
	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/period"
)

// knownComplexity returns a complexity that some basis in the search is sure to
// have, from Gaussian periods and from products over coprime degrees. Starting
// from it lets one or two rows reject a basis. A shard may not hold that basis.
func knownComplexity(m *work.Meter, f *ff.Field, options Options) int {
	if options.Primitive || options.Shard.Count > 1 || options.Histogram {
		return unbounded
	}
	const types = 24
	ctx, k, n, known := m.Context(), f.Base(), f.Degree(), unbounded
	for _, kind := range work.Must(period.GaussianTypes(ctx, k.Order(), n, types)) {
		if !options.SelfDual || work.Must(period.GaussianIsSelfDual(ctx, k.Order(), n, kind)) {
			known = min(known, work.Must(period.GaussianComplexity(ctx, k.Order(), n, kind)))
		}
	}
	least := func(degree int) int {
		factor := ff.Extend(m, k.DefaultModulus(m, degree), "", nil)
		return search(m, factor, Options{Query: Query{SelfDual: options.SelfDual}}, newPlan).Minimum
	}
	for _, d := range ff.Divisors(n) {
		if 1 < d && d < n/d && word.GCD(uint64(d), uint64(n/d)) == 1 {
			known = min(known, least(d)*least(n/d))
		}
	}
	return known
}
