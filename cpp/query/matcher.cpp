#include "query/matcher.hpp"

#include <algorithm>

namespace tp {
namespace {

// The numbers that an axis has left after one of its nodes, and the way that it goes through them.
struct Remainder {
  Node first;
  Node last;
  Side side;
};

Remainder remainder_after(Axis axis, const Tree& tree, Node from, Node node) {
  switch (axis) {
    case Axis::kChild:
    case Axis::kFollowingSibling:
      return {tree.end(node), tree.end(tree.parent(node)), Side::kRight};
    case Axis::kDescendant:
    case Axis::kDescendantOrSelf:
      return {node + 1, tree.end(from), Side::kRight};
    case Axis::kFollowing:
      return {node + 1, tree.end(kRoot), Side::kRight};
    case Axis::kPrecedingSibling:
      return {tree.parent(node) + 1, node, Side::kLeft};
    default:
      return {kRoot, node, Side::kLeft};
  }
}

}  // namespace

DatumIndex::Found Matcher::candidates(const Stretch& stretch) {
  auto known = known_.find(&stretch.flat);
  if (known == known_.end()) {
    const auto& index = stretch.flat.index<DatumIndex>();
    const DatumIndex::Found group = index.find(pattern_);
    Candidates all{group, {}};
    for (const std::unique_ptr<Lookup>& lookup : lookups_) {
      if (group.tests_passed < pattern_.size()) break;
      const NodeSpan some = stretch.flat.index<ValueIndex>().find(group.nodes, *lookup);
      if (some.size() < all.found.nodes.size()) all.found.nodes = some;
    }
    if (const std::vector<Node>& open = index.open_nodes(); !open.empty()) {
      const NodeSpan ground = all.found.nodes;
      all.merged.resize(ground.size() + open.size());
      std::merge(ground.begin(), ground.end(), open.begin(), open.end(), all.merged.begin());
      all.found = {{all.merged.data(), all.merged.data() + all.merged.size()}, 0};
    }
    known = known_.emplace(&stretch.flat, std::move(all)).first;
  }
  const auto& [all, tests_passed] = known->second.found;
  const Node* from = std::lower_bound(all.first, all.last, stretch.first);
  return {{from, std::lower_bound(from, all.last, stretch.last)}, tests_passed};
}

template <class Visit>
void Matcher::scan(Node first, Node last, Side side, Visit visit) {
  const auto scan_stretch = [&](const Stretch& stretch) {
    const bool indexed = wants_index(stretch.flat.size());
    const DatumIndex::Found found = indexed ? candidates(stretch) : DatumIndex::Found{};
    const auto count = indexed ? static_cast<Count>(found.nodes.size()) : stretch.size();
    for (Count done = 0; done < count; ++done) {
      pacer_.step();
      const Count i = side == Side::kRight ? done : count - 1 - done;
      const Node node = indexed ? found.nodes.first[i] : stretch.first + i;
      const bool match = may_match(pattern_, found.tests_passed, stretch.flat.flat_datum(node));
      if (!visit(stretch.in_tree(node), match)) return false;
    }
    return true;
  };
  for_each_stretch(tree_, first, last, scan_stretch, side);
}

void Matcher::add_matches(Node first, Node last, std::vector<Node>& matches) {
  const bool long_range = wants_index(last - first);
  for_each_stretch(tree_, first, last, [&](const Stretch& stretch) {
    const auto add = [&](Node node, std::size_t tests_passed) {
      pacer_.step();
      if (may_match(pattern_, tests_passed, stretch.flat.flat_datum(node))) {
        matches.push_back(stretch.in_tree(node));
      }
    };
    if (!long_range || !wants_index(stretch.flat.size())) {
      for (Node node = stretch.first; node < stretch.last; ++node) add(node, 0);
      return true;
    }
    const auto [nodes, tests_passed] = candidates(stretch);
    if (tests_passed < pattern_.size()) {
      for (const Node node : nodes) add(node, tests_passed);
      return true;
    }
    auto added = matches.insert(matches.end(), nodes.begin(), nodes.end());
    for (; stretch.shift != 0 && added != matches.end(); ++added) *added = stretch.in_tree(*added);
    return true;
  });
}

std::size_t Matcher::count_candidates(Node first, Node last) {
  std::size_t count = 0;
  for_each_stretch(tree_, first, last, [&](const Stretch& stretch) {
    count += wants_index(stretch.flat.size()) ? candidates(stretch).nodes.size() : stretch.size();
    return true;
  });
  return count;
}

// Either the nodes on the axis or the index's candidates, which need not be on it, may be far
// fewer. So it takes turns with them, twice as many each time.
Matcher::Next Matcher::next_match(Axis axis, Node from, Node start, bool briefly) {
  Node node = start;
  for (std::size_t turn = kShortScan;; turn *= 2) {
    Node passed = node;
    for (std::size_t left = known_.empty() || turn > kShortScan ? turn : 1; left > 0; --left) {
      if (node == kNoNode || matches(node)) return {node, true};
      pacer_.step();
      passed = node;
      node = next_on(axis, tree_, from, node);
    }
    if (node == kNoNode) return {node, true};

    const Remainder rest = remainder_after(axis, tree_, from, passed);
    Next next{kNoNode, true};
    std::size_t left = turn;
    scan(rest.first, rest.last, rest.side, [&](Node candidate, bool match) {
      const bool on_axis = is_on(axis, tree_, from, candidate);
      if (on_axis) node = candidate;
      const bool found = on_axis && match;
      if (found || --left == 0) next = {node, found};
      return next.node == kNoNode;
    });
    if (next.matches || briefly) return next;
  }
}

}  // namespace tp
