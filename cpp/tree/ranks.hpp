// What takes a walk to find from the links alone: depths, child positions, and the last leaf
// before a node. The index takes 20 bytes for a node, so short walks do without it.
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

class Ranks : public Counted {
 public:
  explicit Ranks(const Tree& tree);

  [[nodiscard]] Count depth(Node node) const { return ranks_[node.value].depth; }
  [[nodiscard]] Count position(Node node) const { return ranks_[node.value].position; }
  [[nodiscard]] Node leaf_before(Node node) const { return ranks_[node.value].leaf_before; }
  [[nodiscard]] Node child(Node parent, std::uint64_t position) const;
  [[nodiscard]] std::size_t bytes() const { return charge_.bytes(); }

 private:
  struct Rank {
    Count depth;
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

}  // namespace tp
