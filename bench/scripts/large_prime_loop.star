# Horner's rule, 100,000 steps, in GF(p^6) for p = 2^127 - 1.
a = GF(2**127 - 1, 6, modulus = "x^6 + 15").gen
point, step, value = (a + 1)**5555, a + 7, a
for _ in range(100000):
    value = value * point + step
print(int(value.coeffs[0]) % 999983)
