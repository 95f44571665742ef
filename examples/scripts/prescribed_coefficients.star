"""Primitive normal polynomials whose two leading coefficients are chosen in advance."""

load("@std/characters.star", "coefficients_guaranteed")

F = GF(5)
for n in [3, 4, 5, 7, 13]:
    found = {}
    for first in range(1, 5):
        for second in range(5):
            found[first, second] = find_poly(F, n, primitive = True, normal = True, coefficients = {n - 1: first, n - 2: second})
    missing = [pair for pair, f in found.items() if f == None]
    print("n = %d: proved %s, missing %s" % (n, coefficients_guaranteed(5, n, 2, normal = True), missing))
    print("    (2, 1) gives", found[2, 1])
