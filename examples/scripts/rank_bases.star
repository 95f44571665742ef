"""Ranks bases of GF(2^n) by the area and delay of their multipliers, and writes the best one's Verilog.

Usage: gfsh rank_bases.star [N] writes gf_mul.v and gf_mul_tb.v in the current directory.
"""

n = int(args[0]) if args else 12
F = GF(2, n)

candidates = {"power": power_basis(F), "dual of power": dual_basis(power_basis(F)), "some normal": normal_basis(F)}
for k in gaussian_types(2, n, 6):
    candidates["Gaussian type %d" % k] = gaussian_basis(F, k)
for d in divisors(n):
    if 1 < d and d < n // d and gcd(d, n // d) == 1:
        candidates["product %d x %d" % (d, n // d)] = product_basis(normal_basis(GF(2, d)), normal_basis(GF(2, n // d)))

def figures(name):
    """Area counts an XOR as two ANDs, about their ratio in standard cells."""
    cost = multiplier_cost(candidates[name], share = True)
    return cost.and_gates + 2 * cost.xor_gates, cost.xor_depth

ranking = sorted(candidates, key = figures)
for name in ranking:
    print("%s area %d, XOR depth %d" % ((format(name, "<16"),) + figures(name)))

best = candidates[ranking[0]]
write_file("gf_mul.v", verilog(best, share = True))
write_file("gf_mul_tb.v", verilog_testbench(best, share = True))
print(read_file("gf_mul.v").splitlines()[1])
