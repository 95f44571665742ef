package zp

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/gfsh-lang/gfsh/internal/work"
)

const (
	primeBits  = 50
	primeCount = 4
	// Transforms have lengths from 2^minLog to 2^maxLog.
	minLog, maxLog = 6, 27
	// Root tables for transforms longer than 2^keptLog are too large to keep.
	keptLog = 20
	// A block of cachedBlock words goes through all its layers at once.
	cachedBlock = 2048
)

// transformPrimes lists the largest primes below 2^50 that are 1 modulo 2^27,
// each with an element of order 2^27.
var transformPrimes = [primeCount]struct{ q, root uint64 }{
	{1125897625141249, 852844700813599},
	{1125896819834881, 177746456200385},
	{1125892793303041, 1083320400205454},
	{1125883934932993, 761042190319312},
}

// A rootTable holds roots of unity in bit-reversed order. Node k of the
// splitting tree uses entry k at every length, and its children are 2k and 2k+1.
type rootTable struct{ values, companions []uint64 }

type rootTables struct{ forward, inverse rootTable }

var keptRoots [primeCount]atomic.Pointer[rootTables]

// rootsFor returns tables for transforms of length up to 2^log modulo one prime.
func rootsFor(m *work.Meter, prime, log int) *rootTables {
	if kept := keptRoots[prime].Load(); kept != nil && len(kept.forward.values) >= 1<<(log-1) {
		return kept
	}
	f := New(transformPrimes[prime].q)
	root := transformPrimes[prime].root
	tables := &rootTables{f.newRootTable(m, root, log), f.newRootTable(m, f.Inv(root), log)}
	if log <= keptLog {
		keptRoots[prime].Store(tables)
	}
	return tables
}

func (f *Field) newRootTable(m *work.Meter, root uint64, log int) rootTable {
	values, companions := make([]uint64, 1<<(log-1)), make([]uint64, 1<<(log-1))
	values[0] = 1
	for level := range log - 1 {
		m.Tick(1 << level)
		f.Scale(values[1<<level:2<<level], values, f.Pow(root, 1<<(maxLog-2-level)))
	}
	for i, value := range values {
		m.Tick(2)
		companions[i] = f.multiplier(value).companion
	}
	return rootTable{values, companions}
}

// A channel transforms modulo one prime.
type channel struct {
	q      uint64
	roots  *rootTables
	vector bool
}

func (c channel) forward(m *work.Meter, data []uint64, node int) {
	half := len(data) / 2
	m.Tick(4 * len(data))
	if len(data) > cachedBlock {
		c.split(data, half, node)
		c.forward(m, data[:half], 2*node)
		c.forward(m, data[half:], 2*node+1)
		return
	}
	for ; half >= 8; half, node = half/2, 2*node {
		c.split(data, half, node)
	}
	c.splitLeaves(data, node)
}

// inverse undoes forward, but for a factor of len(data).
func (c channel) inverse(m *work.Meter, data []uint64, node int) {
	m.Tick(4 * len(data))
	if half := len(data) / 2; len(data) > cachedBlock {
		c.inverse(m, data[:half], 2*node)
		c.inverse(m, data[half:], 2*node+1)
		c.merge(data, half, node)
		return
	}
	node *= len(data) / 8
	c.mergeLeaves(data, node)
	for half := 8; half < len(data); half *= 2 {
		node /= 2
		c.merge(data, half, node)
	}
}

// A radixStep turns the residue modulo one prime into the digit of the mixed
// radix form d0 + d1*q0 + d2*q0*q1 + ... (Garner's method).
type radixStep struct {
	// own[log] weighs the residue, and removes the factors that a transform of
	// length 2^log leaves in it. earlier[j] weighs digit j.
	own     [maxLog + 1]multiplier
	earlier [primeCount]multiplier
	one     multiplier
}

var radixSteps = sync.OnceValue(func() *[primeCount]radixStep {
	steps := new([primeCount]radixStep)
	for i := range steps {
		f, step := New(transformPrimes[i].q), &steps[i]
		places := f.radixPlaces()
		inverse := f.Inv(places[i])
		for j := range i {
			step.earlier[j] = f.multiplier(f.Neg(f.Mul(places[j], inverse)))
		}
		scale := f.Mul(inverse, f.limbs[1].value)
		for log := range step.own {
			step.own[log] = f.multiplier(scale)
			scale = f.Mul(scale, (f.p+1)/2)
		}
		step.one = f.limbs[0]
	}
	return steps
})

// radixPlaces returns 1, q0, q0*q1, ... modulo p.
func (f *Field) radixPlaces() (places [primeCount]uint64) {
	places[0] = 1
	for i := 1; i < primeCount; i++ {
		places[i] = f.Mul(places[i-1], f.Reduce(transformPrimes[i-1].q))
	}
	return places
}

// A plan multiplies integer polynomials modulo x^size - 1. A spectrum holds
// one row of size words for each of its primes.
type plan struct {
	size, primes int
	channels     [primeCount]channel
}

// primesFor returns how many primes determine a sum of terms products of
// numbers up to largest.
func primesFor(largest uint64, terms int) int {
	// The primes multiply to more than half of 2^(50*count).
	return (2*bits.Len64(largest)+ceilLog2(terms))/primeBits + 1
}

func transformSize(length int) int { return 1 << max(ceilLog2(length), minLog) }

func newPlan(m *work.Meter, length, primes int, vector bool) plan {
	work.Within("transform length", length, 1<<maxLog)
	t := plan{size: transformSize(length), primes: primes}
	for i := range primes {
		t.channels[i] = channel{transformPrimes[i].q, rootsFor(m, i, ceilLog2(t.size)), vector}
	}
	return t
}

func (t *plan) row(spectrum []uint64, prime int) []uint64 {
	return spectrum[prime*t.size:][:t.size]
}

// transform sets row to the values of a, of at most size words, modulo one prime.
func (c channel) transform(m *work.Meter, row, a []uint64) {
	half := len(row) / 2
	if len(a) > half || half < 1<<minLog {
		c.fill(m, row, a)
		c.forward(m, row, 0)
		return
	}
	// With an upper half of zeros, the first layer only copies.
	for node := range 2 {
		c.fill(m, row[node*half:][:half], a)
		c.forward(m, row[node*half:][:half], node)
	}
}

// fill loads a in pieces, since the first touch of a long row is slow.
func (c channel) fill(m *work.Meter, row, a []uint64) {
	for at := 0; at < len(row); at += cachedWords {
		end := min(at+cachedWords, len(row))
		m.Tick(end - at)
		c.load(row[at:end], a[min(at, len(a)):min(end, len(a))])
	}
}

// spectrum returns the transforms of a, for use in many products.
func (t *plan) spectrum(m *work.Meter, a []uint64) []uint64 {
	spectrum := make([]uint64, t.primes*t.size)
	for i, c := range t.channels[:t.primes] {
		c.transform(m, t.row(spectrum, i), a)
	}
	return spectrum
}

// multiply returns the residues of a*b, to be read by digits and released.
// spectrum is that of b, or nil if it is not known.
func (t *plan) multiply(m *work.Meter, a, b, spectrum []uint64) *scratch {
	residues, other := borrow(t.primes*t.size), borrow(t.size)
	for i, c := range t.channels[:t.primes] {
		row := t.row(residues.words, i)
		c.transform(m, row, a)
		switch {
		case spectrum != nil:
			c.pointwise(row, t.row(spectrum, i))
		case same(a, b):
			c.pointwise(row, row)
		default:
			c.transform(m, other.words, b)
			c.pointwise(row, other.words)
		}
		c.inverse(m, row, 0)
	}
	other.release()
	return residues
}

// digits turns the residues of coefficients from up to to into mixed radix digits.
func (t *plan) digits(m *work.Meter, residues []uint64, from, to int) {
	const lanes, chunk = 8, 512
	steps, log := radixSteps(), ceilLog2(t.size)
	for from, to = from&-lanes, (to+lanes-1)&-lanes; from < to; from += chunk {
		m.Tick(4 * chunk * t.primes)
		end := min(from+chunk, to)
		for i, c := range t.channels[:t.primes] {
			row, step := t.row(residues, i)[from:end], &steps[i]
			c.mix(row, residues[from:end], step.own[log], step.earlier[0])
			for j := 1; j < i; j++ {
				c.mix(row, t.row(residues, j)[from:end], step.one, step.earlier[j])
			}
		}
	}
}

// newPlan prepares cyclic products of at least this length, whose coefficients
// are sums of at most terms products.
func (f *Field) newPlan(m *work.Meter, length, terms int) plan {
	return newPlan(m, length, primesFor(f.p-1, terms), f.vector)
}

// cyclic is convolve modulo x^size - 1, with spectrum as in plan.multiply.
func (f *Field) cyclic(m *work.Meter, t *plan, dst, addend []uint64, weight uint64, a, b, spectrum []uint64, from int) {
	residues := t.multiply(m, a, b, spectrum)
	t.digits(m, residues.words, from, from+len(dst))
	places := f.radixPlaces()
	for at := 0; at < len(dst); at += cachedWords {
		part := dst[at:min(at+cachedWords, len(dst))]
		m.Tick(4 * len(part))
		f.combineWide(part, addend[at:], weight, places[:t.primes], residues.words[from+at:], t.size)
	}
	residues.release()
}
