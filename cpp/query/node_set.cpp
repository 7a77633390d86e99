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
    const bool tested = axis != Axis::kSelf && axis != Axis::kParent && axis != Axis::kAncestor &&
                        axis != Axis::kAncestorOrSelf;
    if (context_.size() > Matcher::kShortScan) matcher_.expect_many();
    switch (axis) {
      case Axis::kChild:
        for_each_context(false, [&](Node node) { add_siblings(node + 1, tree_.end(node)); });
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
        result_ = context_;
    }
    if (axis != Axis::kDescendant && axis != Axis::kDescendantOrSelf) normalise(result_);
    if (!tested) matcher_.keep_matches(result_);
    return std::move(result_);
  }

 private:
  // The nodes of a set are scattered, and reading each in its turn would wait for memory.
  template <class Visit>
  void for_each_context(bool upwards, Visit visit) {
    constexpr std::size_t kAhead = 8;
    for (std::size_t i = 0; i < context_.size(); ++i) {
      pacer_.step();
      if (tree_.is_flat() && i + 2 * kAhead < context_.size()) {
        __builtin_prefetch(&tree_.links(context_[i + 2 * kAhead]));
        // It is not the first of the set, and so not the root.
        if (upwards) __builtin_prefetch(&tree_.links(tree_.links(context_[i + kAhead]).parent));
      }
      visit(context_[i]);
    }
  }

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
  // Walking siblings for as long as the candidates would take costs at most twice the better
  // choice.
  void add_siblings(Node first, Node last) {
    constexpr std::size_t kCandidatesPerSibling = 4;
    constexpr Count kLeastNodes = 8;
    const bool eager = last - first > kLeastNodes &&
                       (matcher_.has_index() ||
                        (tree_.is_flat() && tree_.existing_index<DatumIndex>() != nullptr));
    Node node = eager ? first : walk_siblings(first, last, Matcher::kShortScan);
    if (!matcher_.wants_index(last - node)) {
      walk_siblings(node, last, last - node);
      return;
    }
    while (!matcher_.may_index(Matcher::kShortScan)) {
      node = walk_siblings(node, last, Matcher::kShortScan);
      if (node == last) return;
    }
    for (std::size_t most = kCandidatesPerSibling * Matcher::kShortScan;; most *= 2) {
      const std::size_t candidates = matcher_.count_candidates(node, last, most);
      node = walk_siblings(node, last, candidates / kCandidatesPerSibling);
      if (candidates == 0 || node == last) return;
      if (candidates <= most || tree_.is_flat()) break;
    }
    const Node parent = tree_.parent(first);
    const auto known = static_cast<std::ptrdiff_t>(result_.size());
    add_range(node, last);
    const auto is_deeper = [&](Node match) { return tree_.parent(match) != parent; };
    result_.erase(std::remove_if(result_.begin() + known, result_.end(), is_deeper), result_.end());
  }

  void parents() {
    Node previous = kNoNode;
    for_each_context(false, [&](Node node) {
      const Node parent = tree_.parent(node);
      if (parent != previous) result_.push_back(parent);
      previous = parent;
    });
  }

  void descendants(bool with_self) {
    Node covered = kRoot;
    for_each_context(false, [&](Node node) {
      if (node < covered) return;
      covered = tree_.end(node);
      add_range(with_self ? node : node + 1, covered);
    });
  }

  // An ancestor that comes before the previous context node is an ancestor of that one too.
  void ancestors(bool with_self) {
    if (context_.size() == 1 && matcher_.wants_index(depth(tree_, context_.front()))) {
      return matching_ancestors(with_self ? Axis::kAncestorOrSelf : Axis::kAncestor);
    }
    Node unseen = kRoot;
    for_each_context(true, [&](Node node) {
      const auto before = static_cast<std::ptrdiff_t>(result_.size());
      for (Node above = with_self ? node : tree_.parent(node); above != kNoNode && above >= unseen;
           above = tree_.parent(above)) {
        pacer_.step();
        result_.push_back(above);
      }
      std::reverse(result_.begin() + before, result_.end());
      unseen = with_self ? node + 1 : node;
    });
  }

  // Of one deep node. The matches may be far fewer than its ancestors.
  void matching_ancestors(Axis axis) {
    const Node from = context_.front();
    for (Node node = first_on(axis, tree_, from);
         (node = matcher_.first_match(axis, from, node)) != kNoNode; node = tree_.parent(node)) {
      pacer_.step();
      result_.push_back(node);
    }
    std::reverse(result_.begin(), result_.end());
  }

  void siblings(Side side) {
    // For each parent that is still open, its latest child in the context.
    NodeSet latest;
    for_each_context(true, [&](Node node) {
      if (node == kRoot) return;
      while (!latest.empty() && !tree_.contains(tree_.parent(latest.back()), node))
        latest.pop_back();
      const Node parent = tree_.parent(node);
      if (!latest.empty() && tree_.parent(latest.back()) == parent) {
        if (side == Side::kLeft) add_siblings(latest.back(), node);
        latest.back() = node;
        return;
      }
      latest.push_back(node);
      if (side == Side::kLeft) {
        add_siblings(parent + 1, node);
      } else {
        add_siblings(tree_.end(node), tree_.end(parent));
      }
    });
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
