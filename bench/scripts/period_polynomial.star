# Every period polynomial of degree 96 with conductor below 30000.
print(sum([period_polynomial(r, 96)(3) for r in primes(2, 30000) if r % 96 == 1]) % 999983)
