"""For which n is the period of type 2 a primitive element of GF(2^n)?

It is conjectured to be so whenever n is prime. The others show the index of the group it generates.
"""

primitive, others = [], {}
for n in range(2, 257):
    if 2 in optimal_types(2, n):
        index = (2**n - 1) // Poly(GF(2), period_polynomial(2 * n + 1, n)).order()
        if index == 1:
            primitive.append(n)
        else:
            others[n] = index
print("primitive:", primitive)
print("index:", others)
print("prime counterexamples:", [n for n in others if is_prime(n)])
