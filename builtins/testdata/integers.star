assert.eq([pow(2, 10), pow(2, -1), pow(-2, 3, 5), pow(2, 3, -5), pow(5, 3, -5), pow(0, 0, 1)], [1024, 0.5, 2, -2, 0, 0])
assert.eq(pow(3, -2, m = 7), 4)
assert.fails(lambda: pow(2, -1, 4), "2 is not invertible modulo 4")
assert.fails(lambda: pow(2, 3, 0), "division by zero")
assert.fails(lambda: pow(2.0, 3, 5), "got float, want int")
assert.fails(lambda: pow(10, 10**12), "limit")

assert.eq([sum([]), prod([]), sum([1, 2.5], 1), prod(range(1, 6), start = 2)], [0, 1, 4.5, 240])
start = [0]
assert.eq(sum([[1], [2]], start), [0, 1, 2])
assert.eq(start, [0])
assert.fails(lambda: sum(3), "want iterable")
assert.fails(lambda: sum(["a"]), "unknown binary op")
assert.fails(lambda: prod([1 << 10000000] * 2), "limit")

assert.eq([gcd(), gcd([]), gcd(-4), gcd([-4]), gcd(0, 0), gcd(-12, 18, 27), gcd(range(6, 30, 6))], [0, 0, 4, 4, 0, 3, 6])
assert.eq([lcm(), lcm(-4), lcm(0, 0), lcm(0, 5), lcm(-4, 6), lcm(range(1, 11))], [1, 4, 0, 0, 12, 2520])
assert.eq(gcd(2**600 - 1, 2**450 - 1), 2**150 - 1)
assert.fails(lambda: gcd(1.5), "got float, want int")
assert.fails(lambda: lcm([2], [3]), "got list, want int")
assert.eq([xgcd(0, 0), xgcd(-4, 0), xgcd(0, -4), xgcd(-12, 18)], [(0, 0, 0), (4, -1, 0), (4, 0, -1), (6, 1, 1)])

assert.eq([divmod(7, -2), divmod(7.5, 2)], [(-4, -1), (3.0, 1.5)])
assert.fails(lambda: divmod(1, 0), "division by zero")
assert.fails(lambda: divmod("%d", 1), "unknown binary op")

assert.eq([hex(0), hex(-255), hex(1 << 70), bin(0), bin(6)], ["0x0", "-0xff", "0x400000000000000000", "0b0", "0b110"])
assert.eq([isqrt(0), isqrt(10**60 - 1)], [0, 10**30 - 1])
assert.fails(lambda: isqrt(-1), "negative")
assert.eq([binomial(3, 5), binomial(3, -1), binomial(-3, 3), binomial(10**20, 1)], [0, 0, -10, 10**20])
assert.fails(lambda: binomial(10**12, 10**11), "limit")

assert.eq([n for n in range(-5, 200) if is_prime(n)], primes(-5, 200))
assert.eq(primes(2**64, 2**64 + 40), [2**64 + 13, 2**64 + 37])
assert.fails(lambda: primes(0, 10**15), "limit")

assert.eq([factor(1), factor(2**67 - 1)], [[], [(193707721, 1), (761838257287, 1)]])
assert.eq(sum([euler_phi(d) for d in divisors(360)]), 360)
assert.eq(sum([moebius(d) for d in divisors(360)]), 0)

[assert.fails(lambda: f(n), "must be positive") for f in [factor, divisors, euler_phi, moebius, primitive_root] for n in [0, -6]]

assert.fails(lambda: order_mod(6, 9), "not coprime")
assert.fails(lambda: primitive_root(8), "no primitive root modulo 8")
assert.fails(lambda: jacobi(3, 8), "must be odd")
