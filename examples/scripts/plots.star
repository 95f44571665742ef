"""Draws the complexities of all normal bases of GF(2^n), and the multiplication table of a Gaussian basis of GF(2^m).

Usage: gfsh plots.star [N M [DIRECTORY]]

The pictures in docs/images come from: gfsh plots.star 30 163 docs/images
"""

n, m = [int(text) for text in args[:2]] or [16, 23]
folder = args[2] + "/" if len(args) > 2 else ""

census = search_normal_bases(GF(2, n), histogram = True)
plot_histogram(
    folder + "histogram.png",
    census.histogram,
    title = "All %s normal bases of GF(2^%d)" % (format(census.bases, ","), n),
    xlabel = "complexity",
    ylabel = "bases",
    log = True,
)

B = gaussian_basis(GF(2, m))
plot_matrix(
    folder + "table.png",
    multiplication_table(B),
    title = "Type %d Gaussian basis of GF(2^%d): complexity %d" % (gaussian_type(2, m), m, complexity(B)),
    xlabel = "coordinate j of B[0] * B[i]",
    ylabel = "row i",
)

print(table([
    ("histogram.png", n, census.minimum, max(census.histogram)),
    ("table.png", m, complexity(B), None),
], header = ["file", "degree", "complexity from", "to"]))
