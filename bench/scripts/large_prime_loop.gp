a = ffgen((x^6 + 15) * Mod(1, 2^127 - 1), 'a);
point = (a + 1)^5555; stride = a + 7; value = a;
for(k = 1, 100000, value = value * point + stride);
print(polcoef(value.pol, 0) % 999983);
