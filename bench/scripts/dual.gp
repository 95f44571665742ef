n = 97; a = ffgen((x^n + x^12 + 2) * Mod(1, 3), 'a); cyclic = (x^n - 1) * Mod(1, 3);
dualgen(e) = {
  my(orbit = vector(n), traces); orbit[1] = e;
  for(k = 2, n, orbit[k] = orbit[k - 1]^3);
  traces = Polrev([trace(e * c) | c <- orbit]);
  if(poldegree(gcd(traces, cyclic)) > 0, 0, orbit * Colrev(liftall(Mod(traces, cyclic)^-1), n))
};
base = (a^2 + 1)^77777; power = base; total = 0;
for(k = 1, 400, total += dualgen(power); power *= base);
print(fromdigits(Vec(total.pol), 3) % 999983);
