# Powers have Python's precedence.
assert.eq([2**10, -2**2, 2**3**2, 2 * 3**2 // 4, (2 * 3)**2, 100 // 3**2, 2**-1], [1024, -4, 512, 4, 36, 11, 0.5])
assert.eq([-2**-2, 2**-1**2, ~2**2, - -2**2, (-2)**2, 2**2 * 3**2 % 7, 100 // 5 // 2**2], [-0.25, 0.5, -5, 4, 4, 1, 5])
assert.eq([0**0, 0**(10**30), 1**(10**30), (-1)**(10**30), (-1)**(10**30 + 1), (-3)**3], [1, 0, 1, 1, -1, -27])
assert.eq([4**0.5, 2.0**3, 1.**2, 1e1**2], [2.0, 8.0, 1.0, 100.0])
assert.eq(["2**3", len([1, 2])**2, [5][0]**2, {1: 3}[1]**2, 5 ^ 1], ["2" + "*" * 2 + "3", 4, 25, 9, 4])
assert.eq((2  # a comment with ** and "
           ** 3), 8)
assert.fails(lambda: 0**-1, "zero")
assert.fails(lambda: (-8)**0.5, "fractional")
assert.fails(lambda: 10.0**400, "too large")
assert.fails(lambda: (10**400)**-1, "too large")
assert.fails(lambda: "a"**2, r"string \*\* int")

def count(*a, **k):
    """Keeps its docstring."""
    return len(a) + len(k)

assert.eq(count(2**2, **{"x": 1, "y": "**"}), 3)
assert.eq((lambda **k: len(k))(**{"x": 1}), 1)
assert.eq((lambda n = 2**3: n**2)(), 64)

# An augmented assignment evaluates its target once.
calls, table = [], [3]

def index():
    calls.append(1)
    return 0

table[index()] **= 1 + 1
table[index()] <<= 600
table[index()] *= 2
assert.eq((table, len(calls)), ([9 * 2**601], 3))

assert.eq(1 << 571, 2**571)
assert.eq([0 << 10**30, -3 << 512], [0, -3 * 2**512])
assert.eq(0b10000000000000000000000000000000000000000000000000000000000000000000001, 2**70 + 1)
assert.eq(0o1000000000000000000000, 2**63)
assert.fails(lambda: 1 << -1, "negative shift")
assert.fails(lambda: 1.5 << 1, "float << int")

def factorial(n):
    return 1 if n == 0 else n * factorial(n - 1)

assert.eq(factorial(20), 2432902008176640000)
---
def GF(n):
    return n

assert.eq(GF(2 ^ 5), 7)
---
x = 2
y = x ** "a" ### "int \\*\\* string"
