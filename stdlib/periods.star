"""Period bases of low degree, cubic residues, and irreducible polynomials from periods."""

def period_basis(q, n, limit = 200):
    """The period normal basis of GF(q^n) with least complexity among the types up to limit.

    Returns struct(type, r, complexity, self_dual, poly), or None when no type
    that small exists. Ties go to the least type.
    """
    types = gaussian_types(q, n, limit)
    if not types:
        return None
    weight, k = min([(gaussian_complexity(q, n, k), k) for k in types])
    r = n * k + 1
    f = Poly(GF(q), period_polynomial(r, n))
    return struct(type = k, r = r, complexity = weight, self_dual = gaussian_is_self_dual(q, n, k), poly = f)

def quadratic_period_basis(q, limit = 200):
    """period_basis for degree 2. It exists when q is an odd power of its prime."""
    return period_basis(q, 2, limit)

def cubic_period_basis(q, limit = 200):
    """period_basis for degree 3. It exists unless q is a cube."""
    return period_basis(q, 3, limit)

def is_cubic_residue(q, r):
    """Whether the prime q is a cube modulo the prime r, from 4*r = A^2 + 27*B^2 alone.

    2 is a cube when A is even, and 3 when 3 divides B. Above that, cubic
    reciprocity moves the question to GF(q) or GF(q^2).
    """
    if not is_prime(q) or q == r:
        fail("q must be a prime other than r, not %r" % (q,))
    A, B = quadratic_partition(r, 3)
    if q == 2:
        return A % 2 == 0
    if q == 3:
        return B % 3 == 0
    root = GF(q, 2)(-3).sqrt()
    ratio = (A + 3 * B * root) / (A - 3 * B * root)
    return ratio**((q + 1) // 3) == 1

def power_of_two_poly(q, u):
    """A normal polynomial of degree 2^u over GF(q), as a period polynomial.

    It takes the least prime r = 1 modulo 2^u of which q is a quadratic
    non-residue. There is none when q is a square, or is even with u above 2.
    """
    if u < 1:
        fail("u must be at least 1, not %r" % (u,))
    k = gaussian_type(q, 2**u)
    if k == None:
        fail("q = %d is a square modulo every prime r = 1 modulo %d, so no period polynomial is irreducible" % (q, 2**u))
    return Poly(GF(q), period_polynomial(2**u * k + 1, 2**u))
