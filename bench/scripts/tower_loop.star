# Horner's rule, 50,000 steps, in the extension of degree 12 of GF(9).
F = GF(9, 12, modulus = "x^12 + x^4 + a")
point, step, value = (F.gen + 1)**555, F.gen**7, F.gen
for _ in range(50000):
    value = value * point + step
print(value.to_int() % 999983)
