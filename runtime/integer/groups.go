package integer

import (
	"math/big"
	"slices"
)

// A point is an element of a group, up to sign, as the ratio x/z.
type point struct{ x, z limbs }

func (p point) clone() point { return point{slices.Clone(p.x), slices.Clone(p.z)} }

// A group has an order modulo each prime of n, and shows a prime for which that
// order is smooth. A result may be p or q but not their difference.
type group interface {
	double(result, p point)
	add(result, p, q, difference point)
}

// units is the multiplicative group, of order p - 1, with a held as a + 1/a.
// Every z is 1.
type units struct {
	*ring
	two limbs
}

// newUnits returns the group and an element that is unlikely to be a root of
// unity, as 2 or 3 is for a divisor of b^k - 1.
func newUnits(r *ring) (group, point) {
	const a = 65521 * 65519
	start := point{r.from(plus(new(big.Int).Mul(fromWord(a), fromWord(a)), 1)), r.from(fromWord(a))}
	return &units{r, r.from(big.NewInt(2))}, start
}

func (u *units) double(result, p point) {
	u.mul(result.x, p.x, p.x)
	u.sub(result.x, result.x, u.two)
}

func (u *units) add(result, p, q, difference point) {
	u.mul(result.x, p.x, q.x)
	u.sub(result.x, result.x, difference.x)
}

// A curve is the Montgomery curve B*y^2 = x^3 + A*x^2 + x.
type curve struct {
	*ring
	a24     limbs // (A + 2)/4
	s, t, u limbs
}

// newCurve returns Suyama's curve for sigma > 5, whose order is a multiple of
// 12, and a point on it. It may come upon a divisor of the modulus instead.
func newCurve(r *ring, sigma int64) (g group, start point, divisor *big.Int) {
	m := r.meter
	u, v := big.NewInt(sigma*sigma-5), big.NewInt(4*sigma)
	uCubed := pow(m, u, 3)
	a24, divisor := r.invert(r.from(mul(m, uCubed, big.NewInt(64*sigma))))
	if divisor != nil {
		return nil, point{}, divisor
	}
	numerator := mul(m, pow(m, new(big.Int).Sub(v, u), 3), plus(mul(m, u, big.NewInt(3)), 4*sigma))
	r.mul(a24, a24, r.from(numerator))
	return &curve{r, a24, r.zero(), r.zero(), r.zero()}, point{r.from(uCubed), r.from(pow(m, v, 3))}, nil
}

func (c *curve) double(result, p point) {
	r, s, t := c.ring, c.s, c.t
	r.add(s, p.x, p.z)
	r.mul(s, s, s)
	r.sub(t, p.x, p.z)
	r.mul(t, t, t)
	r.mul(result.x, s, t)
	r.sub(s, s, t)
	r.mul(result.z, s, c.a24)
	r.add(t, t, result.z)
	r.mul(result.z, s, t)
}

func (c *curve) add(result, p, q, difference point) {
	r, s, t, u := c.ring, c.s, c.t, c.u
	r.sub(s, p.x, p.z)
	r.add(u, q.x, q.z)
	r.mul(s, s, u)
	r.add(t, p.x, p.z)
	r.sub(u, q.x, q.z)
	r.mul(t, t, u)
	r.add(u, s, t)
	r.mul(result.x, u, u)
	if !slices.Equal(difference.z, r.one) {
		r.mul(result.x, result.x, difference.z)
	}
	r.sub(u, s, t)
	r.mul(u, u, u)
	r.mul(result.z, u, difference.x)
}

// ladder returns k*p and (k+1)*p for k >= 1.
func ladder(g group, p point, k *big.Int) (point, point) {
	rungs := [2]point{p.clone(), p.clone()}
	g.double(rungs[1], p)
	for i := k.BitLen() - 2; i >= 0; i-- {
		bit := k.Bit(i)
		g.add(rungs[1-bit], rungs[0], rungs[1], p)
		g.double(rungs[bit], rungs[bit])
	}
	return rungs[0], rungs[1]
}

// normalize scales points to z = 1 with one inversion, or else returns the
// divisor that stands in the way.
func (r *ring) normalize(points ...point) (divisor *big.Int) {
	running := slices.Clone(r.one)
	for _, p := range points {
		r.mul(p.x, p.x, running)
		r.mul(running, running, p.z)
	}
	if running, divisor = r.invert(running); divisor != nil {
		return divisor
	}
	for _, p := range slices.Backward(points) {
		r.mul(p.x, p.x, running)
		r.mul(running, running, p.z)
		copy(p.z, r.one)
	}
	return nil
}
