n = 233; a = ffgen((x^n + x^74 + 1) * Mod(1, 2), 'a);
columns(v) = matconcat([Colrev(e.pol, n) | e <- v]) * Mod(1, 2);
complexity(e) = {
  my(orbit = vector(n), basis); orbit[1] = e;
  for(k = 2, n, orbit[k] = sqr(orbit[k - 1]));
  basis = columns(orbit);
  if(matrank(basis) == n, hammingweight(lift(matsolve(basis, columns(e * orbit)))), 0)
};
base = (a^3 + 1)^77777;
print(sum(k = 1, 200, complexity(base^k)));
