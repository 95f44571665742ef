print(vecsum([subst(polsubcyclo(r, 96), x, 3) | r <- primes([2, 30000]), r % 96 == 1]) % 999983);
