package period

import (
	"context"
	"maps"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// residues checks that r is coprime to q, and reduces the exponents to a set modulo r.
func residues(m *work.Meter, f *ff.Field, r int, exponents []int) map[uint64]bool {
	if r < 2 {
		work.Failf("r must be at least 2, not %d", r)
	}
	if m.CheckDegree(r); r%work.Size(f.Characteristic()) == 0 {
		work.Failf("r = %d must be coprime to q: there is no primitive r-th root of unity in characteristic %v", r, f.Characteristic())
	}
	set := map[uint64]bool{}
	for _, exponent := range exponents {
		set[uint64((exponent%r+r)%r)] = true
	}
	return set
}

// checkSubgroup fails unless members is a subgroup of the units modulo r.
func checkSubgroup(m *work.Meter, members map[uint64]bool, r uint64) {
	if !members[1] {
		work.Failf("the exponents are not a subgroup modulo %d: they lack 1", r)
	}
	// Each new generator at least doubles the span, so there are few to multiply by.
	span, inSpan := []uint64{1}, map[uint64]bool{1: true}
	for _, generator := range slices.Sorted(maps.Keys(members)) {
		if word.GCD(generator, r) != 1 {
			work.Failf("the exponents are not a subgroup modulo %d: %d is not coprime to it", r, generator)
		}
		for i := 0; i < len(span) && (i > 0 || !inSpan[generator]); i++ {
			m.Tick(100)
			if product := span[i] * generator % r; !members[product] {
				work.Failf("the exponents are not a subgroup modulo %d: %d * %d = %d is missing", r, span[i], generator, product)
			} else if !inSpan[product] {
				span, inSpan[product] = append(span, product), true
			}
		}
	}
}

// generatingExponents returns the exponents of the map that stands for x when r
// is not squarefree, where the plain sums of roots of unity have trace zero.
func generatingExponents(r uint64) []uint64 {
	exponents := []uint64{0}
	repeated := uint64(1)
	for _, power := range word.Factor(r) {
		if power.Exponent == 1 {
			continue
		}
		var longer []uint64
		for i, step := 0, r; i < power.Exponent; i++ {
			step, repeated = step/power.Prime, repeated*power.Prime
			for _, exponent := range exponents {
				longer = append(longer, exponent+step)
			}
		}
		exponents = longer
	}
	for i := range exponents {
		exponents[i] += repeated
	}
	return exponents
}

// GeneralPeriod returns the least conjugate of the general Gauss period of a
// subgroup of the units modulo r, for any r coprime to q (Feisel, von zur Gathen
// and Shokrollahi). The subgroup has index n and, with q, generates all units;
// the period is then normal.
func GeneralPeriod(ctx context.Context, field *gf.Field, r int, subgroup []int) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f, modulus := raw.Field(field), uint64(r)
		members, n := residues(m, f, r, subgroup), f.Degree()
		checkSubgroup(m, members, modulus)
		if index := int(word.Totient(modulus)) / len(members); index != n {
			work.Failf("the subgroup has index %d among the units modulo %d, but the field has degree %d", index, r, n)
		}
		for _, power := range word.Factor(uint64(n)) {
			if e := uint64(n) / power.Prime; members[word.PowMod(uint64(f.Base().OrderMod(r)), e, modulus)] {
				work.Failf("the period is not normal: q and the subgroup do not generate the units modulo %d, as q^%d lies in the subgroup", r, e)
			}
		}
		var exponents []uint64
		for _, exponent := range generatingExponents(modulus) {
			for member := range members {
				exponents = append(exponents, exponent*member%modulus)
			}
			m.CheckList(len(exponents))
		}
		return raw.WrapElement(f, f.LeastConjugate(m, periodByRoots(m, f, r, exponents)))
	})
}

// SubsetPeriod returns the sum of z^e over any set of exponents, where z is the
// least primitive r-th root of unity in the least extension of field that has
// one. The result lies in field when it can, and otherwise in that extension.
func SubsetPeriod(ctx context.Context, field *gf.Field, r int, subset []int) (*gf.Element, error) {
	return work.Run(ctx, func(m *work.Meter) *gf.Element {
		f := raw.Field(field)
		exponents := residues(m, f, r, subset)
		home := extendedBy(m, f, ff.OrderMod(f.OrderMod(r), r))
		unity, sum := home.LeastRootOfUnity(m, r), home.Zero()
		for exponent := range exponents {
			home.Add(sum, sum, home.PowInt(m, unity, int(exponent)))
		}
		if ff.IsZero(sum[f.Words():]) {
			return raw.WrapElement(f, sum[:f.Words()])
		}
		return raw.WrapElement(home, sum)
	})
}
