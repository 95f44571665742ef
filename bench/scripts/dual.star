# The duals of the normal bases among 400 powers of one element of GF(3^97).
base = (GF(3, 97).gen**2 + 1)**77777
power, total = base, 0
for _ in range(400):
    if is_normal(power):
        total += dual_basis(normal_basis(power))[0]
    power *= base
print(total.to_int() % 999983)
