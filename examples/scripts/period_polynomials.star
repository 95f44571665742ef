"""Period polynomials of low degree, and of low type."""

def show(title, cases):
    print(title)
    for r, n in cases[:5]:
        f = period_polynomial(r, n)
        print("  r = %d: %s, discriminant %d" % (r, f, f.discriminant()))

for n in [2, 3, 4]:
    show("degree %d" % n, [(r, n) for r in primes(3, 100) if r % n == 1])
for k in [2, 3, 4]:
    show("type %d" % k, [(r, (r - 1) // k) for r in primes(5, 100) if r % k == 1])
