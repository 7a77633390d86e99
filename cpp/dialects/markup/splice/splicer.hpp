// One attempt at a document in the spelling of its source: it copies the bytes of what is equal,
// respells what has changed, and writes the rest.
#pragma once

#include <map>

#include "diff/origins.hpp"
#include "document/save.hpp"
#include "text/output.hpp"

namespace tp::text {

// Where not to count on what the reader supplies, drops or expands. There tags are written in full,
// and bytes that belong to no node are left out.
struct Caution {
  enum class Reach : unsigned char { kElement, kSubtree };

  // By new element, or kNoNode for the top.
  std::map<Node, Reach> strict;
  // Tags and text are as a save without a source has them.
  bool afresh = false;
  // No byte beyond ASCII is copied.
  bool ascii = false;
};

// Returns whether the result is sure to read as it should. Throws Refusal or BadNode.
bool splice_once(Row nodes, const SaveOptions& options, const Origins& origins,
                 const Caution& caution, Output& out);

}  // namespace tp::text
