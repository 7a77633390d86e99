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
  // Only its datum has changed, and no links are kept for its children. Never in a tree whose
  // kinship holds comments.
  bool keeps_children = false;
  // The old node that an edit replaced with it, or kNoNode. If that is not `slot`, it has moved
  // since.
  Node replaced = kNoNode;
};

}  // namespace tp
