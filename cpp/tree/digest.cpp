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

}  // namespace

const Powers powers = random_powers();

}  // namespace tp::field
