# Print 1.
print(1)
