#include "tree/ranks.hpp"

#include <optional>

namespace tp {
namespace {

constexpr Count kShortWalk = 16;

// How many steps lead from `node` to an edge, if they are few.
template <Node (Tree::*Step)(Node) const>
std::optional<Count> steps_to_edge(const Tree& tree, Node node) {
  for (Count steps = 0; steps < kShortWalk; ++steps) {
    node = (tree.*Step)(node);
    if (node == kNoNode) return steps;
  }
  return std::nullopt;
}

}  // namespace

Count depth(const Tree& tree, Node node) {
  const std::optional<Count> steps = steps_to_edge<&Tree::parent>(tree, node);
  return steps ? *steps : tree.ranks().depth(node);
}

Count child_position(const Tree& tree, Node node) {
  const std::optional<Count> steps = steps_to_edge<&Tree::previous_sibling>(tree, node);
  return steps ? *steps + 1 : tree.ranks().position(node);
}

Node nth_child(const Tree& tree, Node parent, std::uint64_t position) {
  if (position == 0 || position >= tree.size(parent)) return kNoNode;
  if (position > kShortWalk) return tree.ranks().child(parent, position);
  Node child = parent + 1;
  for (; position > 1 && child != kNoNode; --position) child = tree.next_sibling(child);
  return child;
}

Node leaf_before(const Tree& tree, Node node) {
  for (Count steps = 0; steps < kShortWalk; ++steps) {
    if (node == kRoot) return kNoNode;
    node = node - 1;
    if (tree.is_leaf(node)) return node;
  }
  return tree.ranks().leaf_before(node);
}

Ranks::Ranks(const Tree& tree) : ranks_(tree.size() + 1, Rank{0, 1, kNoNode, 0}) {
  children_.reserve(tree.size() - 1);
  host::Pacer pacer;
  Node leaf = kNoNode;
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    pacer.step();
    Rank& rank = ranks_[node.value];
    rank.leaf_before = leaf;
    rank.children = static_cast<Count>(children_.size());
    if (tree.is_leaf(node)) leaf = node;
    Count position = 0;
    for (Node child = node + 1; child < tree.end(node); child = tree.end(child)) {
      ranks_[child.value].depth = rank.depth + 1;
      ranks_[child.value].position = ++position;
      children_.push_back(child);
    }
  }
  ranks_.back().children = static_cast<Count>(children_.size());
  charge_.add_arrays(ranks_, children_);
}

Node Ranks::child(Node parent, std::uint64_t position) const {
  const std::uint64_t index = ranks_[parent.value].children + position - 1;
  return index < ranks_[parent.value + 1].children ? children_[index] : kNoNode;
}

}  // namespace tp
