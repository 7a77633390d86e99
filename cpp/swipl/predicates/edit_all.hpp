// What the two ways of editing at a set share: node by node, and in one pass.
#pragma once

#include "swipl/pointers/pointer_set.hpp"

namespace tp::swipl {

// A set for an edit, which takes 4 bytes for a node where a list of pointers takes 48.
bool unify_packed_set(term_t set, const Pointer& tree, const NodeSet& nodes);
// The nodes of that or of a list, all of which must be in the tree of `top`.
NodeSet read_members(term_t set, const Pointer& top);

// If the pending exception names a predicate, makes it name `caller`.
void blame(term_t caller);

// Gives a predicate one more argument, in front: the export that its errors are to name.
template <bool (*Body)(term_t)>
bool for_caller(term_t args) {
  try {
    return Body(args + 1);
  } catch (...) {
    blame(args);
    throw;
  }
}

}  // namespace tp::swipl
