for value, spec, want in [
    (42, "", "42"),
    (-42, "08d", "-0000042"),
    (42, "*^+7", "**+42**"),
    (255, "#X", "0XFF"),
    (2**70, "_x", "40_0000_0000_0000_0000"),
    (5, "#010b", "0b00000101"),
    (1234, "08,", "0,001,234"),
    (1234567.891, ",.2f", "1,234,567.89"),
    (0.256, ".1%", "25.6%"),
    (12345, ".2e", "1.23e+04"),
    (1e6, "g", "1e+06"),
    (1e6, "", "1000000.0"),
    (100.0, ".3", "1e+02"),
    (1.5, "#.4g", "1.500"),
    (float("-inf"), "6F", "  -INF"),
    ("αβγ", "·>5.2", "···αβ"),
    ([1, "a"], "10", '[1, "a"]  '),
    (True, ">5", " True"),
]:
    assert.eq(format(value, spec), want)

for value, spec in [("a", "d"), (1.5, "x"), (1, ".2d"), (1, "s"), ("a", "+")]:
    assert.fails(lambda: format(value, spec), "does not apply")
assert.fails(lambda: format(1, "q"), "invalid spec")

# Arguments are matched to the declared signature.
assert.eq(format(spec = "x", value = 255), "ff")
assert.fails(lambda: format(), "format: missing argument value")
assert.fails(lambda: format(1, "", 2), "got 3 positional arguments, want at most 2")
assert.fails(lambda: format(1, value = 2), "two values for value")
assert.fails(lambda: format(1, width = 2), "unexpected keyword argument width")
assert.fails(lambda: format(1, 2), "spec: got int, want string")

assert.true(abs(math.log(2**5000, 2) - 5000) < 1e-9)
assert.true(abs(math.log(10**400) - 400 * math.log(10)) < 1e-9)
assert.fails(lambda: json.encode([progress([1])]), "make it a list")
assert.fails(lambda: progress(3), "iterable: got int")
assert.fails(lambda: help("formt"), "did you mean format")

write_file("wide.txt", b"\xff\xfe1\x00\r\x00\n\x00")
assert.eq(read_file("wide.txt"), "1\n")
write_file("legacy.txt", b"caf\xe9")
assert.fails(lambda: read_file("legacy.txt"), "code page")
assert.fails(lambda: read_file("absent.txt"), "absent.txt")
assert.fails(lambda: write_file("no/folder.txt", ""), "cannot write no/folder.txt")

many = [n * 7919 % 20011 for n in range(20011)]
assert.eq(sorted(many), list(range(20011)))
assert.eq(sorted(many, key = lambda n: -n, reverse = True), list(range(20011)))
assert.fails(lambda: sorted(many + ["a"]), "not implemented")
