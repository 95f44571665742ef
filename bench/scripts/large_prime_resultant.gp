sample(base) = Polrev(vector(1000, i, Mod(base, 2^255 - 19)^((i - 1)^2)));
print(lift(polresultant(sample(3), sample(5))) % 999983);
