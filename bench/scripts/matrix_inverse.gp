n = 2000; a = ffgen((x^n + x^13 + x^10 + x^6 + 1) * Mod(1, 2), 'a); e = (a + 1)^777777;
M = matconcat(vector(n, k, Colrev((e * a^(k - 1)).pol, n))) * Mod(1, 2);
print(hammingweight(lift(M^-1)));
