// The tree of a rewritten term, and what the journal needs to know of it.
#pragma once

#include "swipl/match/term_builder.hpp"
#include "swipl/match/terms.hpp"

namespace tp::swipl {

// `literal` says that the old tree is, as for Symbols.
TermBuilder::Built result_tree(Terms& terms, Argument root, bool literal);

}  // namespace tp::swipl
