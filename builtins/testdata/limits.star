def grown(value, step, times):
    for _ in range(times):
        value = step(value)
    return value

def forever(n):
    return forever(n + 1)

def extended():
    items = []
    items += range(10**10)

spin = lambda: spin()
huge = range(10**10)
cycle = []
cycle.append(struct(inner = cycle))

for request in [
    lambda: 10**10**12,
    lambda: 2**(10**30),
    lambda: 1 << 10**12,
    lambda: 1 << 10**30,
    lambda: (1 << 2**23) * (1 << 2**23),
    lambda: [0] * 10**9,
    lambda: 10**9 * (0,),
    lambda: "ab" * 10**30,
    lambda: list(huge),
    lambda: tuple(huge),
    lambda: set(huge),
    lambda: sorted(huge),
    lambda: sorted(iterable = huge),
    lambda: reversed(huge),
    lambda: enumerate(huge),
    lambda: zip(huge, huge),
    lambda: [n for n in huge],
    lambda: list(progress(huge)),
    lambda: [].extend(huge),
    lambda: set().union(huge),
    lambda: max(*huge),
    lambda: json.encode(huge),
    lambda: json.decode("[" * 10**6),
    lambda: str(grown([], lambda x: [x], 2000)),
    lambda: str(cycle),
    lambda: fail(cycle),
    lambda: sorted([cycle], key = fail),
    lambda: grown([], progress, 2000),
    lambda: format(1, "99999999999999999999d"),
    lambda: forever(0),
    extended,
    spin,
]:
    assert.fails(request, "limit")

assert.eq(len(zip(huge, [1, 2])), 2)
assert.true(any(huge))
assert.eq((1 << 2**24 - 1) >> 2**24 - 1, 1)
assert.eq(json.decode('"' + "[" * 2000 + '"'), "[" * 2000)
assert.eq(int(str(7**100000)), 7**100000)
assert.fails(lambda: int("9" * 10**8), "limit")
