# The complexities of the normal bases among 200 powers of one element of GF(2^233).
base = (GF(2, 233).gen**3 + 1)**77777
powers = [base**k for k in range(1, 201)]
print(sum([complexity(normal_basis(e)) for e in powers if is_normal(e)]))
