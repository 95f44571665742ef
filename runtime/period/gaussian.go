package period

import (
	"context"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
	"github.com/gfsh-lang/gfsh/runtime/normal"
)

// GaussianPeriod returns the least conjugate of the Gaussian period of type k in field.
func GaussianPeriod(ctx context.Context, field *gf.Field, k int) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f := raw.Field(field)
		e := extensionOf(f)
		k = e.validType(m, k)
		return raw.WrapElement(f, f.LeastConjugate(m, gaussianPeriod(m, f, e, k)))
	})
}

// GaussianBasis returns the normal basis that GaussianPeriod generates.
func GaussianBasis(ctx context.Context, field *gf.Field, k int) (*normal.Basis, error) {
	x, err := GaussianPeriod(ctx, field, k)
	if err != nil {
		return nil, err
	}
	return normal.NormalBasis(ctx, x)
}

// subgroupOfOrder returns the k-th roots of unity modulo the prime r.
func subgroupOfOrder(m *work.Meter, r, k uint64) []uint64 {
	m.CheckList(int(k))
	generator := uint64(1)
	for base := uint64(2); k > 1 && word.OrderMod(generator, r) != k; base++ {
		generator = word.PowMod(base, (r-1)/k, r)
	}
	members := make([]uint64, k)
	for i, member := 0, uint64(1); i < len(members); i, member = i+1, word.MulMod(member, generator, r) {
		m.Tick(10)
		members[i] = member
	}
	return members
}

func gaussianPeriod(m *work.Meter, f *ff.Field, e extension, k int) ff.Elem {
	if e.n == 1 {
		return f.Small(-1)
	}
	r := e.n*k + 1
	members := subgroupOfOrder(m, uint64(r), uint64(k))
	// The roots of unity lie in an extension of this degree, which divides k.
	degree := ff.OrderMod(int(e.orderMod(uint64(r))), r) / e.n
	if degree > e.n || degree*degree*degree > 4*e.n*min(e.q.BitLen()-1, 8) {
		return periodByRoots(m, f, r, members)
	}
	return periodByUnity(m, f, degree, r, members)
}

// extendedBy returns an extension of f, with a modulus over the base of f where one serves.
func extendedBy(m *work.Meter, f *ff.Field, degree int) *ff.Field {
	switch f.CheckDegree(m, degree); {
	case degree == 1:
		return f
	case word.GCD(uint64(degree), uint64(f.Degree())) == 1:
		return ff.Extend(m, f.Base().DefaultModulus(m, degree).Over(f), "", nil)
	}
	return ff.Extend(m, f.DefaultModulus(m, degree), "", nil)
}

// periodByUnity adds up powers of a primitive r-th root of unity, found in the
// extension of f of the given degree (Rains).
func periodByUnity(m *work.Meter, f *ff.Field, degree, r int, members []uint64) ff.Elem {
	home := extendedBy(m, f, degree)
	unity := home.One()
	for source := ff.FixedSource(); ff.IsOne(unity) || ff.IsZero(unity); {
		unity = toRootOfUnity(m, f, home, home.Random(source), r)
	}
	sum := home.Zero()
	for _, member := range members {
		home.Add(sum, sum, home.PowInt(m, unity, int(member)))
	}
	return sum[:f.Words()]
}

// periodByRoots finds the minimal polynomial of the sum of z^e over the
// exponents, for a primitive r-th root of unity z, and then a root of it in f.
// The sum is the same up to conjugacy for every z, and lies in f.
func periodByRoots(m *work.Meter, f *ff.Field, r int, exponents []uint64) ff.Elem {
	k := f.Base()
	k.CheckDegree(m, r)
	sum, one := k.NewVec(r), k.One()
	for _, exponent := range exponents {
		k.AddAt(sum, int(exponent), one)
	}
	ring := ff.NewRing(m, k.Cyclotomic(m, r))
	return f.RootOf(m, ring.ConstantRecurrence(m, ring.Residue(m, k.Poly(sum)), f.Degree()))
}
