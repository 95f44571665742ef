load("@std/standards.star", "NIST_DEGREES", "aes_field", "nist_basis", "nist_field")

for m in NIST_DEGREES:
    assert.eq(nist_field(m), GF(2, m))
    assert.true(nist_basis(m)[0] in gaussian_basis(nist_field(m)))

# The x coordinate of the base point of K-163, in both of its published forms.
x = nist_basis(163).from_int(0x05679b353caa46825fea2d3713ba450da0c2a4541, order = "big")
assert.eq(x.to_int(), 0x2fe13c0537bbc11acaa07d793de4e6d5e5c94eee8)
assert.eq(aes_field().from_int(0x53) * aes_field().from_int(0xca), 1)
assert.fails(lambda: nist_field(160), "163, 233, 283, 409, 571, not 160")
