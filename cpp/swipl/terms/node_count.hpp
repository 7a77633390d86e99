// Counts the nodes of a tree in time linear in the term, which sharing can make far smaller.
#pragma once

#include <cstdint>

#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

// For an acyclic list of trees. It stops at some number above `limit`. What is no tree counts as
// one node, and is left for the reader to report.
std::uint64_t count_nodes(term_t trees, std::uint64_t limit);

}  // namespace tp::swipl
