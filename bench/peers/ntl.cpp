// Times dependent products and inverses in NTL, for the comparison in package bench.
// Reads "p n c0 ... cn", a prime and a modulus; prints nanoseconds for each operation.
#include <NTL/GF2E.h>
#include <NTL/lzz_pE.h>

#include <algorithm>
#include <chrono>
#include <iostream>

// Batches of a few milliseconds let the quietest one stand for the machine.
template <class Operation> double fastest(Operation operation) {
  using Clock = std::chrono::steady_clock;
  double best = 1e18;
  long count = 16;
  for (int batch = 0; batch < 30; batch++) {
    const auto begin = Clock::now();
    for (long done = 0; done < count; done++) operation();
    const double spent = std::chrono::duration<double, std::nano>(Clock::now() - begin).count();
    best = std::min(best, spent / count);
    if (spent < 2e6) count *= 2;
  }
  return best;
}

template <class Element, class Polynomial> void measure(long degree) {
  Polynomial modulus;
  for (long exponent = 0, coefficient; exponent <= degree && std::cin >> coefficient; exponent++)
    SetCoeff(modulus, exponent, coefficient);
  Element::init(modulus);
  Element x, y;
  random(x);
  random(y);
  std::cout << fastest([&] { mul(x, x, y); }) << ' ';
  std::cout << fastest([&] { inv(x, x); add(x, x, y); }) << '\n';
}

int main() {
  long p, degree;
  std::cin >> p >> degree;
  if (p == 2) {
    measure<NTL::GF2E, NTL::GF2X>(degree);
  } else {
    NTL::zz_p::init(p);
    measure<NTL::zz_pE, NTL::zz_pX>(degree);
  }
}
