#include "tree/ranks.hpp"

#include "tree/sifted.hpp"

namespace tp {

Count depth(const Tree& tree, Node node) {
  Count steps = 0;
  for (Node above = node; tree.is_flat() && steps < Ranks::kShortWalk; ++steps) {
    above = tree.parent(above);
    if (above == kNoNode) return steps;
  }
  return 2 * node.value - tree.gap_before(node).value;
}

Count child_position(const Tree& tree, Node node) {
  Count passed = 0;
  for (Node sibling = node; sibling != kNoNode; sibling = tree.previous_sibling(sibling)) {
    if (passed++ < Ranks::kShortWalk) continue;
    if (tree.is_flat()) return tree.index<Ranks>().position(node);
    return Sifted::siblings(tree, node, Side::kLeft, Sieve()).size() + 1;
  }
  return passed;
}

Node nth_child(const Tree& tree, Node parent, std::uint64_t position) {
  if (position == 0 || position >= tree.size(parent)) return kNoNode;
  if (position > Ranks::kShortWalk) {
    if (tree.is_flat()) return tree.index<Ranks>().child(parent, position);
    return Sifted::children(tree, parent, Sieve()).nth(static_cast<Count>(position));
  }
  Node child = parent + 1;
  for (; position > 1 && child != kNoNode; --position) child = tree.next_sibling(child);
  return child;
}

// An edited tree walks until it has paid for a flat copy.
Node leaf_before(const Tree& tree, Node node) {
  const Tree* read = &tree;
  for (Count steps = 0; node != kRoot; ++steps) {
    if (steps >= Ranks::kShortWalk) {
      read = &read->best();
      if (read->is_flat()) return read->index<Ranks>().leaf_before(node);
    }
    node = node - 1;
    if (read->is_leaf(node)) return node;
  }
  return kNoNode;
}

Ranks::Ranks(const Tree& tree) : ranks_(tree.size() + 1, Rank{kRoot, 1, kNoNode, 0}) {
  children_.reserve(tree.size() - 1);
  std::vector<Count> depths(tree.size());
  host::Pacer pacer;
  Node leaf = kNoNode;
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    pacer.step();
    Rank& rank = ranks_[node.value];
    rank.leaf_before = leaf;
    rank.children = static_cast<Count>(children_.size());
    if (tree.is_leaf(node)) {
      leaf = node;
      continue;
    }
    // Two jumps of the same length make one, with the step to this node.
    const Count own = depths[node.value];
    const Count middle = depths[rank.jump.value];
    const Node farther = jump(rank.jump);
    const Node target = own - middle == middle - depths[farther.value] ? farther : node;
    Count position = 0;
    for (Node child = node + 1; child < tree.end(node); child = tree.end(child)) {
      depths[child.value] = own + 1;
      ranks_[child.value].jump = target;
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
