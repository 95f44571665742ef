K = GF(5)
x, z = Poly(K, "x"), Poly(ZZ, "x")
f = x**3 + 2 * x + 1

assert.eq([f.degree, f.coeffs, f[1], f[9], f.ring, Poly(K, []).degree], [3, [1, 2, 0, 1], 2, 0, K, -1])
assert.eq([str(z**3 + z * z - 2 * z - 1), str(1 - x)], ["x^3 + x^2 - 2*x - 1", "4*x + 1"])
assert.eq(divmod(f, x + 1), (f // (x + 1), f % (x + 1)))
assert.eq([f / 2 * 2, f * x / x, f(x + 1)(1), f(K(2))], [f, f, f(2), 3])
assert.eq([gcd(f * x, x * x), lcm(x, x + 1, x), gcd([2 * f])], [x, x * x + x, f])
d, s, t = xgcd(f, x * x)
assert.eq([d, s * f + t * x * x], [1, 1])
assert.eq(pow(x, -1, f) * x % f, 1)
assert.eq(factor(x * x - 1), [(x + 1, 1), (x + 4, 1)])
assert.eq(sorted([x * x, x + 1, x]), [x, x + 1, x * x])

# Integer polynomials reduce where they meet a field, and lift back.
assert.eq([z * 6 + x, (z + 7)(K(1)), Poly(K, z - 1), Poly(ZZ, x - 1)], [2 * x, 3, x + 4, z + 4])
assert.eq([(z * z - 2)(1.5), (z * z - 1).roots(), lcm(2 * z, 3 * z * z)], [0.25, [-1, 1], 6 * z * z])
assert.eq(len(set([x, Poly(K, [0, 1]), z])), 2)

# Coefficients lift along a tower.
F = GF(5, 3, modulus = f)
assert.eq([f(F.gen), F(x**4), (x - F.gen).ring, Poly(F, f).roots()], [0, F.gen**4, F, sorted(F.gen.conjugates())])
assert.true(Poly(K, [3]) == 3 and K(3) == Poly(K, [3]) and x != 0 and not (x - x))

assert.fails(lambda: f // (x - x), "division by zero")
assert.fails(lambda: f / x, "remainder")
assert.fails(lambda: f**-1, "negative")
assert.fails(lambda: pow(x, -1, x * x), "not invertible")
assert.fails(lambda: f + Poly(GF(7), "x"), "unrelated fields")
assert.fails(lambda: (x - x).factor(), "zero polynomial")
assert.fails(lambda: z.is_primitive(), "finite field")
assert.fails(lambda: Poly(GF(2), 19), "poly_from_int")
assert.fails(lambda: from_power_sums(K, [1] * 5), "characteristic 5")
assert.fails(lambda: find_poly(K, 3, coefficients = {4: 1}), "exponent 4")
