package ff

// logTableOrder is the largest field whose vectors multiply through logarithms.
const logTableOrder = 1 << 12

// logTables multiplies the entries of vectors over a small extension field.
type logTables struct {
	k     *Field
	radix uint64   // each word of an element is a digit below this
	log   []uint16 // by digits; zero maps to a logarithm whose sums all give zero
	exp   Vec      // elements by logarithm, twice round the group and then zeros
}

// newLogTables returns nil for a field that is too large.
func newLogTables(k *Field) *logTables {
	if k.order.BitLen() > 32 || k.order.Int64() > logTableOrder {
		return nil
	}
	order := int(k.order.Int64())
	lowest := k
	for lowest.words > 1 {
		lowest = lowest.k
	}
	t := &logTables{k: k, radix: lowest.order.Uint64(), log: make([]uint16, order), exp: k.NewVec(4*order + 1)}
	t.log[0] = uint16(2 * order)
	// Trying generators by their powers needs no factoring and no vectors over k.
	for generator := k.One(); !t.fill(generator); {
		k.Next(generator)
	}
	return t
}

// fill writes the powers of generator and reports whether they cover the group.
func (t *logTables) fill(generator Elem) bool {
	k, group := t.k, len(t.log)-1
	power := k.One()
	for i := range group {
		if i > 0 && IsOne(power) {
			return false
		}
		t.log[t.digits(power)] = uint16(i)
		k.Put(t.exp, i, power)
		k.Put(t.exp, i+group, power)
		k.Mul(power, power, generator)
	}
	return true
}

func (t *logTables) digits(x Elem) (index uint64) {
	for i := len(x) - 1; i >= 0; i-- {
		index = index*t.radix + x[i]
	}
	return index
}

// addEntry adds the element with the given logarithm to dst.
func (t *logTables) addEntry(dst Elem, logarithm int) {
	term := t.exp[logarithm*len(dst):][:len(dst)]
	for i, w := range term {
		if t.k.even {
			dst[i] ^= w
		} else {
			dst[i] = min(dst[i]+w, dst[i]+w-t.radix)
		}
	}
}

func (t *logTables) addMul(dst, a Vec, c Elem) {
	shift, size := int(t.log[t.digits(c)]), t.k.words
	if size == 1 && t.k.even {
		exp := t.exp[shift:]
		for i, w := range a {
			dst[i] ^= exp[t.log[w]]
		}
		return
	}
	for at := 0; at < len(a); at += size {
		t.addEntry(dst[at:at+size], shift+int(t.log[t.digits(a[at:at+size])]))
	}
}

func (t *logTables) addDot(dst Elem, a, b Vec) {
	for at, size := 0, t.k.words; at < len(a); at += size {
		t.addEntry(dst, int(t.log[t.digits(a[at:at+size])])+int(t.log[t.digits(b[at:at+size])]))
	}
}
