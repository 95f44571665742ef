# Horner's rule, 300,000 steps, in GF(3^97).
a = GF(3, 97).gen
point, step, value = (a**3 + 1)**555, a**90 + a, a
for _ in range(300000):
    value = value * point + step
print(value.to_int() % 999983)
