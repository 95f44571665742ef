"""The Gaussian normal basis inside each binary field of FIPS 186-4."""

load("@std/standards.star", "NIST_DEGREES", "nist_field")

def show(cells):
    print("  ".join([format(str(cell), ">%d" % width) for cell, width in zip(cells, [3, 4, 6, 10, 9])]))

show(["m", "type", "normal", "complexity", "self-dual"])
for m in NIST_DEGREES:
    B = gaussian_basis(nist_field(m))
    show([m, gaussian_type(2, m), is_normal(B[0]), complexity(B), dual_basis(B) == B])
