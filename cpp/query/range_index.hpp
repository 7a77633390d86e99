// Finds the ranges of an edited tree that may hold a match, without visiting the others.
//
// A rope is shared between versions, so its parts cannot know where they lie. The index mirrors
// the rope that was asked last, with links upwards, and moves to another version in the time of
// their difference: O(log k) for each edit between them. The trees that share a Debt share it.
//
// A short range is listed under the keys of its nodes. For a long one it asks the indexes of the
// flat tree, and then looks up which ranges hold the answers.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "query/pattern.hpp"
#include "query/value_index.hpp"
#include "tree/rope.hpp"

namespace tp {

struct RangeQuery {
  using InFlat = std::function<NodeSpan(const Tree&)>;

  const Pattern& pattern;
  // May be null.
  Lookup* lookup;
  // A superset of the matches in a flat tree.
  const InFlat& in_flat;
  // It gives up where there are more candidates.
  std::size_t most;
};

// In document order, and none without nodes. The tree is edited and ground. It may poll.
std::optional<std::vector<RangeAt>> ranges_with(const Tree& tree, const RangeQuery& query);

}  // namespace tp
