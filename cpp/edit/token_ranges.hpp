// Joins ranges of the tokens of other trees into a tree.
#pragma once

#include <vector>

#include "tree/tree.hpp"

namespace tp {

struct TokenRange {
  // Null for the tree that is still being built from the new data.
  const Tree* tree;
  Gap from;
  Gap to;
};

// Null unless the tokens are those of exactly one tree. There is a range, and none is empty.
Ref<Tree> tree_of_ranges(const std::vector<TokenRange>& ranges, const Tree* fresh);

}  // namespace tp
