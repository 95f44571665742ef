F, K = GF(2, 8, modulus = 0x11b), GF(4, 2)
x = F.from_int(0x53)

for value, spec, want in [
    (x, "#06x", "0x0053"),
    (x, "09_b", "0101_0011"),
    (x, "d", "83"),
    (F.gen, "*^5", "**a**"),
    (F.modulus, "X", "11B"),
    (GF(4).modulus, ">13", "  x^2 + x + 1"),
    (GF(7)(3), "03", "003"),
    (GF(7)(3), "3", "  3"),
    (GF(7)(3), "3s", "3  "),
    (K.gen, "d", "4"),
]:
    assert.eq(format(value, spec), want)
assert.fails(lambda: format(x, "030"), "add the type")
assert.fails(lambda: format(x, ".2f"), "does not apply")
assert.fails(lambda: format(Poly(ZZ, "x"), "x"), "finite field")

def csv(rows, header = None):
    return table(rows, header, "csv").split("\n")

assert.eq(csv(Matrix(ZZ, [[1, -2], [3, 4]])), ["1,-2", "3,4"])
assert.eq(csv(Circulant(GF(3), [1, 2]), ["a", "b"]), ["a,b", "1,2", "2,1"])
assert.eq(csv({11: 1, 17: 2}), ["11,1", "17,2"])
assert.eq(csv([{"n": 1}, struct(q = 2, n = 3), {}]), ["n,q", "1,", "3,2", ","])
assert.eq(csv([struct(a = 1, b = 2, c = 3)], ["c", "a"]), ["c,a", "3,1"])
assert.eq(csv(progress([GF(4), range(4)])), ["0,1,a,a + 1", "0,1,2,3"])
assert.eq(csv([[Poly(ZZ, "-x"), -1.5, None, True]], ["=a", "b", "c", "d"]), ["'=a,b,c,d", "'-x,-1.5,,True"])
assert.eq(csv([], ["n"]), ["n"])
assert.eq(table([]), "")
assert.eq(table([[F.gen**2, "5%"]], format = "latex").split("\n")[1], r"$a^{2}$ & 5\% \\")
assert.fails(lambda: table([[1], [1, 2]]), "row 1 has 2 cells, but the table has 1")
assert.fails(lambda: table([[], [1]]), "row 1 has 1 cells, but the table has 0")
assert.fails(lambda: table([[1]], ["a", "b"]), "row 0 has 1")
assert.fails(lambda: table([{"n": 1}], ["N"]), "names none of")
assert.fails(lambda: table(["ab"]), "each row: got string")
assert.fails(lambda: table([[1]], format = "html"), "must be one of")
assert.fails(lambda: table(GF(2, 64)), "limit")
assert.fails(lambda: table([GF(2, 64)]), "limit")
assert.fails(lambda: table([range(10**4)] * 10**4), "limit")
assert.fails(lambda: table([["a" * 10**6]] + [[""]] * 10**4), "limit")

for value, want in [
    (-12, "-12"),
    (Poly(ZZ, "-2*x^10 + x - 1"), "-2 x^{10} + x - 1"),
    (K("(a + 1)*b + a"), "(a + 1) b + a"),
    (GF(9, name = "alpha").gen, r"\alpha"),
    ((GF(7), F, K, ZZ), r"\left(\mathbb{F}_{7}, \mathbb{F}_{2^{8}}, \mathbb{F}_{4^{2}}, \mathbb{Z}\right)"),
    (Circulant(ZZ, [1, 2], twist = -1), "\\left(\\begin{array}{rr}\n1 & 2 \\\\\n-2 & 1\n\\end{array}\\right)"),
    (normal_basis(GF(4).gen), r"\left(a, a + 1\right)"),
    (factor(360), r"2^{3} \cdot 3^{2} \cdot 5"),
    (Poly(GF(2), "x^3 + x").factor(), r"x \left(x + 1\right)^{2}"),
    (Poly(GF(2), "x + 1").factor(), "x + 1"),
    ([(4, 1)], r"\left[\left(4, 1\right)\right]"),
    ([(3, 1), (2, 1)], r"\left[\left(3, 1\right), \left(2, 1\right)\right]"),
    ({"a_b": [None]}, r"\left\{\text{a\_b} : \left[\text{None}\right]\right\}"),
    ("100% & more", r"100\% \& more"),
]:
    assert.eq(latex(value), want)
loop = []
loop.append(loop)
assert.fails(lambda: latex(loop), "limit")
assert.fails(lambda: latex(len), "no LaTeX form")
