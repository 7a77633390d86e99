// The symbols that a store's packed forms stand for. The host sets them when the library loads.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "tree/host.hpp"

namespace tp {

// The leaves pcdata/1, comment/1, pi/1, doctype/1 and entity/1.
enum class Leaf : std::uint8_t { kText, kComment, kInstruction, kDoctype, kEntity };

struct Packing {
  [[nodiscard]] host::Functor leaf(Leaf kind) const {
    return leaves[static_cast<std::size_t>(kind)];
  }

  host::Atom nil;
  host::Functor element;
  host::Functor cons;
  host::Functor equals;
  host::Functor qualified;
  std::array<host::Functor, 5> leaves;
};

extern Packing packing;

}  // namespace tp
