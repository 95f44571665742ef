"""Counting the nonzero roots of a polynomial without finding them.

By the theorem of König and Rados, a polynomial of degree below q - 1 has
q - 1 - r nonzero roots in GF(q), where r is the rank of its circulant.
"""

load("@std/assertions.star", "assert_equal")

def count_nonzero_roots(f):
    size = f.ring.order - 1
    return size - Circulant(f.ring, [f[i] for i in range(size)]).rank()

for q, text in [(7, "x^3 - 1"), (13, "x^4 + x + 1"), (16, "x^5 + a^5"), (81, "x^10 + a*x + 1"), (10007, "x^100 - x^3 + 2")]:
    f = Poly(GF(q), text)
    count = count_nonzero_roots(f)
    assert_equal(count, len([x for x in f.roots() if x != 0]))
    print("%s over GF(%d): %d" % (f, q, count))
