package builtins

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/internal/files"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/search"
)

type searchResult struct {
	immutable
	*search.Result
}

func wrapSearch(r *search.Result) *searchResult { return &searchResult{Result: r} }

func (r *searchResult) goValue() any                             { return r.Result }
func (r *searchResult) Type() string                             { return "search" }
func (r *searchResult) Hash() (uint32, error)                    { return r.Field.Hash() + uint32(r.Bases), nil }
func (r *searchResult) Attr(name string) (starlark.Value, error) { return attr(r, name) }
func (r *searchResult) AttrNames() []string                      { return attrNames(r) }

func (r *searchResult) String() string {
	return fmt.Sprintf("search(bases = %d, minimum = %v, minimal = %v)", r.Bases, r.minimum(), wrapped(r.Minimal))
}

func (r *searchResult) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	s := other.(*searchResult)
	sameFind := func(a, b search.Found) bool { return a.Complexity == b.Complexity && a.Poly.Equal(b.Poly) }
	return unordered(op, r, r.Field.Equal(s.Field) && r.Query == s.Query && r.Shard == s.Shard && r.Bases == s.Bases &&
		slices.EqualFunc(r.Minimal, s.Minimal, (*gf.Poly).Equal) && slices.Equal(r.Histogram, s.Histogram) && slices.EqualFunc(r.Within, s.Within, sameFind))
}

func (r *searchResult) minimum() starlark.Value {
	if len(r.Minimal) == 0 {
		return starlark.None
	}
	return smallInt(r.Minimum)
}

func (r *searchResult) histogram() starlark.Value {
	if !r.Query.Histogram {
		return starlark.None
	}
	counts := starlark.NewDict(len(r.Histogram))
	for _, count := range r.Histogram {
		work.Check(counts.SetKey(smallInt(count.Complexity), starlark.MakeUint64(count.Bases)))
	}
	return counts
}

func (c *call) checkpoint(path string) search.Store {
	if path == "" {
		work.Failf("the path of a checkpoint cannot be empty")
	}
	return files.File{Access: c.files(), Path: path, Limit: c.limits.Bytes}
}

// complexityLimit reads an optional complexity. Every basis has at least 1.
func (c *call) complexityLimit(name string) int {
	limit := c.intOr(name, 0)
	if c.has(name) && limit < 1 {
		work.Failf("%s must be at least 1, not %d", name, limit)
	}
	return limit
}

func searchNormalBases(c *call) starlark.Value {
	options := search.Options{Query: search.Query{
		Histogram: c.bool("histogram"), SelfDual: c.bool("self_dual"), Primitive: c.bool("primitive"),
		Bound: c.complexityLimit("bound"), Ceiling: c.complexityLimit("ceiling"),
	}}
	if c.has("shard") {
		pair := listArg(c, "shard", asInt)
		if len(pair) != 2 || pair[1] < 1 {
			work.Failf("shard must be a pair (i, m) with 0 <= i < m, not %s", work.Abridge(c.value("shard").String()))
		}
		options.Shard = search.Shard{Index: pair[0], Count: pair[1]}
	}
	if !c.has("checkpoint") {
		return returned(search.Run(c.ctx, c.field("F"), options))
	}
	options.Checkpoint = c.checkpoint(c.string("checkpoint"))
	result, err := search.Run(c.ctx, c.field("F"), options)
	if errors.Is(err, search.ErrDamagedCheckpoint) || errors.Is(err, search.ErrForeignCheckpoint) {
		work.Failf("%s: %w", c.string("checkpoint"), err)
	}
	return returned(result, err)
}

func mergeSearches(c *call) starlark.Value {
	return returned(search.Merge(c.ctx, listArg(c, "results", func(what string, v starlark.Value) *search.Result {
		path, ok := v.(starlark.String)
		if !ok {
			return as[*searchResult](what, v).Result
		}
		result, err := search.Load(c.ctx, c.checkpoint(string(path)))
		if err != nil {
			work.Failf("%s: %w", string(path), err)
		}
		return result
	})))
}

// sampleSearch starts the examples of the attributes.
const sampleSearch = "r = search_normal_bases(GF(2, 6), histogram=True, bound=15)\n"

func init() {
	wrapGo(wrapSearch)
	define("search",
		function("search_normal_bases(F, histogram=False, bound=None, self_dual=False, primitive=False, shard=None, checkpoint=None, ceiling=None)",
			"Visits every normal basis of F, or every self-dual one, on all threads. primitive reports only bases of primitive elements. "+
				"shard=(i, m) does part i of m. checkpoint is a file to save to and resume from. ceiling ignores bases of higher complexity, which speeds up a shard.",
			"search_normal_bases(GF(2, 24)).minimum", "105", searchNormalBases),
		function("merge_searches(results)", "Joins all the shards of one search, given as results or as paths of their checkpoints.",
			"merge_searches([search_normal_bases(GF(2, 20), shard=(i, 3)) for i in range(3)]).minimum", "63", mergeSearches),
	)
	defineMembers("search", "search",
		attribute("minimum", "The least complexity, or None when no basis qualifies.", sampleSearch+"r.minimum", "11",
			func(_ *call, r *searchResult) starlark.Value { return r.minimum() }),
		attribute("minimal", "The minimal polynomials of all the bases of that complexity, sorted.", sampleSearch+"r.minimal", "[x^6 + x^5 + x^4 + x + 1]",
			func(_ *call, r *searchResult) starlark.Value { return wrapped(r.Minimal) }),
		attribute("bases", "How many bases were visited, including those that primitive or ceiling left out.", sampleSearch+"r.bases", "4",
			func(_ *call, r *searchResult) starlark.Value { return starlark.MakeUint64(r.Bases) }),
		attribute("histogram", "A dict from complexity to its number of bases, ascending; None unless asked for.", sampleSearch+"r.histogram", "{11: 1, 15: 1, 17: 2}",
			func(_ *call, r *searchResult) starlark.Value { return r.histogram() }),
		attribute("within", "The sorted list of (complexity, polynomial) up to the bound; None without one.", sampleSearch+"[c for c, _ in r.within]", "[11, 15]",
			func(_ *call, r *searchResult) starlark.Value {
				if r.Query.Bound == 0 {
					return nil
				}
				return listOf(r.Within, func(f search.Found) starlark.Tuple { return starlark.Tuple{smallInt(f.Complexity), wrapPoly(f.Poly)} })
			}),
		attribute("field", "The field that was searched.", sampleSearch+"r.field.degree", "6",
			func(_ *call, r *searchResult) starlark.Value { return wrapField(r.Field) }),
		attribute("shard", "The pair (i, m); (0, 1) for a whole search.", sampleSearch+"r.shard", "(0, 1)",
			func(_ *call, r *searchResult) starlark.Value {
				return starlark.Tuple{smallInt(r.Shard.Index), smallInt(r.Shard.Count)}
			}),
	)
}
