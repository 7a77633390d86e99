// What takes a walk to find from the links alone: depths, child positions, the last leaf before a
// node, and far ancestors. The index takes 20 bytes for a node, so short walks do without it. An
// edited tree has none, and counts children by its rope (sifted.hpp).
#pragma once

#include <cstdint>
#include <vector>

#include "tree/tree.hpp"

namespace tp {

// The root has depth 0.
Count depth(const Tree& tree, Node node);
// Among its siblings, from 1.
Count child_position(const Tree& tree, Node node);
// From 1, or kNoNode.
Node nth_child(const Tree& tree, Node parent, std::uint64_t position);
// The last leaf that comes before `node`, or kNoNode.
Node leaf_before(const Tree& tree, Node node);

class Ranks : public Index {
 public:
  static constexpr IndexKind kKind = IndexKind::kRanks;
  static constexpr Count kShortWalk = 16;

  explicit Ranks(const Tree& tree);

  [[nodiscard]] Count position(Node node) const { return ranks_[node.value].position; }
  [[nodiscard]] Node leaf_before(Node node) const { return ranks_[node.value].leaf_before; }
  [[nodiscard]] Node child(Node parent, std::uint64_t position) const;
  // An ancestor, or the root itself. These are Myers's skew-binary jumps, which reach any ancestor
  // in O(log depth).
  [[nodiscard]] Node jump(Node node) const { return ranks_[node.value].jump; }
  [[nodiscard]] std::size_t bytes() const override { return charge_.bytes(); }

 private:
  struct Rank {
    Node jump;
    Count position;
    Node leaf_before;
    // Where the node's children start in `children_`.
    Count children;
  };

  // One more than there are nodes, to end the last node's children.
  std::vector<Rank> ranks_;
  std::vector<Node> children_;
  memory::Charge charge_;
};

// In a flat tree, the nearest of `node` and its ancestors that is high enough, as the root must be.
template <class HighEnough>
Node climb(const Tree& flat, Node node, HighEnough high_enough) {
  for (Count steps = 0; !high_enough(node); ++steps) {
    const Node farther = steps < 4 * Ranks::kShortWalk ? kNoNode : flat.index<Ranks>().jump(node);
    node = farther != kNoNode && !high_enough(farther) ? farther : flat.parent(node);
  }
  return node;
}

}  // namespace tp
