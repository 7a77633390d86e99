// Unifies Prolog terms with stored trees. Where the term has a pointer in place of a tree, that
// pointer is read as its tree.
#pragma once

#include "edit/subtree.hpp"
#include "swipl/terms/variables.hpp"

namespace tp::swipl {

bool unify_tree(term_t term, const Subtree& tree, Variables variables);
bool unify_forest(term_t list, const Sequence& trees, Variables variables);
// With each datum D as N-D, where N counts in preorder from 0.
bool unify_numbered_tree(term_t term, const Subtree& tree, Variables variables);

// A new reference to the tree as a node/2 term.
term_t tree_term(const Subtree& tree, Variables variables);

}  // namespace tp::swipl
