# Invert the 2000 x 2000 matrix over GF(2) of multiplication by a dense element.
F = GF(2, 2000, modulus = "x^2000 + x^13 + x^10 + x^6 + 1")
print(multiplication_matrix((F.gen + 1)**777777).inverse().weight())
