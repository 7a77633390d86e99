// Reads trees and data from Prolog terms, with the errors for what is no tree and the node limit.
// Each function adds the term's variables to the table `variables`.
#pragma once

#include "edit/subtree.hpp"
#include "swipl/terms/variables.hpp"

namespace tp::swipl {

Ref<Tree> read_tree(term_t term, Variables& variables);
// One tree, for an edit. Pointers in a small term cost O(1) each: see graft.hpp.
Sequence read_piece(term_t term, Variables& variables);
Sequence read_forest(term_t list, Variables& variables);
Datum read_datum(term_t term, Variables& variables);

}  // namespace tp::swipl
