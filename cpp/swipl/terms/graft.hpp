// Reads a tree for an edit without numbering it, so that the pointers in it keep their subtrees
// where they are. A rule that puts a new node over old subtrees then costs only that node.
#pragma once

#include "edit/sequence.hpp"
#include "swipl/terms/variables.hpp"

namespace tp::swipl {

// Empty, with `variables` as it was, if the term is better numbered: it has many node/2 terms,
// nothing large to keep, or a fault. A subtree is copied if its holes mean something else in
// `variables`.
Sequence graft(term_t term, Variables& variables);

}  // namespace tp::swipl
