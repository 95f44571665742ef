package period

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/integer"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

// Cyclotomy is the split of a cyclic group of units into n classes. Class i
// holds the powers of a generator whose exponent is i modulo n.
type Cyclotomy struct {
	n     int
	size  *big.Int  // of the ring
	units *big.Int  // the order of the group
	field *ff.Field // nil for the integers modulo a higher prime power
	// generator is a residue or the digits of an element. Without one from the
	// user, the least is found when an answer depends on it.
	generator work.Lazy[*big.Int]
}

// Modulo splits the units modulo r, a prime or an odd prime power. A nil
// generator stands for the least.
//
// For a prime above 2^128, a generator is tested against those primes of r - 1
// that integer.EasyFactors finds, since factoring the rest may be hopeless.
func Modulo(ctx context.Context, r *big.Int, n int, generator *big.Int) (*Cyclotomy, error) {
	return work.Run(ctx, func(m *work.Meter) *Cyclotomy {
		power, ok := integer.PrimePower{}, false
		if r.Sign() > 0 {
			var err error
			power, ok, err = integer.AsPrimePower(ctx, r)
			work.Check(err)
		}
		if !ok || power.Exponent > 1 && r.Bit(0) == 0 {
			work.Failf("r = %s is not prime, nor an odd prime power", r)
		}
		c := &Cyclotomy{n: n, size: new(big.Int).Set(r), units: new(big.Int).Sub(r, new(big.Int).Quo(r, power.Prime))}
		if power.Exponent == 1 {
			c.field = ff.Prime(r)
		}
		if generator != nil {
			generator = new(big.Int).Mod(generator, r)
		}
		return c.checked(m, generator)
	})
}

// InField splits the nonzero elements of a field. A nil generator stands for the least.
func InField(ctx context.Context, field *gf.Field, n int, generator *gf.Element) (*Cyclotomy, error) {
	return work.Run(ctx, func(m *work.Meter) *Cyclotomy {
		f := raw.Field(field)
		c := &Cyclotomy{n: n, size: f.Order(), units: f.GroupOrder(), field: f}
		if generator == nil {
			return c.checked(m, nil)
		}
		return c.checked(m, f.ToInt(m, raw.In(f, generator)))
	})
}

func (c *Cyclotomy) checked(m *work.Meter, generator *big.Int) *Cyclotomy {
	if c.n < 1 || new(big.Int).Mod(c.units, big.NewInt(int64(c.n))).Sign() != 0 {
		name := "r - 1"
		if c.field == nil {
			name = "phi(r)"
		}
		work.Failf("n = %d does not divide %s = %s, the number of units", c.n, name, c.units)
	}
	if generator != nil {
		if !c.generatorTest(m)(generator) {
			work.Failf("g is not a generator of the units; the least generator is %s", work.Abridge(c.format(m, c.leastGenerator(m))))
		}
		c.generator.Get(func() *big.Int { return generator })
	}
	return c
}

func (c *Cyclotomy) format(m *work.Meter, digits *big.Int) string {
	if c.field == nil {
		return digits.String()
	}
	return c.field.Format(c.field.FromInt(m, digits))
}

// provenBits is the size of prime up to which r - 1 is factored in full.
const provenBits = 128

func (c *Cyclotomy) generatorTest(m *work.Meter) func(*big.Int) bool {
	if f := c.field; f != nil && (!f.IsPrime() || c.size.BitLen() <= provenBits) {
		return func(g *big.Int) bool { return f.IsPrimitive(m, f.FromInt(m, g)) }
	}
	factors := work.Must(integer.EasyFactors(m.Context(), c.units))
	return func(g *big.Int) bool {
		return new(big.Int).GCD(nil, nil, g, c.size).BitLen() == 1 && !slices.ContainsFunc(factors, func(f integer.PrimePower) bool {
			return work.Must(integer.PowMod(m.Context(), g, new(big.Int).Quo(c.units, f.Prime), c.size)).BitLen() == 1
		})
	}
}

func (c *Cyclotomy) leastGenerator(m *work.Meter) *big.Int {
	if c.field != nil && !c.field.IsPrime() {
		return c.field.ToInt(m, c.field.PrimitiveElement(m))
	}
	g := big.NewInt(1)
	for generates := c.generatorTest(m); !generates(g); {
		g.Add(g, big.NewInt(1))
	}
	return g
}

func (c *Cyclotomy) chosenGenerator(m *work.Meter) *big.Int {
	return c.generator.Get(func() *big.Int { return c.leastGenerator(m) })
}

// classSize returns k, the number of members of each class.
func (c *Cyclotomy) classSize() *big.Int { return new(big.Int).Quo(c.units, big.NewInt(int64(c.n))) }

// minusOne returns the class that holds -1.
func (c *Cyclotomy) minusOne() int {
	if c.size.Bit(0) == 0 {
		return 0
	}
	return classOfMinusOne(c.n, int(c.classSize().Bit(0)))
}

// requireField fails for a ring that is no field, where periods are not defined.
func (c *Cyclotomy) requireField() *ff.Field {
	if c.field == nil {
		work.Failf("r = %v is not prime: a prime power has classes and cyclotomic numbers only; pass GF(%[1]v) for the periods of that field", c.size)
	}
	return c.field
}

// checkListable fails unless a table with an entry for each of size residues fits.
func checkListable(m *work.Meter, size int) {
	work.Within("the number of residues to list", size, min(m.Limits().Bytes/4, math.MaxInt32))
}

// members returns the units by class, as residues or digits: k of class 0, then k of class 1, ...
func (c *Cyclotomy) members(m *work.Meter) []uint32 {
	checkListable(m, work.Size(c.size))
	members, k := make([]uint32, work.Size(c.units)), work.Size(c.classSize())
	generator := c.chosenGenerator(m)
	var next func() uint64
	if f := c.field; f != nil && !f.IsPrime() {
		power, step := f.One(), f.FromInt(m, generator)
		next = func() uint64 {
			m.Tick(200)
			f.Mul(power, power, step)
			return f.ToInt(m, power).Uint64()
		}
	} else {
		// A reciprocal spares the division in this chain of dependent products.
		power, r, g := uint64(1), c.size.Uint64(), generator.Uint64()
		scaled := g << 32 / r
		next = func() uint64 {
			power = power*g - power*scaled>>32*r
			power = min(power, power-r)
			return power
		}
	}
	for j, member := 0, uint64(1); j < k; j++ {
		for i := range c.n {
			members[i*k+j], member = uint32(member), next()
		}
		m.Tick(10 * c.n)
	}
	return members
}

// Classes returns the classes, each ascending. In a field a member is given by its digits.
func (c *Cyclotomy) Classes(ctx context.Context) ([][]int, error) {
	return work.Run(ctx, func(m *work.Meter) [][]int {
		m.CheckList(work.Size(c.units))
		classes := make([][]int, c.n)
		for u, class := range c.classOf(m) {
			if class >= 0 {
				classes[class] = append(classes[class], u)
			}
		}
		return classes
	})
}

// classOf returns the class of each residue, or -1 for one that is no unit.
func (c *Cyclotomy) classOf(m *work.Meter) []int32 {
	members, k := c.members(m), work.Size(c.classSize())
	classes := slices.Repeat([]int32{-1}, work.Size(c.size))
	for at, member := range members {
		m.Tick(10)
		classes[member] = int32(at / k)
	}
	return classes
}

// eachSuccessor visits the classes of u and u + 1 wherever both are units.
func (c *Cyclotomy) eachSuccessor(m *work.Meter, visit func(i, j int)) {
	classes := c.classOf(m)
	wrap := len(classes) // adding 1 changes only the lowest digit
	if c.field != nil {
		wrap = work.Size(c.field.Characteristic())
	}
	for start := 0; start < len(classes); start += wrap {
		for digit, i := range classes[start : start+wrap] {
			m.Tick(10)
			if j := classes[start+(digit+1)%wrap]; i >= 0 && j >= 0 {
				visit(int(i), int(j))
			}
		}
	}
}

// IsUniform reports whether the cyclotomic numbers take only three values, by
// whether i and j are zero or equal. Above n = 2 that is when -1 is a power of p
// modulo n (Baumert, Mills and Ward).
func (c *Cyclotomy) IsUniform(ctx context.Context) (bool, error) {
	return work.Run(ctx, func(*work.Meter) bool {
		if c.requireField(); c.n <= 2 {
			return c.minusOne() == 0
		}
		return c.isSemiprimitive()
	})
}

// subfieldDegree returns the degree of the least subfield whose group has n classes.
func (c *Cyclotomy) subfieldDegree() int { return ff.OrderMod(c.field.PrimeField().OrderMod(c.n), c.n) }

func (c *Cyclotomy) isSemiprimitive() bool {
	degree := c.subfieldDegree()
	return degree%2 == 0 && word.PowMod(uint64(c.field.PrimeField().OrderMod(c.n)), uint64(degree/2), uint64(c.n)) == uint64(c.n-1)
}

// subfield returns the cyclotomy of that subfield as a field of its own. With
// matched set its generator is the norm of c's, so that the classes correspond.
func (c *Cyclotomy) subfield(m *work.Meter, matched bool) *Cyclotomy {
	f, prime, degree := c.field, c.field.PrimeField(), c.subfieldDegree()
	small := &Cyclotomy{n: c.n, size: prime.OrderPower(m, degree)}
	small.units = new(big.Int).Sub(small.size, big.NewInt(1))
	if !matched {
		small.field = ff.Extend(m, prime.DefaultModulus(m, degree), "", nil)
		return small
	}
	norm := f.Pow(m, f.FromInt(m, c.chosenGenerator(m)), new(big.Int).Quo(c.units, small.units))
	sequence := prime.NewVec(2 * degree)
	for i, power := range f.Progression(m, f.One(), norm, 2*degree) {
		prime.Put(sequence, i, prime.At(power, 0))
	}
	small.field = prime
	generator := prime.At(norm, 0)
	if degree > 1 {
		small.field = ff.Extend(m, prime.Recurrence(m, sequence, 2*degree), "", nil)
		generator = small.field.Gen()
	}
	small.generator.Get(func() *big.Int { return small.field.ToInt(m, generator) })
	return small
}
