// A range of the nodes of any tree, as ranges of the nodes of flat trees. That is how to use an
// index, or to read many data fast. A flat tree has a stretch's data, but its links may lead out
// of the stretch, so ask the tree itself about structure.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "tree/rope.hpp"

namespace tp {

struct Stretch {
  // The number that a node of `flat` has in the whole tree.
  [[nodiscard]] Node in_tree(Node node) const { return node + shift; }
  [[nodiscard]] Count size() const { return last - first; }

  const Tree& flat;
  Node first;
  Node last;
  // Modulo 2^32.
  Count shift;
};

// What a range has of the nodes in [first, last), which must be some.
inline Stretch stretch_of(const Rope& range, Node start, Node first, Node last) {
  const Count shift = start - range.first;
  return {*range.tree, std::max(start, first) - shift, std::min(start + range.nodes, last) - shift,
          shift};
}

// Calls visit(stretch) on the nodes in [first, last), going towards `side`, until it returns
// false, and then returns false too. No stretch is empty.
template <class Visit>
bool for_each_stretch(const Tree& tree, Node first, Node last, Visit visit,
                      Side side = Side::kRight) {
  if (first >= last) return true;
  if (tree.is_flat()) return visit(Stretch{tree, first, last, 0});

  struct Part {
    const Rope* rope;
    Node first;
  };
  constexpr std::uint64_t kStepsPerPart = 2;
  std::array<Part, Rope::kMostHeight + 1> pending;
  std::size_t waiting = 0;
  std::uint64_t parts = 0;
  bool more = true;
  for (pending[waiting++] = {&tree.edited().rope(), kRoot}; more && waiting > 0; ++parts) {
    const auto [rope, start] = pending[--waiting];
    if (std::max(start, first) >= std::min(start + rope->nodes, last)) continue;
    if (rope->is_range()) {
      more = visit(stretch_of(*rope, start, first, last));
    } else {
      const BySide<Part> halves{{rope->parts.left.get(), start},
                                {rope->parts.right.get(), start + rope->parts.left->nodes}};
      pending[waiting++] = halves[side];
      pending[waiting++] = halves[opposite(side)];
    }
  }
  tree.edited().owe(parts * kStepsPerPart);
  return more;
}

}  // namespace tp
