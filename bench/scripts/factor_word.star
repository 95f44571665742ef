# Factor a polynomial of degree 1000 over GF(2^61 - 1), from the digits of a power of 3.
print([f.degree for f, _ in poly_from_int(GF(2**61 - 1), 3**38500).factor()])
