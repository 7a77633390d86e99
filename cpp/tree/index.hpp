// What a flat tree builds when it is first needed, and then keeps. An index has a constructor that
// takes the tree, and names its place in `static constexpr IndexKind kKind`.
#pragma once

#include <cstddef>
#include <cstdint>

#include "tree/counted.hpp"

namespace tp {

enum class IndexKind : std::uint8_t {
  kTokens,
  kRanks,
  kData,
  kValues,
  kElements,
  kSifted,
  kSymbols
};
constexpr std::size_t kIndexKinds = 7;

class Index : public Counted {
 public:
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

}  // namespace tp
