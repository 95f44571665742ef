load(
    "@std/constructions.star",
    "artin_element",
    "artin_schreier_poly",
    "blake_poly",
    "chapman_poly",
    "cyclotomic_tower_element",
    "fractional_linear_polys",
    "is_trace_compatible",
    "kummer_poly",
    "varshamov_poly",
)

def root_basis(f):
    return normal_basis(GF(f.ring, f.degree, modulus = f).gen)

def check(f, degree):
    assert.eq([f.degree, f[degree], is_completely_normal(f)], [degree, 1, True])

for q in [2, 3, 4, 5, 7, 8, 9, 16, 27]:
    F = GF(q)
    assert.true(is_self_dual(root_basis(artin_schreier_poly(F))))
    x = Poly(F, [0, 1])
    for a in list(F)[2:]:
        for n in range(1, 9):
            if (x**n - a).is_irreducible():
                check(kummer_poly(F, n, a), n)
            else:
                assert.fails(lambda: kummer_poly(F, n, a), "irreducible")

for p, top in [(2, 5), (3, 2), (5, 1), (7, 1)]:
    for level in range(top + 1):
        check(varshamov_poly(GF(p), level), p**(level + 1))

for q in [3, 5, 7, 9, 11, 13]:
    F = GF(q)
    for f0 in all_polys(F, 2):
        if f0[1] != 0 and (f0[0] == 1 if q % 4 == 1 else not f0[0].is_square()):
            for level in range(4):
                check(chapman_poly(f0, level), 2**(level + 1))
        else:
            assert.fails(lambda: chapman_poly(f0, 1), "must be|cannot be")
        b, c = -f0[1], -f0[0]
        if q % 4 == 3 and b != 2 and c.is_square():
            for level in range(4):
                check(blake_poly(F, b, c, level), 2**(level + 1))
        else:
            assert.fails(lambda: blake_poly(F, b, c, 1), "needs|must be|cannot be")

assert.eq(varshamov_poly(GF(3), 1), Poly(GF(3), "x^9 + x^8 + x^7 + x^6 + x^5 + x^3 + 1"))
assert.eq(kummer_poly(GF(7), 6, 3), Poly(GF(7), "x^6 + 3*x^5 + 3*x^4 + 3*x^3 + 3*x^2 + 3*x + 3"))
assert.fails(lambda: varshamov_poly(GF(4), 1), "prime field")
assert.fails(lambda: varshamov_poly(GF(3), -1), "level")

F = GF(31, 4)
assert.true(len([b for b in F.base if not is_normal(artin_element(F.gen, b))]) <= 4 * 3)
assert.eq([artin_element(F.gen, b).trace() for b in range(3)], [1, 1, 1])

found = 0
for q in [2, 3, 4, 5, 7]:
    F = GF(q)
    for a, b, d in [(a, b, d) for a in F for b in F for d in F if a * d != b]:
        for f in fractional_linear_polys(F, a, b, 1, d):
            found += 1
            assert.true(complexity(root_basis(f)) <= (3 * f.degree - 2 if b == 0 else f.degree**2))
assert.true(found > 100)

for p, level in [(3, 0), (3, 1), (3, 3), (5, 2), (11, 1)]:
    e = cyclotomic_tower_element(p, level)
    assert.eq([e.field.degree, is_normal(e)], [(p - 1) * p**level, True])
assert.fails(lambda: cyclotomic_tower_element(7, 1), "primitive root")

e = normal_element(GF(3, 8))
assert.true(is_trace_compatible([e.trace(over = d).minpoly() for d in [1, 2, 4, 8]]))
assert.false(is_trace_compatible([(-e.trace(over = 4)).minpoly(), e.minpoly()]))
