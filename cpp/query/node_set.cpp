#include "query/node_set.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

namespace tp {
namespace {

void radix_sort(NodeSet& nodes) {
  constexpr unsigned kBits = 10;
  constexpr Count kMask = (Count{1} << kBits) - 1;
  const Count largest = std::max_element(nodes.begin(), nodes.end())->value;
  NodeSet sorted(nodes.size());
  for (unsigned shift = 0; (largest >> shift) != 0; shift += kBits) {
    std::array<std::size_t, kMask + 1> starts{};
    for (const Node node : nodes) ++starts[node.value >> shift & kMask];
    std::size_t total = 0;
    for (std::size_t& start : starts) total += std::exchange(start, total);
    for (const Node node : nodes) sorted[starts[node.value >> shift & kMask]++] = node;
    nodes.swap(sorted);
    host::poll();
  }
}

class Stepper {
 public:
  Stepper(const NodeSet& context, Matcher& matcher)
      : tree_(matcher.tree()), context_(context), matcher_(matcher) {}

  NodeSet along(Axis axis) && {
    switch (axis) {
      case Axis::kChild:
        for (const Node node : context_) add_siblings(node + 1, tree_.end(node));
        break;
      case Axis::kParent:
        parents();
        break;
      case Axis::kDescendant:
      case Axis::kDescendantOrSelf:
        descendants(axis == Axis::kDescendantOrSelf);
        break;
      case Axis::kAncestor:
      case Axis::kAncestorOrSelf:
        ancestors(axis == Axis::kAncestorOrSelf);
        break;
      case Axis::kFollowingSibling:
      case Axis::kPrecedingSibling:
        siblings(axis == Axis::kFollowingSibling ? Side::kRight : Side::kLeft);
        break;
      case Axis::kFollowing:
        following();
        break;
      case Axis::kPreceding:
        preceding();
        break;
      default:
        for (const Node node : context_) add(node);
    }
    normalise(result_);
    return std::move(result_);
  }

 private:
  void add(Node node) {
    pacer_.step();
    if (matcher_.matches(node)) result_.push_back(node);
  }

  void add_range(Node first, Node last) { matcher_.add_matches(first, last, result_); }

  // Takes up to `most` siblings from `node` on, and returns where it stopped.
  Node walk_siblings(Node node, Node last, std::size_t most) {
    for (; node < last && most > 0; node = tree_.end(node), --most) add(node);
    return node;
  }

  // Either the siblings or the index's candidates, which lie at any depth, may be far fewer.
  // Walking as many siblings as there are candidates costs at most twice the better choice.
  void add_siblings(Node first, Node last) {
    Node node = walk_siblings(first, last, Matcher::kShortScan);
    if (!matcher_.wants_index(last - node)) {
      walk_siblings(node, last, last - node);
      return;
    }
    node = walk_siblings(node, last, matcher_.count_candidates(node, last));
    if (node == last) return;
    const Node parent = tree_.parent(first);
    const auto known = static_cast<std::ptrdiff_t>(result_.size());
    add_range(node, last);
    const auto is_deeper = [&](Node match) { return tree_.parent(match) != parent; };
    result_.erase(std::remove_if(result_.begin() + known, result_.end(), is_deeper), result_.end());
  }

  void parents() {
    Node previous = kNoNode;
    for (const Node node : context_) {
      const Node parent = tree_.parent(node);
      if (parent != previous) add(parent);
      previous = parent;
    }
  }

  void descendants(bool with_self) {
    Node covered = kRoot;
    for (const Node node : context_) {
      if (node < covered) continue;
      covered = tree_.end(node);
      add_range(with_self ? node : node + 1, covered);
    }
  }

  // An ancestor that comes before the previous context node is an ancestor of that one too.
  void ancestors(bool with_self) {
    Node unseen = kRoot;
    for (const Node node : context_) {
      const auto before = static_cast<std::ptrdiff_t>(result_.size());
      for (Node above = with_self ? node : tree_.parent(node); above != kNoNode && above >= unseen;
           above = tree_.parent(above)) {
        add(above);
      }
      std::reverse(result_.begin() + before, result_.end());
      unseen = with_self ? node + 1 : node;
    }
  }

  void siblings(Side side) {
    // For each parent that is still open, its latest child in the context.
    NodeSet latest;
    for (const Node node : context_) {
      if (node == kRoot) continue;
      while (!latest.empty() && !tree_.contains(tree_.parent(latest.back()), node))
        latest.pop_back();
      const Node parent = tree_.parent(node);
      if (!latest.empty() && tree_.parent(latest.back()) == parent) {
        if (side == Side::kLeft) add_siblings(latest.back(), node);
        latest.back() = node;
        continue;
      }
      latest.push_back(node);
      if (side == Side::kLeft) {
        add_siblings(parent + 1, node);
      } else {
        add_siblings(tree_.end(node), tree_.end(parent));
      }
    }
  }

  void following() {
    Node first = tree_.end(kRoot);
    for (const Node node : context_) first = std::min(first, tree_.end(node));
    add_range(first, tree_.end(kRoot));
  }

  void preceding() {
    const Node last = context_.back();
    add_range(kRoot, last);
    const auto is_ancestor = [&](Node node) { return tree_.contains(node, last); };
    result_.erase(std::remove_if(result_.begin(), result_.end(), is_ancestor), result_.end());
  }

  const Tree& tree_;
  const NodeSet& context_;
  Matcher& matcher_;
  NodeSet result_;
  host::Pacer pacer_;
};

}  // namespace

void normalise(NodeSet& nodes) {
  constexpr std::size_t kWorthRadixSort = 256;
  if (std::adjacent_find(nodes.begin(), nodes.end(), std::greater_equal<>()) == nodes.end()) return;
  if (nodes.size() < kWorthRadixSort) {
    std::sort(nodes.begin(), nodes.end());
  } else {
    radix_sort(nodes);
  }
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

NodeSet step(Axis axis, const NodeSet& context, Matcher& matcher) {
  return Stepper(context, matcher).along(axis);
}

}  // namespace tp
