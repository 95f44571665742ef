package ff

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/gfsh-lang/gfsh/internal/limbs"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/internal/zp"
)

// bigPrime is arithmetic modulo a prime of more than one word.
type bigPrime struct {
	p     *big.Int
	limbs []uint64
	short *limbs.Modulus // nil when p is too long for it
}

type bigScratch struct{ a, b, product, sum, quotient big.Int }

var bigScratches = sync.Pool{New: func() any { return new(bigScratch) }}

func newBigPrime(p *big.Int) *bigPrime {
	b := &bigPrime{p: p, limbs: make([]uint64, (p.BitLen()+63)/64)}
	if storeInt(b.limbs, p); len(b.limbs) <= limbs.MaxWords {
		b.short = limbs.New(b.limbs)
	}
	return b
}

// loadInt sets z to the integer whose little-endian limbs are given.
func loadInt(z *big.Int, words []uint64) *big.Int {
	digits := z.Bits()[:0]
	for _, limb := range words {
		digits = append(digits, big.Word(limb))
		if bits.UintSize == 32 {
			digits = append(digits, big.Word(limb>>32))
		}
	}
	return z.SetBits(digits)
}

// storeInt writes the non-negative z, which fits, as limbs.
func storeInt(words []uint64, z *big.Int) {
	clear(words)
	for i, digit := range z.Bits() {
		at := i * bits.UintSize
		words[at/64] |= uint64(digit) << (at % 64)
	}
}

func addLimbs(dst, a, b []uint64) (carry uint64) {
	for i := range dst {
		dst[i], carry = bits.Add64(a[i], b[i], carry)
	}
	return carry
}

func subLimbs(dst, a, b []uint64) (borrow uint64) {
	for i := range dst {
		dst[i], borrow = bits.Sub64(a[i], b[i], borrow)
	}
	return borrow
}

func (p *bigPrime) add(dst, a, b Vec) {
	for at, size := 0, len(p.limbs); at < len(dst); at += size {
		sum := dst[at : at+size]
		if addLimbs(sum, a[at:], b[at:]) != 0 || Compare(sum, p.limbs) >= 0 {
			subLimbs(sum, sum, p.limbs)
		}
	}
}

func (p *bigPrime) sub(dst, a, b Vec) {
	for at, size := 0, len(p.limbs); at < len(dst); at += size {
		difference := dst[at : at+size]
		if subLimbs(difference, a[at:], b[at:]) != 0 {
			addLimbs(difference, difference, p.limbs)
		}
	}
}

// dot reduces once, after the whole sum.
func (p *bigPrime) dot(dst Elem, a, b Vec) {
	if p.short != nil {
		p.short.Dot(dst, a, b)
		return
	}
	s := bigScratches.Get().(*bigScratch)
	s.sum.SetUint64(0)
	for at, size := 0, len(p.limbs); at < len(a); at += size {
		s.product.Mul(loadInt(&s.a, a[at:at+size]), loadInt(&s.b, b[at:at+size]))
		s.sum.Add(&s.sum, &s.product)
	}
	s.quotient.QuoRem(&s.sum, p.p, &s.product)
	storeInt(dst, &s.product)
	bigScratches.Put(s)
}

func (p *bigPrime) Mul(dst, a, b Elem) { p.dot(dst, a, b) }
func (p *bigPrime) Square(dst, a Elem) { p.dot(dst, a, a) }

func (p *bigPrime) Inverse(_ *work.Meter, dst, a Elem) bool {
	if IsZero(a) {
		return false
	}
	z := loadInt(new(big.Int), a)
	storeInt(dst, z.ModInverse(z, p.p))
	return true
}

// isQuickPower reports whether e is long enough for the Montgomery products of
// math/big to pay, and short enough that they need not watch the context.
func (p *bigPrime) isQuickPower(e *big.Int) bool {
	return p.short != nil && 64 < e.BitLen() && e.BitLen() <= 1<<14
}

func (p *bigPrime) power(a Elem, e *big.Int) Elem {
	power, base := make(Elem, len(a)), loadInt(new(big.Int), a)
	storeInt(power, base.Exp(base, e, p.p))
	return power
}

// convolveLength is the length of the shorter operand up to which the schoolbook product wins.
const convolveLength = 24

// polyMul multiplies two vectors of coefficients. Long ones become one pair of
// integers, with room between the coefficients for the sums of their products.
func (p *bigPrime) polyMul(m *work.Meter, a, b Vec) Vec {
	size := len(p.limbs)
	count := (len(a)+len(b))/size - 1
	product := make(Vec, count*size)
	if p.short != nil && min(len(a), len(b)) <= convolveLength*size && len(a)*len(b) < 1<<26 {
		m.Tick(len(a) * len(b))
		p.short.Convolve(product, a, b)
		return product
	}
	slot := (2*p.p.BitLen() + bits.Len(uint(min(len(a), len(b))/size)) + 63) / 64
	spread := func(v Vec) *big.Int {
		words := make([]uint64, len(v)/size*slot)
		for i := range len(v) / size {
			copy(words[i*slot:], v[i*size:(i+1)*size])
		}
		return loadInt(new(big.Int), words)
	}
	sums := make([]uint64, count*slot)
	storeInt(sums, zp.MulInt(m, spread(a), spread(b)))
	var s bigScratch
	for i := range count {
		if m.Tick(5 * slot * slot); p.short != nil {
			p.short.Reduce(product[i*size:], sums[i*slot:(i+1)*slot])
			continue
		}
		s.quotient.QuoRem(loadInt(&s.a, sums[i*slot:(i+1)*slot]), p.p, &s.b)
		storeInt(product[i*size:(i+1)*size], &s.b)
	}
	return product
}
