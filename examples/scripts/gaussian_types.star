"""The least Gaussian type and its complexity for GF(2^n), n up to 1000, as n:type:complexity.

No field is built. Degrees that are multiples of 8 have no Gaussian basis.
"""

cells = ["%d:%d:%d" % (n, gaussian_type(2, n), gaussian_complexity(2, n)) for n in range(2, 1001) if gaussian_type(2, n)]
for start in range(0, len(cells), 10):
    print(" ".join(cells[start:start + 10]))
print("optimal:", len([n for n in range(2, 1001) if optimal_types(2, n)]))
