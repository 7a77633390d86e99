// Sees by content alone that a large tree has only had many of its data changed, as by an edit of
// an attribute at every row. Aligning the siblings would find the same, in several times the time
// and the memory.
#pragma once

#include "diff/kinship.hpp"
#include "diff/lineage.hpp"

namespace tp {

// A lineage by which each node is the one that had its number, or else an empty one. The rows are
// the children of two roots. It takes O(1) unless a sample of the nodes has many changes.
Lineage relabelled(Row before, Row after, const Kinship& kinship);

}  // namespace tp
