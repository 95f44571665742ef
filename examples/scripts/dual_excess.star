"""How far the dual of a power basis is from a permutation of it.

The excess of the change of basis is the number of XOR gates that a dual-basis
multiplier spends on converting. A good scale makes it 0 for every trinomial.
"""

def least_excess(F):
    """Tries the scales gen^-k / f'(gen), for each exponent k of the modulus f."""
    f, powers = F.modulus, power_basis(F)
    slope = f.derivative()(F.gen)
    scales = [1 / (slope * F.gen**k) for k in range(F.degree) if f[k]]
    return min([change_of_basis(dual_basis(powers, scale = s), powers).excess() for s in scales])

for n in [7, 8, 13, 16, 33, 163, 233, 283]:
    F = GF(2, n)
    plain = change_of_basis(dual_basis(power_basis(F)), power_basis(F)).excess()
    print("%s: excess %d, scaled %d, weakly self-dual %s" % (F.modulus, plain, least_excess(F), is_weakly_self_dual(power_basis(F))))
