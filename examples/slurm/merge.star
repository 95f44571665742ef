"""Joins the checkpoints that shard.star left. Usage: gfsh merge.star SHARDS"""

r = merge_searches(["shard-%d.json" % index for index in range(int(args[0]))])
print("n = %d: %d bases, least complexity %s" % (r.field.degree, r.bases, r.minimum))
for f in r.minimal:
    print(f)
