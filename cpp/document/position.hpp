// Where a node starts in its source, as a line and a column.
#pragma once

#include <cstdint>

#include "document/source.hpp"

namespace tp::text {

// In characters. Lines count from 1, and columns from 0.
struct TextPosition {
  std::uint32_t line = 1;
  std::uint32_t column = 0;
};

// The first call for a source takes O(n), and the others O(1).
TextPosition position_of(const Source& source, Node node);

}  // namespace tp::text
