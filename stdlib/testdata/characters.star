load(
    "@std/characters.star",
    "coefficients_guaranteed",
    "completely_normal_indicator",
    "normal_indicator",
    "primitive_indicator",
    "primitive_normal_indicator",
)

def near(value, holds):
    assert.true(abs(value - (1 if holds else 0)) < 1e-9)

for F in [GF(2), GF(2, 6), GF(3, 3), GF(4, 2), GF(5, 2), GF(7)]:
    for x in F:
        near(primitive_indicator(x), x.is_primitive())
        near(normal_indicator(x), is_normal(x))
        near(primitive_normal_indicator(x), x.is_primitive() and is_normal(x))
        near(completely_normal_indicator(x), is_completely_normal(x))

guaranteed = 0
for q, n, k in [(q, n, k) for q in [2, 3, 5, 9] for n in range(1, 16) for k in [1, 2]]:
    for normal in [False, True]:
        if coefficients_guaranteed(q, n, k, normal = normal):
            guaranteed += 1
            for digits in range(q**k):
                leading = poly_from_int(GF(q), digits)
                if leading[0] != 0 or not normal:
                    wanted = {n - 1 - i: leading[i] for i in range(k)}
                    assert.ne(find_poly(GF(q), n, primitive = True, normal = normal, coefficients = wanted), None)
assert.true(guaranteed > 20)
assert.false(coefficients_guaranteed(4, 3, 1))
assert.fails(lambda: normal_indicator(GF(2, 59).gen), "limit")
