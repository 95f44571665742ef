"""Fields and bases that standards name."""

# For each degree in FIPS 186-4, appendix D: the exponents of the modulus, and the
# conjugate of the Gaussian period that its basis conversions use.
_NIST = {
    163: ([163, 7, 6, 3, 0], 0x715169c109c612e390d347c748342bcd3b02a0bef),
    233: ([233, 74, 0], 0x1499e398ac5d79e368559b35ca49bb7305da6c0390bcf9e2300253203c9),
    283: ([283, 12, 7, 5, 0], 0x31e0ed791c3282dc5624a720818049d053e8c7ab8663792bc1d792eba9867fc7b317a99),
    409: ([409, 87, 0], 0xdfa06be206aa97b7a41fffb9b0c55f8f048062fbe8381b4248adf92912ccc8e3f91a24e1cfb3950532b988971c23042e85708d),
    571: ([571, 10, 5, 2, 0], 0x452186bbf5840a0bcf8c9f02a54efa04e813b43c3d4149606c4d27b487bf107393c8907f79d9778beb35ee87467d3288274caebda6ce05aeb4ca5cf3c3044bd4372232f2c1a27c4),
}

NIST_DEGREES = tuple(_NIST)

def _nist(m):
    if m not in _NIST:
        fail("FIPS 186-4 has binary fields of degree %s, not %r" % (", ".join([str(d) for d in _NIST]), m))
    return _NIST[m]

def nist_field(m):
    """GF(2^m) with the modulus of FIPS 186-4, for m = 163, 233, 283, 409 or 571."""
    exponents, _ = _nist(m)
    return GF(2, m, modulus = sum([1 << e for e in exponents]))

def nist_basis(m):
    """The Gaussian normal basis of nist_field(m) that FIPS 186-4 converts to and from.

    Read and write its published bit strings with order = "big".
    """
    _, generator = _nist(m)
    return normal_basis(nist_field(m).from_int(generator))

def aes_field():
    """GF(2^8) with the modulus of AES, x^8 + x^4 + x^3 + x + 1."""
    return GF(2, 8, modulus = 0x11b)
