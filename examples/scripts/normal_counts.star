"""Counts of normal elements, beside Carlitz's estimate for the primitive ones.

The estimate treats being primitive and being normal as independent.
"""

def show(cells):
    print(" ".join([format(str(cell), ">10") for cell in cells]))

show(["q", "n", "normal", "completely", "primitive", "estimate"])
for q, n in [(2, 6), (2, 12), (2, 15), (2, 18), (3, 8), (4, 6), (5, 6), (9, 4)]:
    normal = count_normal_elements(q, n)
    estimate = euler_phi(q**n - 1) * normal // q**n
    show([q, n, normal, count_completely_normal_elements(q, n), count_primitive_normal_elements(q, n), estimate])
