# Makes short-lived values the size of field elements, to measure collector settings.
def main():
    x = (1 << 163) + 12345
    m = (1 << 170) - 1
    for i in range(1000000):
        x = (x + x + x) & m
        t = [x, (i, x)]
    print(x % 1000)
main()
