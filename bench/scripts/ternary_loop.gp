a = ffgen((x^97 + x^12 + 2) * Mod(1, 3), 'a);
point = (a^3 + 1)^555; stride = a^90 + a; value = a;
for(k = 1, 300000, value = value * point + stride);
print(fromdigits(Vec(value.pol), 3) % 999983);
