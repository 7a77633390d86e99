// New siblings, and where they come from.
#pragma once

#include "tree/ids.hpp"

namespace tp {

struct Link {
  Node first;
  Node last;
  // The old node that `first` is spelled like, or kNoNode.
  Node origin = kNoNode;
  // The old sibling whose place `first` takes, or kNoNode. If the link has several nodes, it is
  // `origin` or kNoNode. Slots increase from link to link.
  Node slot = kNoNode;
  // The siblings equal those from `origin` on. Otherwise there is one, with links of its own.
  bool whole = false;
  // An edit named the origin, so content cannot overrule it.
  bool traced = false;
  // It only looks like its origin, and has no claim to that one's comments.
  bool borrowed = false;
  // An old node that it replaced before it moved, or kNoNode.
  Node replaced = kNoNode;
};

}  // namespace tp
