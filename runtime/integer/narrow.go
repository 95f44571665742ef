package integer

import "math/bits"

// narrow is the least width of a ring, and that of most numbers which can be
// factored in practice. Its arithmetic is unrolled so that carries stay in flags.
type narrow [4]uint64

// mul sets z to x*y/2^256 modulo n.
func (z *narrow) mul(x, y, n *narrow, negInverse uint64) {
	var t0, t1, t2, t3, t4 uint64
	for _, digit := range y {
		var over, top uint64
		t0, t1, t2, t3, t4, over = x.addMultiple(digit, t0, t1, t2, t3, t4)
		_, t0, t1, t2, t3, top = n.addMultiple(t0*negInverse, t0, t1, t2, t3, t4)
		t4 = over + top
	}
	z.subtract(t0, t1, t2, t3, t4, n, n)
}

// addMultiple returns the words of t + digit*z.
func (z *narrow) addMultiple(digit, t0, t1, t2, t3, t4 uint64) (_, _, _, _, _, carry uint64) {
	h0, l0 := bits.Mul64(z[0], digit)
	h1, l1 := bits.Mul64(z[1], digit)
	h2, l2 := bits.Mul64(z[2], digit)
	h3, l3 := bits.Mul64(z[3], digit)
	l1, carry = bits.Add64(l1, h0, 0)
	l2, carry = bits.Add64(l2, h1, carry)
	l3, carry = bits.Add64(l3, h2, carry)
	h3, _ = bits.Add64(h3, 0, carry)
	t0, carry = bits.Add64(t0, l0, 0)
	t1, carry = bits.Add64(t1, l1, carry)
	t2, carry = bits.Add64(t2, l2, carry)
	t3, carry = bits.Add64(t3, l3, carry)
	t4, carry = bits.Add64(t4, h3, carry)
	return t0, t1, t2, t3, t4, carry
}

// add sets z to x + y modulo n.
func (z *narrow) add(x, y, n *narrow) {
	t0, carry := bits.Add64(x[0], y[0], 0)
	t1, carry := bits.Add64(x[1], y[1], carry)
	t2, carry := bits.Add64(x[2], y[2], carry)
	t3, carry := bits.Add64(x[3], y[3], carry)
	z.subtract(t0, t1, t2, t3, carry, n, n)
}

// subtract sets z to t - y, plus n if that is negative.
func (z *narrow) subtract(t0, t1, t2, t3, t4 uint64, y, n *narrow) {
	t0, borrow := bits.Sub64(t0, y[0], 0)
	t1, borrow = bits.Sub64(t1, y[1], borrow)
	t2, borrow = bits.Sub64(t2, y[2], borrow)
	t3, borrow = bits.Sub64(t3, y[3], borrow)
	mask, _ := bits.Sub64(t4, 0, borrow)
	n0, n1, n2, n3 := n[0]&mask, n[1]&mask, n[2]&mask, n[3]&mask
	var carry uint64
	z[0], carry = bits.Add64(t0, n0, 0)
	z[1], carry = bits.Add64(t1, n1, carry)
	z[2], carry = bits.Add64(t2, n2, carry)
	z[3], _ = bits.Add64(t3, n3, carry)
}
