#include "tree/digest.hpp"

namespace tp::field {
namespace {

Powers random_powers() noexcept {
  Powers table;
  Hash base = reduce(Hash{random_word(), random_word()});
  for (auto& level : table) {
    Hash power{1, 1};
    for (Hash& entry : level) {
      entry = power;
      power = times(power, base);
    }
    base = power;
  }
  return table;
}

// By Fermat, the inverse is the power kPrime - 2.
InversePowers invert(Hash key) noexcept {
  Hash inverse{1, 1};
  for (std::uint64_t bits = kPrime - 2; bits != 0; bits >>= 1U, key = times(key, key)) {
    if ((bits & 1U) != 0) inverse = times(inverse, key);
  }
  InversePowers table{Hash{1, 1}};
  for (Count n = 1; n <= kMostTakenBack; ++n) table[n] = times(table[n - 1], inverse);
  return table;
}

}  // namespace

const Powers powers = random_powers();
const InversePowers inverse_powers = invert(powers[0][1]);

}  // namespace tp::field
