a = ffgen((x^2 + 2*x + 2) * Mod(1, 3), 'a); b = Mod(x * a^0, x^12 + x^4 + a);
point = (b + 1)^555; stride = b^7; value = b;
for(k = 1, 50000, value = value * point + stride);
print(fromdigits([subst((c * a^0).pol, 'a, 3) | c <- Vec(lift(value))], 9) % 999983);
