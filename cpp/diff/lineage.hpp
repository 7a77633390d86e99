// Which nodes of an edited tree are which of the loaded one, as far as the edits have said.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "tree/ids.hpp"

namespace tp {

// The new nodes [first, last), which are the old ones from `origin` on, or with kNoNode were built
// from a plain term.
struct Descent {
  Node first;
  Node last;
  Node origin;
  // These two are about `first`: the old node that it replaced, and whether it has left the place
  // of that one, or else of its origin.
  Node replaced;
  bool moved;
};

class Lineage {
 public:
  // Knows nothing.
  Lineage() = default;
  // They cover the new tree, in order. No two in a row say nothing.
  explicit Lineage(std::vector<Descent> descents) : descents_(std::move(descents)) {}

  [[nodiscard]] const std::vector<Descent>& all() const { return descents_; }

  // The rest of a descent, from this new node on.
  [[nodiscard]] Descent from(Node node) const {
    if (descents_.empty()) return {node, kNoNode, kNoNode, kNoNode, false};
    const Descent& found =
        *std::partition_point(descents_.begin(), descents_.end(),
                              [node](const Descent& each) { return each.last <= node; });
    if (found.first == node) return found;
    const Node origin = found.origin == kNoNode ? kNoNode : found.origin + (node - found.first);
    return {node, found.last, origin, kNoNode, false};
  }

  // Whether content alone must decide for the new nodes [first, last).
  [[nodiscard]] bool is_silent(Node first, Node last) const {
    if (first >= last) return true;
    const Descent descent = from(first);
    return descent.origin == kNoNode && descent.replaced == kNoNode && descent.last >= last;
  }

 private:
  std::vector<Descent> descents_;
};

}  // namespace tp
