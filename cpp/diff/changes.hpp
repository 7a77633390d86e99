// The edits that turn one subtree into another, in document order.
#pragma once

#include <cstdint>
#include <vector>

#include "tree/tree.hpp"

namespace tp {

struct Changes {
  // A path is an index into `steps`, so paths share their start.
  using Path = Count;
  static constexpr Path kEmptyPath = ~Path{0};

  struct Step {
    Path parent;
    // From 1, among the siblings as the earlier changes left them.
    Count position;
  };

  // kNoNode is `before` of an insertion and `after` of a deletion. With both, it is a relabelling.
  struct Change {
    Path path;
    Node before;
    Node after;
  };

  std::vector<Step> steps;
  std::vector<Change> list;
};

Changes changes_between(const Tree& old_tree, Node before, const Tree& new_tree, Node after);

}  // namespace tp
