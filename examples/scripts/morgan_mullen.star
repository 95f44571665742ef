"""Morgan and Mullen conjecture that every finite field has a primitive, completely normal element.

Usage: gfsh morgan_mullen.star [BITS] checks q up to 32 and q^n up to 2^BITS.
"""

bits = int(args[0]) if args else 40
for q in [q for q in range(2, 33) if len(factor(q)) == 1]:
    degrees = [n for n in range(1, bits + 1) if q**n <= 2**bits]
    missing = [n for n in degrees if normal_element(GF(q, n), primitive = True, completely = True) == None]
    print("q = %d, n up to %d: %s" % (q, degrees[-1], "counterexamples %s" % missing if missing else "holds"))
