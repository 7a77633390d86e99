// Finds, for the nodes of a document, the nodes of its source whose spelling they should have.
//
// First the two trees are aligned from the top down. What is left over is looked up among the old
// nodes that lost their place, which finds what was moved, promoted or wrapped. An element that is
// still new may then be a copy of any old one. All of it depends on content alone.
#pragma once

#include <unordered_map>
#include <vector>

#include "diff/diff.hpp"

namespace tp::text {

// New siblings, and where they come from.
struct Link {
  Node first;
  Node last;
  // The old node that `first` is spelled like, or kNoNode.
  Node origin = kNoNode;
  // The old sibling whose place `first` takes, or kNoNode. If the link has several nodes, it is
  // `origin` or kNoNode.
  Node slot = kNoNode;
  // The siblings equal those from `origin` on. Otherwise there is one, with links of its own.
  bool whole = false;
};

class Origins {
 public:
  Origins(Row before, Row after);

  // For the children of an element that has some and whose link is not `whole`, or for the top with
  // kNoNode.
  [[nodiscard]] const std::vector<Link>& below(Node element) const {
    return links_.at(element.value);
  }

 private:
  std::unordered_map<Count, std::vector<Link>> links_;
};

}  // namespace tp::text
