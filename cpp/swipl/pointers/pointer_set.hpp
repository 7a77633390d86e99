// A list of fat pointers, as a set of nodes for each tree.
#pragma once

#include <vector>

#include "query/node_set.hpp"
#include "swipl/pointers/pointer.hpp"

namespace tp::swipl {

struct TreeNodes {
  // Any pointer into the tree. Copies of a tree with variables count as different trees.
  Pointer pointer;
  NodeSet nodes;
};

// In the standard order of terms.
using PointerSet = std::vector<TreeNodes>;

// The list may be unsorted and have duplicates.
PointerSet read_pointer_set(term_t list);
bool unify_pointer_set(term_t list, const PointerSet& set);
// For nodes of one tree, in any order.
bool unify_pointer_list(term_t list, const Pointer& tree, const std::vector<Node>& nodes);

}  // namespace tp::swipl
