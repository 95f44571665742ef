load("@std/periods.star", "cubic_period_basis", "is_cubic_residue", "power_of_two_poly", "quadratic_period_basis")

for q in [2, 3, 4, 5, 7, 8, 9, 11, 13, 27]:
    for n, found in [(2, quadratic_period_basis(q)), (3, cubic_period_basis(q))]:
        assert.eq(found == None, gaussian_type(q, n) == None)
        if found != None:
            B = normal_basis(GF(q, n, modulus = found.poly).gen)
            assert.eq([complexity(B), is_self_dual(B)], [found.complexity, found.self_dual])
            assert.true(found.complexity <= gaussian_complexity(q, n))

for r in [r for r in primes(7, 500) if r % 3 == 1]:
    for q in primes(2, 40):
        if q != r:
            assert.eq(is_cubic_residue(q, r), pow(q, (r - 1) // 3, r) == 1)

for q in [3, 5, 7, 27]:
    for u in range(1, 7):
        f = power_of_two_poly(q, u)
        assert.eq([f.degree, is_normal(f)], [2**u, True])
assert.fails(lambda: power_of_two_poly(2, 3), "square modulo")
