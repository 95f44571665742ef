a = ffgen((x^12 + x + 28) * Mod(1, 2^521 - 1), 'a);
point = (a + 1)^5555; stride = a + 7; value = a;
for(k = 1, 20000, value = value * point + stride);
print(polcoef(value.pol, 0) % 999983);
