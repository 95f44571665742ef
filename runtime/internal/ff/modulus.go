package ff

import (
	"crypto/sha256"
	"encoding/binary"
	"math/big"
	"sync"
	"unique"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// smallBase is the largest non-prime base whose default modulus is the least irreducible.
const smallBase = 16

// DefaultModulus returns the modulus that defines the extension of degree n of
// f when the user names none. Scripts depend on it, so the rule never changes.
func (f *Field) DefaultModulus(m *work.Meter, n int) Poly {
	switch {
	case f.IsPrime() && n == 1:
		return f.modulus
	case f.IsPrime() && n <= 32 && f.OrderPower(m, n).Cmp(conwayBound) <= 0:
		return f.Conway(m, n)
	}
	return remembered(f, n, defaultRule, func() Poly {
		switch {
		case f.IsPrime():
			return f.fewestTerms(m, n)
		case n == 1:
			return f.Linear(f.One())
		case work.Size(f.order) <= smallBase:
			least, _ := Pattern{Field: f, Degree: n}.First(m)
			return least
		}
		return f.drawnIrreducible(m, n)
	})
}

// fewestTerms returns the least of the monic irreducibles of degree n with the fewest terms.
func (f *Field) fewestTerms(m *work.Meter, n int) Poly {
	for terms := 2; ; terms++ {
		if least, ok := (Pattern{Field: f, Degree: n, Terms: terms}).First(m); ok {
			return least
		}
	}
}

// drawnIrreducible tries x^n + x^k + t, with the k coefficients of t drawn from
// a hash, and k rising from 1 after every 4n attempts. A scan in order could
// spend q steps or more in a family that holds no irreducible.
func (f *Field) drawnIrreducible(m *work.Meter, n int) Poly {
	var counter uint64
	for attempt := 0; ; attempt++ {
		k := min(1+attempt/(4*n), n-1)
		candidate := f.NewVec(n + 1)
		f.Put(candidate, n, f.One())
		f.Put(candidate, k, f.One())
		for i := range k {
			var stream []byte
			for ; 8*len(stream) < f.order.BitLen(); counter++ {
				block := sha256.Sum256(binary.BigEndian.AppendUint64(nil, counter))
				stream = append(stream, block[:]...)
			}
			digits := new(big.Int).SetBytes(stream)
			f.Put(candidate, i, f.FromInt(m, digits.Mod(digits, f.order)))
		}
		if g := f.Poly(candidate); g.IsIrreducible(m) {
			return g
		}
	}
}

type modulusRule int

const (
	defaultRule modulusRule = iota
	conwayRule
)

type modulusKey struct {
	base   unique.Handle[string]
	degree int
	rule   modulusRule
}

// maxRemembered bounds the moduli kept, so that a long scan over fields does not grow.
const maxRemembered = 1024

var moduli = struct {
	sync.Mutex
	found map[modulusKey]Vec
}{found: map[modulusKey]Vec{}}

// remembered returns the modulus found earlier for the same base, degree and rule, or finds it.
func remembered(k *Field, n int, rule modulusRule, find func() Poly) Poly {
	key := modulusKey{k.id, n, rule}
	moduli.Lock()
	vec, ok := moduli.found[key]
	moduli.Unlock()
	if !ok {
		vec = find().vec
		moduli.Lock()
		if len(moduli.found) >= maxRemembered {
			clear(moduli.found)
		}
		moduli.found[key] = vec
		moduli.Unlock()
	}
	return k.Poly(vec)
}
