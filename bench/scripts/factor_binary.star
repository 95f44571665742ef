# Factor the polynomial over GF(2) whose coefficients are the bits of 3^7571, of degree 11999.
print([f.degree for f, _ in poly_from_int(GF(2), 3**7571).factor()])
