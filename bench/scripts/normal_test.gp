n = 571; a = ffgen((x^n + x^10 + x^5 + x^2 + 1) * Mod(1, 2), 'a);
cyclic = (x^n - 1) * Mod(1, 2);
places(g) = [k | k <- [1..n], polcoef(g, k - 1)];
terms = [places(lift(cyclic / f)) | f <- factor(cyclic)[, 1]];
isnormal(e) = {
  my(orbit = vector(n)); orbit[1] = e;
  for(k = 2, n, orbit[k] = sqr(orbit[k - 1]));
  foreach(terms, chosen, if(vecsum(vecextract(orbit, chosen)) == 0, return(0)));
  1
};
base = (a^3 + 1)^77777; power = base; count = 0;
for(k = 1, 3000, count += isnormal(power); power *= base);
print(count);
