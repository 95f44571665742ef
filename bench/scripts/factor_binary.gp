print([poldegree(f) | f <- factormod(Pol(binary(3^7571)), 2)[, 1]]);
