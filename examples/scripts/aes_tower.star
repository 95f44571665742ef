"""The AES field as a tower of three quadratic extensions, each with a normal basis.

Compact S-box circuits invert in this tower and change basis before and after.
"""

load("@std/assertions.star", "assert_equal")
load("@std/standards.star", "aes_field")

def quadratic_step(K):
    """The first extension of K by x^2 + x + c. Its roots have trace 1, so they are normal."""
    for c in K:
        if Poly(K, [c, 1, 1]).is_irreducible():
            return GF(K, 2, modulus = [c, 1, 1])

AES = aes_field()
levels = [GF(2)]
for _ in range(3):
    levels.append(quadratic_step(levels[-1]))
    print("GF(%d): %s" % (levels[-1].order, levels[-1].modulus))

low, middle, top = [normal_basis(K.gen) for K in levels[1:]]
tower = Basis([AES.embed(y * z * w) for y in top for z in middle for w in low])
print("basis:", [hex(e.to_int()) for e in tower])

to_tower = change_of_basis(power_basis(AES), tower)
for row in to_tower:
    print(" ".join([str(bit) for bit in row]))
print("XOR gates in:", to_tower.excess(), "out:", to_tower.inverse().excess())

x = AES.from_int(0x53)
assert_equal(x.coeffs * to_tower, tower.coords(x))
