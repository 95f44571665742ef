package ff

import (
	"encoding/binary"
	"hash/fnv"
	"math/big"
	"reflect"
	"sync"
	"unique"

	"github.com/gfsh-lang/gfsh/internal/word"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/internal/zp"
)

type (
	// Elem is a field element or a residue in raw words.
	Elem = []uint64
	// Vec is a vector over a field in raw words.
	Vec = []uint64
)

// Field is a finite field: the ring base[x]/(modulus) for an irreducible
// modulus. A prime field is its own base, with degree 1.
type Field struct {
	Ring
	vectors vectors
	prime   *Field
	zp      *zp.Field // set in every field whose characteristic is an odd word prime
	big     *bigPrime // set in every field of larger characteristic
	order   *big.Int
	dim     int  // degree over the prime field
	bits    bool // this is GF(2), whose vectors are packed
	even    bool // the characteristic is 2
	name    string
	known   []*big.Int // primes that the user says divide order - 1
	id      unique.Handle[string]
	hash    uint32
	caches  sync.Map

	traces    work.Lazy[Poly]
	frobenius work.Lazy[*Matrix]
	narrow    work.Lazy[narrowTable]
}

// generatorLetters name generators, from the bottom of a tower up.
const generatorLetters = "abcdefghijklmnopqrstuvw"

var binaryField = sync.OnceValue(func() *Field { return newPrimeField(big.NewInt(2)) })

// Prime returns GF(p). The caller has checked that p is prime.
func Prime(p *big.Int) *Field {
	if p.BitLen() == 2 && p.Bit(0) == 0 {
		return binaryField()
	}
	return newPrimeField(new(big.Int).Set(p))
}

func newPrimeField(p *big.Int) *Field {
	f := &Field{order: p, dim: 1}
	f.prime = f
	f.Ring = Ring{k: f, n: 1, words: (p.BitLen() + 63) / 64}
	f.cost = 10 * f.words * f.words
	switch {
	case p.Bit(0) == 0:
		f.bits, f.even, f.vectors, f.kernel = true, true, bitVectors{f}, bitKernel{}
	case p.IsUint64():
		f.zp = zp.New(p.Uint64())
		f.vectors, f.kernel = wordVectors{f}, wordKernel{f.zp}
	default:
		f.big = newBigPrime(p)
		f.vectors, f.kernel = &wideVectors{k: f}, f.big
	}
	root := f.Zero()
	if p.Cmp(conwayBound) <= 0 {
		root[0] = leastPrimitiveRoot(p.Uint64())
	}
	f.modulus = f.Linear(root)
	f.identify(p.Bytes())
	return f
}

func leastPrimitiveRoot(p uint64) uint64 {
	root := uint64(1)
	for word.OrderMod(root, p) != p-1 {
		root++
	}
	return root
}

// Extend returns the field k[x]/(modulus), for a monic irreducible modulus.
// An empty name picks the first letter that no field below uses.
func Extend(m *work.Meter, modulus Poly, name string, known []*big.Int) *Field {
	k, n := modulus.k, modulus.Degree()
	if k.IsPrime() && modulus.Equal(k.modulus) {
		if len(known) == 0 {
			return k
		}
		same := newPrimeField(k.order)
		same.known = known
		return same
	}
	if name == "" {
		name = k.FreeName(generatorLetters)
	}
	f := &Field{
		Ring:  *NewRing(m, modulus),
		prime: k.prime, zp: k.zp, big: k.big, even: k.even,
		order: k.OrderPower(m, n), dim: k.dim * n, name: name, known: known,
	}
	f.vectors = &wideVectors{k: f}
	key := binary.LittleEndian.AppendUint64([]byte(k.id.Value()), uint64(n))
	f.identify(appendWords(key, modulus.vec))
	return f
}

func appendWords(bytes []byte, words []uint64) []byte {
	for _, w := range words {
		bytes = binary.LittleEndian.AppendUint64(bytes, w)
	}
	return bytes
}

// identify names the field by key, with its length so that no key is the start of another.
func (f *Field) identify(key []byte) {
	key = append(binary.LittleEndian.AppendUint64(nil, uint64(len(key))), key...)
	digest := fnv.New32a()
	digest.Write(key)
	f.id, f.hash = unique.Make(string(key)), digest.Sum32()
}

// OrderPower returns the order of f raised to n.
func (f *Field) OrderPower(m *work.Meter, n int) *big.Int {
	m.CheckBits(work.Product(f.order.BitLen()-1, n))
	return intPower(m, f.order, n)
}

// Base returns the field that f extends, or f for a prime field.
func (f *Field) Base() *Field { return f.k }

// PrimeField returns the field at the bottom of the tower.
func (f *Field) PrimeField() *Field { return f.prime }

// IsPrime reports whether f is the bottom of its tower.
func (f *Field) IsPrime() bool { return f.prime == f }

// IsGF2 reports whether f is the prime field GF(2).
func (f *Field) IsGF2() bool { return f.bits }

// IsEven reports whether the characteristic is 2.
func (f *Field) IsEven() bool { return f.even }

// Order returns the number of elements. The caller must not change it.
func (f *Field) Order() *big.Int { return f.order }

// Characteristic returns p. The caller must not change it.
func (f *Field) Characteristic() *big.Int { return f.prime.order }

// Dimension returns the degree over the prime field.
func (f *Field) Dimension() int { return f.dim }

// Name returns the printed name of the generator, empty for a prime field.
func (f *Field) Name() string { return f.name }

// Equal reports whether two fields have the same base and modulus.
func (f *Field) Equal(g *Field) bool { return f.id == g.id }

// Hash agrees with Equal and is the same on every run.
func (f *Field) Hash() uint32 { return f.hash }

// Contains reports whether k is f or a field below it in its tower.
func (f *Field) Contains(k *Field) bool {
	for !f.Equal(k) {
		if f.IsPrime() {
			return false
		}
		f = f.k
	}
	return true
}

// UsesName reports whether a generator in the tower of f is called name.
func (f *Field) UsesName(name string) bool {
	for ; !f.IsPrime(); f = f.k {
		if f.name == name {
			return true
		}
	}
	return false
}

// FreeName returns the first of letters that names no generator in the tower,
// repeating letters when all are taken.
func (f *Field) FreeName(letters string) string {
	for prefix := ""; ; prefix += letters[:1] {
		for _, letter := range letters {
			if name := prefix + string(letter); !f.UsesName(name) {
				return name
			}
		}
	}
}

// SplitCharacteristic writes n as part * power, where power is a power of the
// characteristic and part is coprime to it.
func (f *Field) SplitCharacteristic(n int) (part, power int) {
	part, power = n, 1
	for p := work.Size(f.Characteristic()); part%p == 0; {
		part, power = part/p, power*p
	}
	return part, power
}

// OrderMod returns the order of f reduced modulo d.
func (f *Field) OrderMod(d int) int {
	return int(new(big.Int).Mod(f.order, big.NewInt(int64(d))).Int64())
}

// Cached returns the one value of type T kept with f, building it on first use.
func Cached[T any](f *Field, build func() T) T {
	key := reflect.TypeFor[T]()
	slot, ok := f.caches.Load(key)
	if !ok {
		slot, _ = f.caches.LoadOrStore(key, new(work.Lazy[T]))
	}
	return slot.(*work.Lazy[T]).Get(build)
}
