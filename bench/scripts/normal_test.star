# How many of 3000 powers of one element of GF(2^571) are normal.
base = (GF(2, 571).gen**3 + 1)**77777
power, count = base, 0
for _ in range(3000):
    count += int(is_normal(power))
    power *= base
print(count)
