"""The least complexity of a normal basis of GF(2^n), as rows of a Markdown table.

Usage: gfsh least_complexity.star [FIRST LAST [DIRECTORY]]

With a directory, each degree keeps a checkpoint there, so the run can be stopped and resumed.
"""

first, last = [int(text) for text in args[:2]] or [2, 26]
for n in range(first, last + 1):
    r = search_normal_bases(GF(2, n), checkpoint = "%s/%d.json" % (args[2], n) if len(args) > 2 else None)
    print("| %d | %d | %d | %d | `%s` |" % (n, r.bases, r.minimum, len(r.minimal), r.minimal[0]))
