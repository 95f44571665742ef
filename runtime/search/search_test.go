package search

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/weigh"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

var ctx = context.Background()

// everything lists each basis, which shows that none is met twice.
var everything = Query{Histogram: true, Bound: 10_000}

func summary(r *Result) string {
	return fmt.Sprint(r.Bases, r.Minimum, r.Minimal, r.Histogram, r.Within)
}

func run(f *gf.Field, options Options) *Result { return ft.Must(Run(ctx, f, options)) }

func runWith(f *gf.Field, query Query, makePlan func(*work.Meter, *ff.Field, Query, Shard) plan) *Result {
	return ft.Must(work.Run(ctx, func(m *work.Meter) *Result { return search(m, raw.Field(f), Options{Query: query}, makePlan) }))
}

// plainSearch takes the complexity of every normal element.
func plainSearch(f *gf.Field, query Query) map[string]int {
	found := map[string]int{}
	for x, err := range normal.All(ctx, f, normal.Wanted{Primitive: query.Primitive, SelfDual: query.SelfDual}) {
		if name := ft.Must(ft.Must(x, err).MinPoly(ctx)).String(); found[name] == 0 {
			found[name] = ft.Must(ft.Must(normal.NormalBasis(ctx, x)).Complexity(ctx))
		}
	}
	return found
}

func requireMatchesPlainSearch(t *testing.T, f *gf.Field, query Query) {
	t.Helper()
	want, got, histogram := plainSearch(f, query), map[string]int{}, map[int]uint64{}
	full := run(f, Options{Query: Query{Histogram: true, Bound: everything.Bound, SelfDual: query.SelfDual, Primitive: query.Primitive}})
	for _, found := range full.Within {
		got[found.Poly.String()] = found.Complexity
		histogram[found.Complexity]++
	}
	require.Len(t, full.Within, len(want))
	require.Equal(t, want, got)
	require.Len(t, full.Histogram, len(histogram))
	for _, count := range full.Histogram {
		require.Equal(t, histogram[count.Complexity], count.Bases)
	}
	quick := run(f, Options{Query: query})
	require.Equal(t, fmt.Sprint(full.Bases, full.Minimum, full.Minimal), fmt.Sprint(quick.Bases, quick.Minimum, quick.Minimal))
	if len(want) > 0 {
		require.Equal(t, slices.Min(slices.Collect(maps.Values(want))), quick.Minimum)
		require.Len(t, quick.Minimal, int(histogram[quick.Minimum]))
	}
}

func TestSearchMatchesPlainEnumeration(t *testing.T) {
	ft.Each(t, slices.Concat(ft.Tiny, []string{"2^12d", "2^14", "3^6", "3^9", "4^6", "5^5", "9^3"}), func(t *testing.T, f *gf.Field, _ *rand.Rand) {
		for _, query := range []Query{{}, {Primitive: true}, {SelfDual: true}, {SelfDual: true, Primitive: true}} {
			requireMatchesPlainSearch(t, f, query)
		}
	})
}

func TestSelfDualSearchInLargerFields(t *testing.T) {
	ft.Each(t, []string{"2^18", "2^21", "2^30", "3^15", "4^10", "5^7", "7^7", "9^5"}, func(t *testing.T, f *gf.Field, _ *rand.Rand) {
		requireMatchesPlainSearch(t, f, Query{SelfDual: true})
	})
}

func TestEveryKernelMatchesTheGeneralPath(t *testing.T) {
	ft.Each(t, []string{"2^16", "2^17d", "2^18", "2^19", "2^20", "2^21"}, func(t *testing.T, f *gf.Field, _ *rand.Rand) {
		n := f.Degree()
		queries := []Query{{Histogram: true, Bound: n * n / 3}, {Bound: n * n * 2 / 5}, {Primitive: true}, {Histogram: true, Ceiling: n * n / 2}}
		if n <= 18 {
			queries = append(queries, everything, Query{Primitive: true, Histogram: true})
		} else if testing.Short() {
			t.Skip("needs a full run")
		}
		for _, query := range queries {
			want := summary(runWith(f, query, func(m *work.Meter, f *ff.Field, _ Query, s Shard) plan { return newGeneralPlan(m, f, false, s) }))
			for tier := range weigh.All(n) {
				got := runWith(f, query, func(m *work.Meter, f *ff.Field, _ Query, s Shard) plan {
					return newBinaryPlan(m, f, s, func(n int) weigh.Kernel { return weigh.All(n)[tier] })
				})
				require.True(t, want == summary(got), "kernel %d, %+v", tier, query)
			}
		}
	})
}

// TestBinaryWalkAtEveryDegree checks, where no search could finish, that the
// walk has the right size and that what one unit reports is true.
func TestBinaryWalkAtEveryDegree(t *testing.T) {
	for n := weigh.MinDegree; n <= weigh.MaxDegree; n++ {
		field := ft.Field(fmt.Sprintf("2^%dd", n))
		require.NoError(t, work.Do(ctx, func(m *work.Meter) {
			f := raw.Field(field)
			p := newBinaryPlan(m, f, Shard{Count: 1}, weigh.New)
			symmetric := ft.Must(normal.CountCirculants(ctx, f.Base().Order(), n, normal.Symmetric)).Uint64()
			require.Equal(t, allBases(m, f, false).Uint64(), p.walk.size()*(symmetric/uint64(2-n%2)), n)

			p.free = min(p.free, weigh.Variables+2)
			r := &runner{}
			r.best.Store(1)
			found := newFinder(m, f, Query{Bound: n*n/2 - 2*n}, &r.best)
			p.newWorker(m)(p.units()-1, found)
			counted := newFinder(m, f, Query{Histogram: true, Ceiling: found.Bound}, &r.best)
			r.best.Store(1)
			p.newWorker(m)(p.units()-1, counted)
			total := 0
			for _, count := range counted.histogram {
				total += int(count)
			}
			require.Len(t, found.within, total, n)
			require.NotZero(t, total, n)
			for _, basis := range found.within[:min(total, 5)] {
				stem := (*gf.Field)(ff.Extend(m, basis.poly, "", nil))
				require.Equal(t, basis.complexity, ft.Must(ft.Must(normal.NormalBasis(ctx, stem.Gen())).Complexity(ctx)), n)
			}
		}))
	}
}

func TestPublishedMinima(t *testing.T) {
	for n, want := range map[int]int{22: 63, 23: 45, 24: 105, 25: 93, 26: 51, 27: 141, 28: 55, 30: 59} {
		require.Equal(t, want, run(ft.Field(fmt.Sprint("2^", n)), Options{}).Minimum, n)
	}
}

func TestShardsAndThreadsChangeNothing(t *testing.T) {
	for spec, query := range map[string]Query{"2^24": {Histogram: true, Bound: 150}, "2^23": {}, "3^10": {Bound: 50}, "2^3": everything, "2^31": {SelfDual: true}} {
		f := ft.Field(spec)
		whole := ft.Must(Run(task.WithThreads(ctx, 1), f, Options{Query: query}))
		require.Equal(t, summary(whole), summary(ft.Must(Run(task.WithThreads(ctx, 5), f, Options{Query: query}))))
		var shards []*Result
		for _, index := range []int{4, 0, 3, 1, 2} {
			shards = append(shards, run(f, Options{Query: query, Shard: Shard{index, 5}}))
		}
		require.Equal(t, summary(whole), summary(ft.Must(Merge(ctx, shards))), spec)
	}
}

func TestBadSearchesAndMergesAreRefused(t *testing.T) {
	f := ft.Field("2^10")
	half := run(f, Options{Shard: Shard{0, 2}})
	for message, shards := range map[string][]*Result{
		"got none":                                        {},
		"shard 1 of 2 is missing":                         {half},
		"shard 0 of 2 is repeated":                        {half, half},
		"another number of shards":                        {half, run(f, Options{Shard: Shard{1, 3}})},
		"other options: primitive=True, not the defaults": {half, run(f, Options{Shard: Shard{1, 2}, Query: Query{Primitive: true}})},
		"another field":                                   {half, run(ft.Field("2^10d"), Options{Shard: Shard{1, 2}})},
	} {
		_, err := Merge(ctx, shards)
		require.ErrorContains(t, err, message)
	}
	_, err := Run(ctx, f, Options{Shard: Shard{2, 2}})
	require.ErrorContains(t, err, "does not exist")
	_, err = Run(ctx, ft.Field("2^64"), Options{})
	require.ErrorIs(t, err, task.ErrLimit)
	_, err = Run(task.WithLimits(ctx, task.Limits{ListLength: 10}), f, Options{Query: everything})
	require.ErrorIs(t, err, task.ErrLimit)
}
