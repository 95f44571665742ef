package ff

import (
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

const (
	// babyStepBits is the size of range that a table of baby steps covers.
	babyStepBits = 28
	// rhoBits is the largest prime order for which the rho walk ends in hours.
	rhoBits = 63
)

// Log returns the least e >= 0 with base^e = x, or nil when there is none.
func (f *Field) Log(m *work.Meter, x, base Elem) *big.Int {
	switch {
	case IsOne(x):
		return new(big.Int)
	case slices.Equal(x, base):
		return big.NewInt(1)
	case IsZero(x) || IsZero(base):
		return nil
	}
	factors := f.orderFactors(m, base, f.GroupFactors(m))
	order := expand(factors)
	if !IsOne(f.Pow(m, x, order)) {
		return nil
	}
	// Pohlig and Hellman: solve modulo each prime power and join the answers.
	log, modulus := new(big.Int), big.NewInt(1)
	for _, factor := range factors {
		power := intPower(m, factor.Prime, factor.Exponent)
		cofactor := new(big.Int).Quo(order, power)
		part := f.primaryLog(m, f.Pow(m, x, cofactor), f.Pow(m, base, cofactor), factor)
		log, modulus = joinResidues(log, modulus, part, power)
	}
	return log
}

// joinResidues solves e = a (mod s), e = b (mod t), and returns nil when they conflict.
func joinResidues(a, s, b, t *big.Int) (e, modulus *big.Int) {
	inverse := new(big.Int)
	common := new(big.Int).GCD(inverse, nil, s, t)
	gap, rest := new(big.Int).QuoRem(new(big.Int).Sub(b, a), common, new(big.Int))
	if rest.Sign() != 0 {
		return nil, nil
	}
	modulus = new(big.Int).Mul(s, new(big.Int).Quo(t, common))
	e = gap.Mul(gap, inverse).Mul(gap, s).Add(gap, a)
	return e.Mod(e, modulus), modulus
}

// primaryLog finds the logarithm digit by digit when base has prime-power order.
func (f *Field) primaryLog(m *work.Meter, x, base Elem, order integer.PrimePower) *big.Int {
	unity := f.Pow(m, base, intPower(m, order.Prime, order.Exponent-1))
	log, inverse := new(big.Int), f.Inv(m, base)
	for place := range order.Exponent {
		rest := f.Product(x, f.Pow(m, inverse, log))
		digit := f.primeLog(m, f.Pow(m, rest, intPower(m, order.Prime, order.Exponent-1-place)), unity, order.Prime)
		log.Add(log, digit.Mul(digit, intPower(m, order.Prime, place)))
	}
	return log
}

func (f *Field) primeLog(m *work.Meter, x, base Elem, order *big.Int) *big.Int {
	if log, ok := f.smallLog(m, x, base, 1<<((min(order.BitLen(), babyStepBits)+1)/2)); ok {
		return log.Mod(log, order)
	}
	if order.BitLen() > rhoBits {
		work.Failf("the logarithm needs a search in a group of prime order of %d bits, over the %w of %d",
			order.BitLen(), task.ErrLimit, rhoBits)
	}
	return new(big.Int).SetUint64(f.rhoLog(m, x, base, order.Uint64()))
}

// smallLog looks for a logarithm below steps^2 by baby steps and giant steps.
func (f *Field) smallLog(m *work.Meter, x, base Elem, steps int) (*big.Int, bool) {
	baby, power := make(map[uint64][]int, steps), f.One()
	for i := range steps {
		m.Tick(f.cost + 50)
		key := MixWords(0, power)
		baby[key] = append(baby[key], i)
		f.Mul(power, power, base)
	}
	stride, rest := f.Inv(m, power), f.Lift(x)
	for giant := range steps {
		m.Tick(f.cost + 50)
		for _, i := range baby[MixWords(0, rest)] {
			if slices.Equal(f.PowInt(m, base, i), rest) {
				return big.NewInt(int64(giant*steps + i)), true
			}
		}
		f.Mul(rest, rest, stride)
	}
	return nil, false
}

// walkPoint is the element base^a * x^b.
type walkPoint struct {
	value Elem
	a, b  uint64
}

// rhoLog walks at random until it meets its own path (Pollard, with Brent's cycle finding).
func (f *Field) rhoLog(m *work.Meter, x, base Elem, order uint64) uint64 {
	source := FixedSource()
	draw := func() walkPoint {
		a, b := source.Uint64()%order, source.Uint64()%order
		value := f.Product(f.Pow(m, base, new(big.Int).SetUint64(a)), f.Pow(m, x, new(big.Int).SetUint64(b)))
		return walkPoint{value, a, b}
	}
	tracker := m.Track("logarithm", 0)
	defer tracker.Finish()
	for {
		var jumps [32]walkPoint
		for i := range jumps {
			jumps[i] = draw()
		}
		here, mark := draw(), walkPoint{value: f.Zero()}
		for step := uint64(1); !slices.Equal(here.value, mark.value); step++ {
			if step&(step-1) == 0 {
				mark = walkPoint{f.Lift(here.value), here.a, here.b}
			}
			if m.Tick(f.cost); step%(1<<16) == 0 {
				tracker.Add(1 << 16)
			}
			jump := &jumps[MixWords(0, here.value)%uint64(len(jumps))]
			f.Mul(here.value, here.value, jump.value)
			here.a, here.b = min(here.a+jump.a, here.a+jump.a-order), min(here.b+jump.b, here.b+jump.b-order)
		}
		if gap := (here.b + order - mark.b) % order; gap != 0 {
			return word.MulMod((mark.a+order-here.a)%order, word.PowMod(gap, order-2, order), order)
		}
	}
}
