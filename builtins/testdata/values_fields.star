# Every way to name a field gives the same one.
AES = GF(2, 8, modulus = 0x11b)
for modulus in ["x^8 + x^4 + x^3 + x + 1", [1, 1, 0, 1, 1, 0, 0, 0, 1], AES.modulus, Poly(ZZ, "x^8 - x^4 + 3*x^3 + x + 1")]:
    assert.eq([GF(2, 8, modulus = modulus), GF(256, modulus = modulus), GF(2, modulus = modulus)], [AES] * 3)
assert.eq([GF(256), GF(2, 8, modulus = "conway"), GF(GF(256)), GF(2, 8, name = "z")], [GF(2, 8)] * 4)
assert.ne(GF(256), AES)
assert.eq([GF(7, 1), GF(7).base, GF(7).degree], [GF(7), GF(7), 1])
assert.ne(GF(4, 1), GF(4))
assert.eq(len(set([GF(9), GF(3, 2), GF(9, 1)])), 2)
assert.eq(str(GF(4, 2, name = "w")), 'GF(GF(2, 2, modulus="x^2 + x + 1"), 2, modulus="x^2 + x + a", name="w")')

# Elements print, read back and sort by their digits.
for F in [GF(2), GF(7), GF(16), GF(9, 2), GF(GF(4, 2), 2), GF(4, 1)]:
    assert.eq([x.to_int() for x in F], list(range(F.order)))
    assert.eq(sorted(reversed(list(F))), list(F))
    assert.eq([[F(str(x)), F(x.coeffs), F.from_int(x.to_int())] for x in F], [[x] * 3 for x in F])
assert.eq(str(GF(4, 3).from_int(0b110010)), "(a + 1)*b^2 + a")

# Integers and base-field elements lift; dictionary keys do not.
T = GF(9, 2)
a, b = T.base.gen, T.gen
assert.eq([b + 3, 4 * b, b - b, 1 / b * b, (a * b).field, T.base(T(a))], [b, b, 0, 1, T, a])
assert.true(T(a) == a and a in [0, T(a)] and a in T and b not in T.base)
assert.eq({a: 1}.get(T(a)), None)
assert.eq([int(GF(7)(-1)), GF(7)(3) == 10, bool(T.zero), -b + b], [6, True, False, 0])
assert.eq(b**(10**30), b**(10**30 % 80))
assert.eq([T.zero**0, b.frobenius(10**30 + 1), b.log(1)], [1, b**9, None])

# A known factor spares the search.
assert.eq(GF(2, 67, factors = [193707721]).gen.order(), 2**67 - 1)

assert.fails(lambda: GF(42), "42 is not a prime power")
assert.fails(lambda: GF(2, 0), "degree must be at least 1")
assert.fails(lambda: GF(2, 4, modulus = "x^4 + x^2 + 1"), "reducible")
assert.fails(lambda: GF(4, 2, modulus = "conway"), "prime fields")
assert.fails(lambda: GF(4, 2, name = "a"), "already belongs")
assert.fails(lambda: AES(0x53), "from_int")
assert.fails(lambda: AES.gen == 2, "from_int")
assert.fails(lambda: AES.from_int(256), "256 is out of range")
assert.fails(lambda: AES([1] * 9), "too many")
assert.fails(lambda: int(b), "to_int")
assert.fails(lambda: T.base(b), "does not lie in")
assert.fails(lambda: b + AES.gen, "unrelated fields")
assert.fails(lambda: GF(4).gen == GF(16).gen, "use embed")
assert.fails(lambda: b / 3, "division by zero")
assert.fails(lambda: b // b, "write /")
assert.fails(lambda: b**(4 / 2), "float")
assert.fails(lambda: b ^ 2, "\\*\\*")
assert.fails(lambda: b.trace(over = 3), "must divide")
assert.fails(lambda: GF(7)(3).sqrt(), "not a square")
assert.fails(lambda: T.zero.order(), "zero")
---
# A product that goes straight into a sum uses scratch space, which must never show.
F, K = GF(3, 5), GF(7, 2)
x, y, z, u = F.gen, F.gen**7, F.gen**100, K.gen

def plain(a, b, c):
    product = a * b
    return product + c

def nested(depth):
    return z if depth == 0 else x * y + nested(depth - 1)

kept = [x * y + z, y * y + 0, u * u + u, x * z - y, x * y + z * z, (x * y) + (y * z + x), 2 * x + y, x * 2 + 1, x * F.base.one + y]
assert.eq(kept, [
    plain(x, y, z), y**2, plain(u, u, u), plain(x, z, -y), plain(x, y, z**2), plain(x, y, plain(y, z, x)), y - x, 1 - x, x + y,
])
assert.eq([nested(4), x * y + Poly(F, "x"), [1] * 2 + [3], "a" * 2 + "b", 1.5 * [2][0] + 1], [plain(x, y, z), Poly(F, [x**8, 1]), [1, 1, 3], "aab", 4.0])
assert.fails(lambda: x * y + u, "unrelated fields")
assert.fails(lambda: x * y + "z", "element \\+ string")
assert.fails(lambda: x * None + z, "element \\* NoneType")
