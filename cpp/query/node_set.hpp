// Sets of nodes of one tree, and a step along an axis from a whole set.
#pragma once

#include <vector>

#include "query/axis.hpp"
#include "query/matcher.hpp"

namespace tp {

// In document order, without duplicates.
using NodeSet = std::vector<Node>;

// Makes a set of any nodes, in linear time.
void normalise(NodeSet& nodes);

// The matching nodes on one of XPath's axes from any member of `context`, which is not empty.
// No node is looked at twice: context nodes that another one covers are skipped, as in the
// staircase join of Grust, van Keulen and Teubner.
NodeSet step(Axis axis, const NodeSet& context, Matcher& matcher);

}  // namespace tp
