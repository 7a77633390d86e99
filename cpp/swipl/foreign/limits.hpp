// Keeps trees within the node limit, and dropped trees from filling the memory.
#pragma once

#include <cstdint>

#include "swipl/foreign/foreign.hpp"
#include "tree/ids.hpp"
#include "tree/memory.hpp"

namespace tp::swipl {

// The flag tree_pointers_max_nodes, or less than kMostNodes if it is higher.
Count node_limit();

inline void check_node_limit(std::uint64_t nodes) {
  if (nodes > node_limit()) resource_error("tree_nodes");
}

// How many nodes of this size the stack could hold now, up to what is read in a moment. A term with
// more may be enormous through sharing, or cyclic.
Count most_unshared_nodes(Count bytes_per_node);

void collect_garbage();

// For the start of each predicate that makes a blob.
inline void collect_if_due() {
  if (memory::collection_is_due()) collect_garbage();
}

}  // namespace tp::swipl
