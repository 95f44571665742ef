package normal_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

var methods = []normal.Method{normal.Fastest, normal.Standard, normal.Matrix, normal.GCD, normal.Trace}

// smallFields lists GF(q^n) for every prime power q with q^n at most bound.
func smallFields(bound int) (specs []string) {
	for q := 2; q <= bound; q++ {
		if _, ok := word.PrimePower(uint64(q)); ok {
			for n, order := 1, q; order <= bound; n, order = n+1, order*q {
				specs = append(specs, fmt.Sprintf("%d^%d", q, n))
			}
		}
	}
	return specs
}

func divisors(n int) (list []int) {
	for d := 1; d <= n; d++ {
		if n%d == 0 {
			list = append(list, d)
		}
	}
	return list
}

// profile is what plain computation finds out about one element.
type profile struct {
	x                               *gf.Element
	rank                            int
	completely, primitive, selfDual bool
}

func (p profile) normal() bool { return p.rank == p.x.Field().Degree() }

// plainProfile uses the definitions: the rank of the conjugates, Moore
// determinants over the subfields, and traces of products.
func plainProfile(x *gf.Element, primitive bool) profile {
	f, conjugates := x.Field(), ft.Must(x.Conjugates(ctx))
	n := f.Degree()
	rows := ft.Must(gf.MatrixFromRows(ctx, f.Base(), n, n, func(i int) ([]*gf.Element, error) { return conjugates[i].Coeffs(), nil }))
	p := profile{x: x, rank: ft.Must(rows.Rank(ctx)), primitive: primitive, selfDual: ft.Trace(ft.Mul(x, x)).IsOne()}
	p.completely = p.normal()
	for _, d := range divisors(n)[1:] {
		p.completely = p.completely && plainNormalOver(conjugates, d)
	}
	for _, y := range conjugates[1:] {
		p.selfDual = p.selfDual && ft.Trace(ft.Mul(x, y)).IsZero()
	}
	return p
}

func plainNormalOver(conjugates []*gf.Element, d int) bool {
	n := len(conjugates)
	moore := ft.Must(gf.MatrixFromRows(ctx, conjugates[0].Field(), n/d, n/d, func(i int) (row []*gf.Element, _ error) {
		for j := range n / d {
			row = append(row, conjugates[(i+j)*d%n])
		}
		return row, nil
	}))
	return ft.Must(moore.Rank(ctx)) == n/d
}

// profiles covers every element, in order.
func profiles(f *gf.Field) []profile {
	order := f.Order().Uint64()
	all := make([]profile, order)
	all[0] = plainProfile(f.Zero(), false)
	generator := ft.Must(f.PrimitiveElement(ctx))
	for e, x := uint64(0), f.One(); e < order-1; e, x = e+1, ft.Mul(x, generator) {
		all[x.Int().Int64()] = plainProfile(x, word.GCD(e, order-1) == 1)
	}
	return all
}

func countOf(all []profile, holds func(profile) bool) (count int) {
	for _, p := range all {
		if holds(p) {
			count++
		}
	}
	return count
}

func TestEverySmallField(t *testing.T) {
	bound := 4096
	if testing.Short() {
		bound = 128
	}
	ft.Each(t, smallFields(bound), func(t *testing.T, f *gf.Field, _ *rand.Rand) {
		q, n, all := f.Base().Order(), f.Degree(), profiles(f)
		for _, p := range all {
			for _, method := range methods {
				if ft.Must(normal.IsNormalOver(ctx, p.x, 1, method)) != p.normal() {
					t.Fatalf("method %d is wrong at %v", method, p.x)
				}
			}
			if n > 1 && (ft.Must(normal.IsCompletelyNormal(ctx, p.x)) != p.completely || ft.Must(normal.AdditiveOrder(ctx, p.x)).Degree() != p.rank) {
				t.Fatalf("complete normality or the additive order is wrong at %v", p.x)
			}
		}
		check := func(per int, got *big.Int, holds func(profile) bool) {
			t.Helper()
			require.EqualValues(t, countOf(all, holds), int64(per)*got.Int64())
		}
		check(1, ft.Must(normal.CountNormalElements(ctx, q, n)), profile.normal)
		check(n, ft.Must(normal.CountNormalBases(ctx, q, n)), profile.normal)
		check(n, ft.Must(normal.CountSelfDualNormalBases(ctx, q, n)), func(p profile) bool { return p.selfDual })
		check(n, ft.Must(normal.CountPrimitivePolys(ctx, q, n)), func(p profile) bool { return p.primitive })
		check(n, ft.Must(normal.CountIrreduciblePolys(ctx, q, n)), func(p profile) bool { return n == 1 || ft.Must(p.x.MinPoly(ctx)).Degree() == n })
		check(1, ft.Must(normal.CountPrimitiveNormalElements(ctx, q, n)), func(p profile) bool { return p.normal() && p.primitive })
		check(1, ft.Must(normal.CountCompletelyNormalElements(ctx, q, n, false)), func(p profile) bool { return p.completely })
		check(1, ft.Must(normal.CountCompletelyNormalElements(ctx, q, n, true)), func(p profile) bool { return p.completely && p.primitive })
		for k := 0; k <= n; k++ {
			check(1, ft.Must(normal.CountKNormalElements(ctx, q, n, k)), func(p profile) bool { return p.rank == n-k })
		}
	})
}

func TestNormalityOverIntermediateFields(t *testing.T) {
	ft.Each(t, []string{"2^6", "2^12", "2^21d", "3^8", "4^6", "5^10d", "9^4", "18446744073709551629^4d"}, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		for _, d := range divisors(f.Degree()) {
			for round := range 12 {
				x := f.Random(source)
				if round%4 == 0 {
					x = ft.Must(x.Sub(ft.Must(x.Frobenius(ctx, d*(1+round/4)))))
				}
				for _, method := range methods {
					require.Equal(t, plainNormalOver(ft.Must(x.Conjugates(ctx)), d), ft.Must(normal.IsNormalOver(ctx, x, d, method)), "over %d, method %d", d, method)
				}
			}
		}
	})
}

func TestFindAndAllMatchEnumeration(t *testing.T) {
	ft.Each(t, slices.Concat(ft.Tiny, []string{"2^10", "3^6d", "5^4"}), func(t *testing.T, f *gf.Field, source *rand.Rand) {
		all := profiles(f)
		for flags := range 24 {
			wanted := normal.Wanted{Primitive: flags&1 > 0, Completely: flags&2 > 0, SelfDual: flags&4 > 0}
			wanted.Trace = []*gf.Element{nil, f.Base().Int64(-1), f.Base().Random(source)}[flags/8]
			var want, got []string
			for _, p := range all {
				if p.normal() && (p.primitive || !wanted.Primitive) && (p.completely || !wanted.Completely) && (p.selfDual || !wanted.SelfDual) &&
					(wanted.Trace == nil || wanted.Trace.Equal(ft.Trace(p.x))) {
					want = append(want, p.x.String())
				}
			}
			for x, err := range normal.All(ctx, f, wanted) {
				got = append(got, ft.Must(x, err).String())
			}
			if wanted.SelfDual {
				slices.Sort(want)
				slices.Sort(got)
			}
			require.Equal(t, want, got, "%+v", wanted)
			found := ft.Must(normal.Find(ctx, f, wanted))
			require.True(t, found == nil && len(want) == 0 || slices.Contains(want, found.String()), "%+v", wanted)
		}
	})
}

func TestScanLeapsOverSmallElements(t *testing.T) {
	for spec, trace := range map[string]int64{"2^64": 1, "2^120": 1, "65537^4": 5, "2305843009213693951^3": -1} {
		f := ft.Field(spec)
		for x, err := range normal.All(ctx, f, normal.Wanted{Completely: true, Trace: f.Base().Int64(trace)}) {
			require.True(t, plainProfile(ft.Must(x, err), false).completely)
			ft.Same(t, f.Base().Int64(trace), ft.Trace(x))
			break
		}
	}
}

func TestSelfDualNormalElementsAreConstructed(t *testing.T) {
	specs := []string{"2^126", "2^255", "3^81", "3^75", "4^30", "5^35", "7^49", "9^15", "27^9", "256^6", "65537^7", "18446744073709551629^5d"}
	ft.Each(t, slices.Concat(specs, ft.Representations), func(t *testing.T, f *gf.Field, _ *rand.Rand) {
		x := ft.Must(normal.Find(ctx, f, normal.Wanted{SelfDual: true}))
		require.Equal(t, f.Degree()%2 == 1 || f.Degree()%4 == 2 && f.Characteristic().Bit(0) == 0, x != nil)
		if x != nil {
			require.True(t, plainProfile(x, false).selfDual)
		}
	})
}

func TestModuleStructure(t *testing.T) {
	ft.Each(t, []string{"2", "2^12", "2^21", "3^12d", "4^6", "5^5", "18446744073709551629^3d"}, func(t *testing.T, f *gf.Field, source *rand.Rand) {
		x, y, n := f.Random(source), f.Random(source), f.Degree()
		cyclic := ft.Must(gf.ParsePoly(ctx, f.Base(), fmt.Sprintf("x^%d - 1", n)))
		factors, sum := ft.Must(cyclic.Factor(ctx)), f.Zero()
		for i, part := range ft.Must(normal.Components(ctx, x)) {
			power := ft.Must(factors[i].Poly.Pow(ctx, big.NewInt(int64(factors[i].Multiplicity))))
			require.True(t, ft.Must(normal.Linearized(ctx, power, part)).IsZero())
			sum = ft.Add(sum, part)
		}
		ft.Same(t, x, sum)
		ft.Same(t, ft.Must(normal.CountNormalElements(ctx, f.Base().Order(), n)), ft.Must(cyclic.Phi(ctx)))
		require.True(t, ft.Must(normal.Linearized(ctx, ft.Must(normal.AdditiveOrder(ctx, x)), x)).IsZero())
		traces, convolution := ft.Must(normal.TracePolynomial(ctx, x)), f.Zero()
		for i, conjugate := range ft.Must(x.Conjugates(ctx)) {
			ft.Same(t, ft.Trace(ft.Mul(x, conjugate)), traces.Coeff(i))
			convolution = ft.Add(convolution, ft.Mul(conjugate, ft.Must(y.Frobenius(ctx, -i))))
		}
		ft.Same(t, convolution, ft.Must(normal.Convolution(ctx, x, y)))

		e := ft.Must(normal.Find(ctx, f, normal.Wanted{}))
		for _, d := range divisors(n) {
			projection := ft.Must(normal.Project(ctx, e, ft.Must(f.Base().Extend(ctx, d, gf.Options{}))))
			ft.Same(t, ft.Must(e.Trace(ctx, d)), ft.Must(f.Embed(ctx, projection)))
			require.True(t, ft.Must(normal.IsNormal(ctx, projection)))
		}
		other := ft.Must(normal.Find(ctx, ft.Must(f.Base().Extend(ctx, n+1, gf.Options{})), normal.Wanted{}))
		require.True(t, ft.Must(normal.IsNormal(ctx, ft.Must(normal.Product(ctx, e, other, nil)))))
	})
}

func TestCensusIgnoresThreadsAndRefusesHugeFields(t *testing.T) {
	two := big.NewInt(2)
	alone := ft.Must(normal.CountCompletelyNormalElements(task.WithThreads(ctx, 1), two, 18, true))
	ft.Same(t, alone, ft.Must(normal.CountCompletelyNormalElements(task.WithThreads(ctx, 5), two, 18, true)))
	_, err := normal.CountPrimitiveNormalElements(ctx, two, 100)
	require.ErrorIs(t, err, task.ErrLimit)
}
