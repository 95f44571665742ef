"""One shard of a search. Usage: gfsh shard.star N SHARDS CEILING INDEX, with CEILING 0 for none."""

n, shards, ceiling, index = [int(text) for text in args]
print(search_normal_bases(GF(2, n), shard = (index, shards), ceiling = ceiling or None, checkpoint = "shard-%d.json" % index))
