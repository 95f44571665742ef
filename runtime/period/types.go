package period

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
)

// ErrNoBasis reports a degree or type for which no period generates a normal basis.
var ErrNoBasis = errors.New("no Gaussian normal basis")

// LeastType stands for the least valid type wherever a type is asked for.
const LeastType = 0

// maxConductor keeps r = nk + 1 well inside a word.
const maxConductor = 1 << 60

// extension is the pair q, n that periods are sought for.
type extension struct {
	q        *big.Int
	p        *big.Int
	exponent int // q = p^exponent
	n        int
	primes   []word.SmallPower // of n
}

func newExtension(m *work.Meter, q *big.Int, n int) extension {
	power := ff.SplitOrder(m, q)
	if n < 1 {
		ff.CheckExtensionDegree(m, n)
	}
	return extension{q, power.Prime, power.Exponent, n, word.Factor(uint64(n))}
}

func extensionOf(f *ff.Field) extension {
	return extension{f.Base().Order(), f.Characteristic(), f.Base().Dimension(), f.Degree(), word.Factor(uint64(f.Degree()))}
}

func (e extension) String() string {
	return fmt.Sprintf("degree %d over GF(%s)", e.n, work.Digits(e.q))
}

func (e extension) orderMod(r uint64) uint64 {
	return new(big.Int).Mod(e.q, new(big.Int).SetUint64(r)).Uint64()
}

// obstruction says why no type exists, or is empty when one does (Wassermann).
func (e extension) obstruction() string {
	if common := word.GCD(uint64(e.exponent), uint64(e.n)); common > 1 {
		return fmt.Sprintf("q is %v^%d, and that exponent shares the factor %d with the degree", e.p, e.exponent, common)
	}
	multiple := 4
	if e.p.Bit(0) == 1 && e.p.Bit(1) == 0 {
		multiple = 2
	}
	if divisor := work.Product(multiple, work.Size(e.p)); e.n%divisor == 0 {
		return fmt.Sprintf("%d divides the degree", divisor)
	}
	return ""
}

// flaw is a reason why a type gives no normal basis.
type flaw int

const (
	sound flaw = iota
	composite
	characteristic
	residue
)

func (e extension) flaw(k int) flaw {
	work.Within("the conductor nk + 1", work.Product(e.n, k), maxConductor)
	r := uint64(e.n)*uint64(k) + 1
	if !word.IsPrime(r) {
		return composite
	}
	q := e.orderMod(r)
	if q == 0 {
		return characteristic
	}
	for _, power := range e.primes {
		if word.PowMod(q, (r-1)/power.Prime, r) == 1 {
			return residue
		}
	}
	return sound
}

// leastType returns 0 when there is none.
func (e extension) leastType(m *work.Meter) int {
	if e.obstruction() != "" {
		return 0
	}
	k := 1
	for ; e.flaw(k) != sound; k++ {
		m.Tick(1000)
	}
	return k
}

// validType resolves LeastType, and fails for a type that gives no normal basis.
func (e extension) validType(m *work.Meter, k int) int {
	if k < 0 {
		work.Failf("the type must be at least 1, not %d", k)
	}
	if k != LeastType && e.flaw(k) == sound {
		return k
	}
	least := e.leastType(m)
	advice := fmt.Sprintf("the least type is %d", least)
	switch {
	case k == LeastType && least > 0:
		return least
	case k == LeastType:
		work.Failf("%w of %v exists: %s", ErrNoBasis, e, e.obstruction())
	case least == 0:
		advice = "no type works, because " + e.obstruction()
	}
	reason := map[flaw]string{
		composite:      "is not prime",
		characteristic: "is the characteristic",
		residue:        "is prime, but q does not generate its units modulo their n-th powers",
	}[e.flaw(k)]
	work.Failf("%w of type %d and %v exists: r = nk + 1 = %d %s; %s", ErrNoBasis, k, e, e.n*k+1, reason, advice)
	return 0
}

// GaussianType returns the least type of a Gaussian normal basis of degree n
// over GF(q), or 0 when there is none.
func GaussianType(ctx context.Context, q *big.Int, n int) (int, error) {
	return work.Run(ctx, func(m *work.Meter) int { return newExtension(m, q, n).leastType(m) })
}

// GaussianTypes returns the types up to limit that give a normal basis.
func GaussianTypes(ctx context.Context, q *big.Int, n, limit int) ([]int, error) {
	return work.Run(ctx, func(m *work.Meter) (types []int) {
		e := newExtension(m, q, n)
		if e.obstruction() != "" {
			return nil
		}
		for k := 1; k <= limit; k++ {
			if m.Tick(1000); e.flaw(k) == sound {
				types = append(types, k)
				m.CheckList(len(types))
			}
		}
		return types
	})
}
