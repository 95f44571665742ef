# Euclid's algorithm on two polynomials of degree 999 over GF(2^255 - 19).
K = GF(2**255 - 19)
f, g = [Poly(K, [K(base)**(i * i) for i in range(1000)]) for base in [3, 5]]
print(int(f.resultant(g)) % 999983)
