def reads_back(value):
    for text in [json.encode(value), json.encode_indent(value, indent = " ")]:
        copy = json.decode(text)
        assert.eq(copy, value)
        assert.eq(repr(copy), repr(value))

for F in [
    GF(2),
    GF(2, 8, modulus = 0x11b),
    GF(3, 3, name = "t"),
    GF(4, 3),
    GF(GF(4, 2), 2),
    GF(4, 1),
    GF(7, 1, modulus = "x - 3"),
    GF(GF(4, name = "x"), 2),
    GF(2**127 - 1),
    GF(2**127 - 1, 2),
]:
    x, y = F.random(), F.random()
    for value in [F, x, F.zero, F.gen, Poly(F, [x, 0, y, 1]), Poly(F, []), normal_basis(F), power_basis(F)]:
        reads_back(value)
    reads_back([Matrix(F, [[x, y, 1], [0, x, y]]), Matrix(F, []), Matrix(F, [[], []]), Matrix(F, [[], []]).transpose()])
    reads_back(Circulant(F, [x, 1, y], twist = -F.one))
    reads_back(struct(x = x, pair = (1, (y,)), members = set([x]), by = {x: [y], (1, 2): None}, inner = struct(n = 1.5)))

reads_back([ZZ, Poly(ZZ, [-2**200, 0, 3]), Matrix(ZZ, [[-1, 2**70]]), Matrix(ZZ, [[]]).transpose(), Circulant(ZZ, [1, -2], twist = -3)])
reads_back([-7**5000, {17: 2, 11: 1}, {"$gfsh": 1}, {"$type": "tuple"}, Poly(GF(2), "x^15 + 1").factor()])
reads_back(search_normal_bases(GF(2, 10), histogram = True, bound = 30))
reads_back(search_normal_bases(GF(4, 3), primitive = True, shard = (1, 2)))
reads_back(search_normal_bases(GF(2, 4), self_dual = True))
assert.true('"modulus":"x^4 + x + 1"' in json.encode(GF(16).gen))

# Plain JSON is Starlark's.
assert.eq(json.encode(struct(b = (1, 2.0), a = {"z": set([None]), "y": range(2)})), '{"a":{"y":[0,1],"z":[null]},"b":[1,2.0]}')
item = struct(b = (1, 2.0), a = {"z": set([None]), "y": range(2)})
assert.eq(json.encode([item] * 10**4), "[" + ",".join([json.encode(item)] * 10**4) + "]")
assert.eq(json.decode(json.encode(("a" * 10**6,))), ["a" * 10**6])
assert.eq(json.encode_indent([1], prefix = ">", indent = " "), "[\n> 1\n>]")
assert.eq(json.decode('{"gfsh": ["$gfsh"]}'), {"gfsh": ["$gfsh"]})
assert.eq(json.decode('{"$gfsh"', default = 5), 5)
assert.fails(lambda: json.decode('{"$gfsh"'), "unexpected end")
assert.fails(lambda: json.encode([GF(2), len]), "cannot encode builtin")
assert.fails(lambda: json.encode(float("inf")), "non-finite")
assert.fails(lambda: json.encode(1, 2), "2 arguments")
assert.fails(lambda: json.encode_indent(1, width = 2), "unexpected keyword")
loop = [GF(2)]
loop.append(struct(loop = loop))
assert.fails(lambda: json.encode(loop), "cycle")

assert.true(len(json.encode(GF(2, 571))) < 200)
assert.fails(lambda: json.encode(normal_elements(GF(2, 64))), "make it a list")
assert.fails(lambda: json.encode([GF(2), range(10**12)]), "limit")
assert.fails(lambda: json.encode_indent([0] * 10**4, indent = " " * 10**6), "limit")
assert.fails(lambda: json.indent("[" + "0," * 10**4 + "0]", prefix = " " * 10**6), "limit")
assert.fails(lambda: json.decode("9" * 6000000), "limit")
deep = GF(2)
for _ in range(600):
    deep = (deep,)
assert.fails(lambda: json.encode(deep), "limit")  # its text would not read back

saved = json.encode(GF(4).gen)
for old, new, error in [
    ('"$gfsh":1', '"$gfsh":2', "version 2"),
    ("element", "curve", "unknown type"),
    ('"value"', '"other"', 'lacks "value"'),
    ("x^2 + x + 1", "x^2 + 1", "reducible"),
    ("x^2 + x + 1", "x^99999999999 + 1", "limit"),
    ('"base":2', '"base":4', "needs its modulus"),
    ('"base":2', '"base":[]', "field: got list"),
    ('"value":"a"', '"value":null', "value: got NoneType"),
]:
    assert.fails(lambda: json.decode(saved.replace(old, new)), error)
