a = ffgen((x^233 + x^74 + 1) * Mod(1, 2), 'a);
point = (a^3 + 1)^555; stride = a^200 + a; value = a;
for(k = 1, 2000000, value = value * point + stride);
print(fromdigits(Vec(value.pol), 2) % 999983);
