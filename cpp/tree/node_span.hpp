// Nodes in document order, in an array that something else keeps alive.
#pragma once

#include <cstddef>
#include <vector>

#include "tree/ids.hpp"

namespace tp {

struct NodeSpan {
  const Node* first;
  const Node* last;

  [[nodiscard]] const Node* begin() const { return first; }
  [[nodiscard]] const Node* end() const { return last; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(last - first); }
};

inline NodeSpan span_of(const std::vector<Node>& nodes) {
  return {nodes.data(), nodes.data() + nodes.size()};
}

}  // namespace tp
