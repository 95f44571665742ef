# Horner's rule, 20,000 steps, in GF(p^12) for p = 2^521 - 1.
a = GF(2**521 - 1, 12, modulus = "x^12 + x + 28").gen
point, step, value = (a + 1)**5555, a + 7, a
for _ in range(20000):
    value = value * point + step
print(int(value.coeffs[0]) % 999983)
