# Horner's rule, two million steps, in GF(2^233).
a = GF(2, 233).gen
point, step, value = (a**3 + 1)**555, a**200 + a, a
for _ in range(2000000):
    value = value * point + step
print(value.to_int() % 999983)
