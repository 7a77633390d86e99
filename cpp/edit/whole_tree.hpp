// The forest of a place as a Tree, without numbering it.
#pragma once

#include "edit/place.hpp"

namespace tp {

// Null unless the forest is one tree. It costs O(log k) for each piece and frame of the place, so
// edits that start from the result pay only for themselves.
Ref<Tree> whole_tree(const Place& place);

}  // namespace tp
