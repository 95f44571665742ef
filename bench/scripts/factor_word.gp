p = 2^61 - 1;
print([poldegree(f) | f <- factormod(Pol(digits(3^38500, p)), p)[, 1]]);
