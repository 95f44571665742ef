"""Indicator functions as sums of characters, and the existence bound they give.

The indicators add up complex roots of unity, so each returns a float very near
1 or 0. They show the method on small fields; is_normal and is_primitive are the fast tests.
"""

_MAX_CHARACTERS = 1000000

def _check_size(count):
    if count > _MAX_CHARACTERS:
        fail("a sum of %d characters is over the limit of %d" % (count, _MAX_CHARACTERS))

def _sieve(size, values):
    """One factor of an indicator, from the values of the size - 1 characters of one prime order."""
    return (size - 1 - sum(values)) / size

def _root_of_unity(k, order):
    # Characters come in conjugate pairs, so the imaginary parts cancel.
    return math.cos(2 * math.pi * (k % order) / order)

def primitive_indicator(x):
    """1 when x is primitive, else 0, from the multiplicative characters of prime order."""
    if x == 0:
        return 0.0
    F = x.field
    orders = [r for r, _ in factor(F.order - 1)]
    _check_size(sum(orders))
    log = x.log(F.primitive_element())
    return prod([_sieve(r, [_root_of_unity(j * log, r) for j in range(1, r)]) for r in orders], 1.0)

def normal_indicator(x):
    """1 when x is normal, else 0, from the additive characters of irreducible order."""
    F, K = x.field, x.field.base
    cyclic = Poly(K, [0, 1])**F.degree - 1
    factors = [f for f, _ in cyclic.factor()]
    _check_size(sum([K.order**f.degree for f in factors]))
    indicator = 1.0
    for f in factors:
        size, generator = K.order**f.degree, linearized(cyclic // f, normal_element(F))
        traces = [(linearized(poly_from_int(K, k), generator) * x).absolute_trace() for k in range(1, size)]
        indicator *= _sieve(size, [_root_of_unity(int(t), F.characteristic) for t in traces])
    return indicator

def primitive_normal_indicator(x):
    """1 when x is primitive and normal, else 0."""
    return primitive_indicator(x) * normal_indicator(x)

def completely_normal_indicator(x):
    """1 when x is normal over every intermediate field, else 0."""
    F = x.field
    towers = [GF(GF(F.base, d), F.degree // d) for d in divisors(F.degree)[1:]]
    return prod([normal_indicator(T.embed(x)) for T in towers], normal_indicator(x))

def coefficients_guaranteed(q, n, k, normal = False):
    """Whether Weil's bound proves that the k leading coefficients of a primitive polynomial can be anything.

    The condition is k < p and q^(n/2 - k) > k * W, where W counts the squarefree
    divisors of q^n - 1. With normal = True, W also counts those of x^n - 1, and the
    first coefficient must not be 0. False proves nothing.
    """
    F = GF(q)
    if k < 1 or n < 1:
        fail("n and k must be at least 1")
    if k >= F.characteristic or 2 * k >= n:
        return False
    prime_count = len(factor(q**n - 1))
    if normal:
        prime_count += len((Poly(F, [0, 1])**n - 1).factor())
    return q**(n - 2 * k) > (k * 2**prime_count)**2
