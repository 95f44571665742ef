package integer

import (
	"math/big"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	// stageRatio is the second stage's bound over the first's.
	stageRatio = 100
	// scalarBits is the length at which the first stage starts a new multiplier.
	scalarBits = 4096
	// giantBatch is how many giant steps share an inversion.
	giantBatch = 128
)

// A plan finds the primes modulo which a point's order is a product of prime
// powers below a bound and at most one larger prime.
type plan struct {
	// scalars multiply to the product of those prime powers.
	scalars []*big.Int
	// Each larger prime is giant*stride plus or minus a baby.
	stride int
	babies []int
	// pairs[giant] has a bit for each baby that makes a prime with it.
	pairs [][4]uint64
}

// newPlan needs a bound of at least 210.
func newPlan(m *work.Meter, bound int) *plan {
	p := &plan{stride: 2310, scalars: []*big.Int{big.NewInt(1)}}
	if bound < 2*p.stride {
		p.stride = 210
	}
	for _, prime := range primesBelow(m, bound) {
		power := uint64(prime)
		for power*uint64(prime) < uint64(bound) {
			power *= uint64(prime)
		}
		if last := p.scalars[len(p.scalars)-1]; last.BitLen() < scalarBits {
			last.Mul(last, fromWord(power))
		} else {
			m.Poll()
			p.scalars = append(p.scalars, fromWord(power))
		}
	}
	position := make([]int, p.stride/2)
	for baby := range position {
		if word.GCD(uint64(baby), uint64(p.stride)) == 1 {
			position[baby] = len(p.babies)
			p.babies = append(p.babies, baby)
		}
	}
	end := big.NewInt(int64(bound) * stageRatio)
	p.pairs = make([][4]uint64, bound*stageRatio/p.stride+2)
	sieving := primesBelow(m, work.Size(root(m, end, 2))+1)
	sieve(m, big.NewInt(int64(bound)), bound*(stageRatio-1), sieving, func(offset int) {
		giant := (bound + offset + p.stride/2) / p.stride
		baby := bound + offset - giant*p.stride
		i := position[max(baby, -baby)]
		p.pairs[giant][i/64] |= 1 << (i % 64)
	})
	return p
}

// search returns a divisor of the modulus, which may be 1 or the modulus.
func (p *plan) search(r *ring, g group, q point) *big.Int {
	for _, scalar := range p.scalars {
		if divisor := r.normalize(q); divisor != nil {
			return divisor
		}
		q, _ = ladder(g, q, scalar)
	}
	return p.secondStage(r, g, q)
}

// secondStage uses that giant*stride*q and baby*q have the same x modulo a prime
// where the order of q divides giant*stride plus or minus baby.
func (p *plan) secondStage(r *ring, g group, q point) *big.Int {
	r.meter.CheckBytes(2*(len(p.babies)+giantBatch), 8*len(r.n))
	babies := p.babySteps(g, q)
	if divisor := r.normalize(babies...); divisor != nil {
		return divisor
	}
	step, _ := ladder(g, q, big.NewInt(int64(p.stride)))
	current, next := ladder(g, step, big.NewInt(1))
	giants := make([]point, giantBatch)
	for i := range giants {
		giants[i] = q.clone()
	}
	total, difference := r.from(big.NewInt(1)), r.zero()
	for pairs := p.pairs[1:]; len(pairs) > 0; pairs = pairs[len(giants):] {
		giants = giants[:min(len(giants), len(pairs))]
		for i, spare := range giants {
			g.add(spare, next, step, current)
			giants[i], current, next = current, next, spare
		}
		if divisor := r.normalize(giants...); divisor != nil {
			return divisor
		}
		for i, giant := range giants {
			for j, baby := range babies {
				if pairs[i][j/64]>>(j%64)&1 == 1 {
					r.sub(difference, giant.x, baby.x)
					r.mul(total, total, difference)
				}
			}
		}
		if divisor := r.common(total); !isOne(divisor) {
			return divisor
		}
	}
	return big.NewInt(1)
}

// babySteps returns baby*q for each baby.
func (p *plan) babySteps(g group, q point) []point {
	_, twice := ladder(g, q, big.NewInt(1))
	previous, current, spare := q.clone(), q.clone(), q.clone()
	points := make([]point, len(p.babies))
	k := 1
	for i, baby := range p.babies {
		for ; k < baby; k += 2 {
			g.add(spare, current, twice, previous)
			previous, current, spare = current, spare, previous
		}
		points[i] = current.clone()
	}
	return points
}
