"""Normal elements and polynomials that theorems give outright.

Each function fails when its parameters lie outside its theorem.
"""

def _require(condition, message):
    if not condition:
        fail(message)

def _require_level(level):
    _require(type(level) == "int" and level >= 0, "level must be an integer of at least 0, not %r" % (level,))

def _variable(F):
    _require(type(F) == "field", "F must be a field, not %s" % type(F))
    return Poly(F, [0, 1])

def artin_schreier_poly(F):
    """A self-dual normal polynomial of degree p over F: x^p - x^(p-1) + c^(p-1).

    c is the least element whose trace to the prime field is not zero.
    """
    x, p = _variable(F), F.characteristic
    place = 1
    while F.from_int(place).absolute_trace() == 0:
        place *= p
    return x**p - x**(p - 1) + F.from_int(place)**(p - 1)

def kummer_poly(F, n, a):
    """a*x^n - (x - 1)^n made monic, completely normal when x^n - a is irreducible."""
    x, a = _variable(F), F(a)
    _require(type(n) == "int" and n >= 1, "the degree n must be an integer of at least 1, not %r" % (n,))
    _require(a != 0 and a != 1, "a cannot be 0 or 1")
    _require((x**n - a).is_irreducible(), "x^%d - (%s) must be irreducible over the field" % (n, a))
    return (a * x**n - (x - 1)**n).monic()

def varshamov_poly(F, level):
    """A completely normal polynomial of degree p^(level + 1) over the prime field F."""
    x, p = _variable(F), F.characteristic
    _require(F.order == p, "Varshamov's construction needs a prime field, not one of order %d" % F.order)
    _require_level(level)
    f = (x**(p + 1) - 1) // (x - 1) - 2
    for _ in range(level):
        f = f(x**p - x - 1).reciprocal().monic()
    return f

def chapman_poly(f0, level):
    """A completely normal polynomial of degree 2^(level + 1), from f0 = x^2 + a*x + c.

    f0 is irreducible and a is not 0. When q is 1 modulo 4, c is 1; when q is 3
    modulo 4, c is a non-square. Each level substitutes (x^2 + c) / (2*x).
    """
    _require(type(f0) == "poly" and f0.ring != ZZ and f0.degree == 2 and f0[2] == 1, "f0 must be a monic quadratic over a finite field")
    _require_level(level)
    F, a, c = f0.ring, f0[1], f0[0]
    _require(F.order % 2 == 1, "Chapman's construction needs odd q")
    _require(f0.is_irreducible(), "f0 = %s must be irreducible" % f0)
    _require(a != 0, "the coefficient of x in f0 cannot be 0")
    if F.order % 4 == 1:
        _require(c == 1, "the constant term of f0 must be 1 when q is 1 modulo 4")
    else:
        _require(not c.is_square(), "the constant term of f0 must be a non-square when q is 3 modulo 4")
    top, bottom = _variable(F), Poly(F, [1])
    for _ in range(level):
        top, bottom = top * top + c * bottom * bottom, 2 * top * bottom
    return top * top + a * top * bottom + c * bottom * bottom

def blake_poly(F, b, c, level):
    """A completely normal polynomial of degree 2^(level + 1), for q = 3 modulo 4.

    x^2 - b*x - c is irreducible, b is not 2, and c is a square.
    """
    x, b, c = _variable(F), F(b), F(c)
    _require_level(level)
    _require(F.order % 4 == 3, "the construction of Blake, Gao and Mullin needs q = 3 modulo 4")
    _require((x * x - b * x - c).is_irreducible(), "x^2 - b*x - c must be irreducible")
    _require(b != 2 * F.one, "b cannot be 2")
    _require(c.is_square(), "c must be a square")
    shifted, plain = (x - 1)**2**level, x**2**level
    return (shifted * shifted - b * shifted * plain - c * plain * plain).monic()

def artin_element(x, b):
    """f(b) / ((b - x) * f'(x)), for the minimal polynomial f of x and b in the base field.

    It is an idempotent modulo f evaluated at b, and is normal for all but at
    most n*(n - 1) values of b.
    """
    f, b = x.minpoly(), x.field.base(b)
    _require(f.degree == x.field.degree, "x must generate its field, but has degree %d of %d" % (f.degree, x.field.degree))
    return (Poly(x.field, f) // (_variable(x.field) - x))(b) / f.derivative()(x)

def fractional_linear_polys(F, a, b, c, d):
    """The normal polynomials whose roots satisfy z^q = (a*z + b) / (c*z + d).

    They are the factors of (c*x + d)*x^q - (a*x + b) of degree above 1 with
    nonzero trace (Sidel'nikov). That degree is the order of the map. The bases
    have complexity at most 3*n - 2 when b is 0.
    """
    x, a, b, c, d = _variable(F), F(a), F(b), F(c), F(d)
    _require(a * d != b * c, "a*d - b*c cannot be 0")
    _require(c != 0, "c cannot be 0: the conjugates of a root would span only a plane")
    factors = ((c * x + d) * x**F.order - (a * x + b)).factor()
    return [f for f, _ in factors if f.degree > 1 and f[f.degree - 1] != 0]

def cyclotomic_tower_element(p, level):
    """A normal element of degree (p - 1) * p^level over GF(2).

    It is z + z^p + ... + z^(p^level), for a root of unity z of order
    p^(level + 1). The odd prime p has 2 as a primitive root modulo p^2.
    """
    _require_level(level)
    _require(p > 2 and is_prime(p), "p must be an odd prime, not %r" % (p,))
    _require(order_mod(2, p * p) == p * (p - 1), "2 must be a primitive root modulo p^2 = %d" % (p * p))
    z = GF(2, modulus = cyclotomic_poly(p**(level + 1))).gen
    return sum([z**p**i for i in range(level + 1)])

def is_trace_compatible(polys):
    """Whether a root of each irreducible polynomial has, as its trace, a root of the one before."""
    polys = list(polys)
    for lower, upper in zip(polys, polys[1:]):
        if upper.degree % lower.degree != 0:
            return False
        root = GF(upper.ring, upper.degree, modulus = upper).gen
        if lower(root.trace(over = lower.degree)) != 0:
            return False
    return True
