package search

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// Found is a normal basis, named by the minimal polynomial of its elements.
type Found struct {
	Complexity int
	Poly       *gf.Poly
}

// Count is the number of bases of one complexity.
type Count struct {
	Complexity int
	Bases      uint64
}

// Result is what a finished search or shard has found.
type Result struct {
	Field *gf.Field
	Query Query
	Shard Shard
	// Bases counts the bases that were visited, reported or not.
	Bases uint64
	// Minimum is the least complexity, or 0 when no basis was to be reported.
	Minimum int
	// Minimal holds the polynomials of all the bases of that complexity, least first.
	Minimal []*gf.Poly
	// Histogram ascends by complexity.
	Histogram []Count
	// Within holds the bases up to the bound, by complexity and then polynomial.
	Within []Found
}

// state is a search of one shard, finished or not.
type state struct {
	field       *ff.Field
	query       Query
	shard       Shard
	units, done int
	tally       tally
	listing     listing
}

func newState(f *ff.Field, query Query, shard Shard) *state {
	return &state{field: f, query: query, shard: shard}
}

// differenceFrom says how other is not part of the same search, or is empty.
func (s *state) differenceFrom(other *state) string {
	switch {
	case !s.field.Equal(other.field):
		return fmt.Sprintf("another field: %s, not %s", other.field.Brief(), s.field.Brief())
	case s.query != other.query:
		return fmt.Sprintf("other options: %s, not %s", other.query.describe(), s.query.describe())
	case s.shard.Count != other.shard.Count:
		return fmt.Sprintf("another number of shards: %d, not %d", other.shard.Count, s.shard.Count)
	}
	return ""
}

// describe lists the options that are set, as a script writes them.
func (q Query) describe() string {
	var set []string
	for name, on := range map[string]bool{
		"histogram=True": q.Histogram, "self_dual=True": q.SelfDual, "primitive=True": q.Primitive,
		fmt.Sprint("bound=", q.Bound): q.Bound != 0, fmt.Sprint("ceiling=", q.Ceiling): q.Ceiling != 0,
	} {
		if on {
			set = append(set, name)
		}
	}
	slices.Sort(set)
	return cmp.Or(strings.Join(set, " and "), "the defaults")
}

// allBases counts, by formula, what a whole search must visit.
func allBases(m *work.Meter, f *ff.Field, selfDual bool) *big.Int {
	if selfDual {
		return work.Must(normal.CountSelfDualNormalBases(m.Context(), f.Base().Order(), f.Degree()))
	}
	return work.Must(normal.CountNormalBases(m.Context(), f.Base().Order(), f.Degree()))
}

// countableBits bounds a search, so that every basis has a number.
const countableBits = 58

func checkCountable(m *work.Meter, f *ff.Field, selfDual bool) {
	if count := allBases(m, f, selfDual); count.BitLen() > countableBits {
		work.Failf("%s bases are over the %w of a search, 2^%d", work.Digits(count), task.ErrLimit, countableBits)
	}
	if !selfDual && f.Order().BitLen() > 64 {
		work.Failf("a field of 2^64 elements or more is over the %w of a search that is not self-dual", task.ErrLimit)
	}
}

func (s *state) result(m *work.Meter) *Result {
	if want := allBases(m, s.field, s.query.SelfDual); s.shard.Count == 1 && want.Cmp(new(big.Int).SetUint64(s.tally.bases)) != 0 {
		work.Failf("the search covered %d bases, but there are %v", s.tally.bases, want)
	}
	sorted := func(finds []find) []find {
		return slices.SortedFunc(slices.Values(finds), func(a, b find) int {
			m.Tick(20)
			return cmp.Or(cmp.Compare(a.complexity, b.complexity), a.poly.Compare(b.poly))
		})
	}
	r := &Result{Field: (*gf.Field)(s.field), Query: s.query, Shard: s.shard, Bases: s.tally.bases}
	for _, found := range sorted(s.tally.minimal) {
		r.Minimum, r.Minimal = found.complexity, append(r.Minimal, raw.WrapPoly(found.poly))
	}
	for _, found := range sorted(s.tally.within) {
		r.Within = append(r.Within, Found{found.complexity, raw.WrapPoly(found.poly)})
	}
	for _, complexity := range slices.Sorted(maps.Keys(s.tally.histogram)) {
		r.Histogram = append(r.Histogram, Count{complexity, s.tally.histogram[complexity]})
	}
	return r
}

// state is the inverse of result.
func (r *Result) state() *state {
	options := Options{Query: r.Query, Shard: r.Shard}
	if options.check(); r.Field == nil {
		work.Failf("the result of a shard names no field")
	}
	s := newState(raw.Field(r.Field), r.Query, options.Shard)
	s.tally.bases = r.Bases
	for _, poly := range r.Minimal {
		s.tally.minimal = append(s.tally.minimal, find{r.Minimum, raw.Poly(poly)})
	}
	for _, found := range r.Within {
		s.tally.within = append(s.tally.within, find{found.Complexity, raw.Poly(found.Poly)})
	}
	for _, count := range r.Histogram {
		s.tally.count(count.Complexity, count.Bases)
	}
	return s
}

// Merge joins the results of all the shards of one search, in any order.
func Merge(ctx context.Context, shards []*Result) (*Result, error) {
	return work.Run(ctx, func(m *work.Meter) *Result {
		if len(shards) == 0 || slices.Contains(shards, nil) {
			work.Failf("a merge needs the result of each shard of a search, and got none")
		}
		first, seen := shards[0].state(), map[int]bool{}
		whole := newState(first.field, first.query, Shard{Count: 1})
		for _, r := range shards {
			part := r.state()
			if difference := first.differenceFrom(part); difference != "" {
				work.Failf("mismatched shards: one is of %s", difference)
			}
			if seen[r.Shard.Index] {
				work.Failf("shard %d of %d is repeated", r.Shard.Index, r.Shard.Count)
			}
			seen[r.Shard.Index] = true
			whole.tally.add(m, &part.tally)
		}
		for index := range first.shard.Count {
			if !seen[index] {
				work.Failf("shard %d of %d is missing (%d in all)", index, first.shard.Count, first.shard.Count-len(seen))
			}
		}
		return whole.result(m)
	})
}
