#include "query/matcher.hpp"

#include <algorithm>

#include "query/range_index.hpp"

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

// The first node that is not before `node`, in time logarithmic in its distance from `first`.
const Node* gallop(const Node* first, const Node* last, Node node) {
  std::ptrdiff_t stride = 1;
  for (; stride <= last - first && first[stride - 1] < node; stride *= 2) first += stride;
  return std::lower_bound(first, first + std::min(stride - 1, last - first), node);
}

}  // namespace

bool Matcher::pay(std::size_t nodes) {
  if (!tree_.is_flat() || !uses_index_of(tree_)) return paid_for_ = true;
  const auto& index = tree_.index<DatumIndex>();
  const bool listed = index.is_listed(pattern_);
  if (listed && lookups_.empty()) return paid_for_ = true;
  const bool paid = index.pay(nodes);
  lookups_wait_ = listed && !paid;
  return paid_for_ = listed || paid;
}

Matcher::Candidates& Matcher::look_up(const Tree& flat) {
  if (const auto known = known_.find(&flat); known != known_.end()) return known->second;
  const auto& index = flat.index<DatumIndex>();
  const DatumIndex::Found group = index.find(pattern_);
  Candidates all{&flat, group, nullptr, {}};
  for (const std::unique_ptr<Lookup>& lookup : lookups_) {
    if (group.tests_passed < pattern_.size() || lookups_wait_) break;
    const NodeSpan some = flat.index<ValueIndex>().find(group.nodes, *lookup);
    if (some.size() < all.found.nodes.size()) all.found.nodes = some;
  }
  if (const std::vector<Node>& open = index.open_nodes(); !open.empty()) {
    const NodeSpan ground = all.found.nodes;
    all.merged.resize(ground.size() + open.size());
    std::merge(ground.begin(), ground.end(), open.begin(), open.end(), all.merged.begin());
    all.found = {{all.merged.data(), all.merged.data() + all.merged.size()}, 0};
  }
  all.hint = all.found.nodes.first;
  return known_.emplace(&flat, std::move(all)).first->second;
}

DatumIndex::Found Matcher::candidates(const Stretch& stretch) {
  if (latest_ == nullptr || latest_->flat != &stretch.flat) latest_ = &look_up(stretch.flat);
  const NodeSpan all = latest_->found.nodes;
  const Node*& from = latest_->hint;
  from = from != all.first && from[-1] >= stretch.first
             ? std::lower_bound(all.first, from, stretch.first)
             : gallop(from, all.last, stretch.first);
  // A step from a set is about to ask for the parents of the candidates further on.
  constexpr std::ptrdiff_t kAhead = 8;
  if (all.last - from > kAhead + 1) {
    __builtin_prefetch(&stretch.flat.links(from[kAhead]));
    __builtin_prefetch(&stretch.flat.links(from[kAhead + 1]));
  }
  const DatumIndex::Found found{{from, gallop(from, all.last, stretch.last)},
                                latest_->found.tests_passed};
  if (lookups_wait_ && stretch.flat.index<DatumIndex>().pay(found.nodes.size())) {
    lookups_wait_ = false;
    latest_ = nullptr;
    known_.clear();
  }
  return found;
}

// The index is compact and the data are not, so a large set is merged with the candidates.
void Matcher::keep_matches(std::vector<Node>& nodes) {
  if (pattern_.empty()) return;
  std::size_t kept = 0;
  const auto keep_if = [&](auto passes) {
    for (const Node node : nodes) {
      pacer_.step();
      nodes[kept] = node;
      kept += passes(node) ? 1U : 0U;
    }
  };
  if (tree_.is_flat() && nodes.size() > kShortScan && may_index(nodes.size())) {
    DatumIndex::Found found = candidates({tree_, nodes.front(), nodes.back() + 1, 0});
    NodeSpan& rest = found.nodes;
    keep_if([&](Node node) {
      rest.first = gallop(rest.first, rest.last, node);
      return rest.first != rest.last && *rest.first == node &&
             (found.tests_passed == pattern_.size() || matches(node));
    });
  } else {
    keep_if([&](Node node) { return matches(node); });
  }
  nodes.resize(kept);
}

bool Matcher::find_ranges(std::size_t most) {
  if (most <= too_few_ranges_) return false;
  const bool first_try = std::exchange(too_few_ranges_, most) == 0;
  // One query is answered sooner by a scan than by making the index.
  constexpr std::uint64_t kScansBeforeIndex = 4;
  std::atomic<std::uint64_t>& scans = tree_.edited().debt()->long_scans;
  if (scans.load(std::memory_order_relaxed) < kScansBeforeIndex) {
    if (first_try) scans.fetch_add(1, std::memory_order_relaxed);
    return false;
  }
  if (latest_ != nullptr && latest_->found.nodes.size() > most) return false;
  const RangeQuery::InFlat in_flat = [this](const Tree& flat) { return look_up(flat).found.nodes; };
  if (lookups_.empty()) ranges_ = ranges_with(tree_, {pattern_, nullptr, in_flat, most});
  for (auto lookup = lookups_.begin(); lookup != lookups_.end() && !ranges_; ++lookup) {
    ranges_ = ranges_with(tree_, {pattern_, lookup->get(), in_flat, most});
  }
  return ranges_.has_value();
}

// Either the stretches or the candidates in the whole tree may be far fewer. So it asks for the
// candidates each time that it has passed twice as many stretches.
template <class Visit>
void Matcher::each_stretch(Node first, Node last, Side side, Visit visit) {
  if (tree_.is_flat() || !selective() || !tree_.ground()) {
    for_each_stretch(tree_, first, last, visit, side);
    return;
  }
  bool more = true;
  std::size_t passed = 0;
  std::size_t turn = 8;
  const auto visit_and_count = [&](const Stretch& stretch) {
    more = visit(stretch);
    if (side == Side::kRight) first = stretch.in_tree(stretch.last);
    if (side == Side::kLeft) last = stretch.in_tree(stretch.first);
    if (!more || ++passed < turn || first == last) return more;
    turn *= 2;
    return !find_ranges(passed / 2);
  };
  if (!ranges_) for_each_stretch(tree_, first, last, visit_and_count, side);
  if (!ranges_ || first >= last) return;
  auto from = std::partition_point(ranges_->begin(), ranges_->end(), [&](const RangeAt& at) {
    return at.first + at.range->nodes <= first;
  });
  auto to = std::partition_point(from, ranges_->end(),
                                 [&](const RangeAt& at) { return at.first < last; });
  while (more && from != to) {
    const RangeAt& at = side == Side::kRight ? *from++ : *--to;
    more = visit(stretch_of(*at.range, at.first, first, last));
  }
}

template <class Visit>
void Matcher::scan(Node first, Node last, Side side, Visit visit) {
  const auto scan_stretch = [&](const Stretch& stretch) {
    const bool indexed = uses_index_of(stretch.flat);
    const DatumIndex::Found found = indexed ? candidates(stretch) : DatumIndex::Found{};
    const auto count = indexed ? static_cast<Count>(found.nodes.size()) : stretch.size();
    for (Count done = 0; done < count; ++done) {
      pacer_.step();
      const Count i = side == Side::kRight ? done : count - 1 - done;
      const Node node = indexed ? found.nodes.first[i] : stretch.first + i;
      const bool match = found.tests_passed == pattern_.size() ||
                         may_match(pattern_, found.tests_passed, stretch.flat.flat_datum(node));
      if (!visit(stretch.in_tree(node), match)) return false;
    }
    return true;
  };
  each_stretch(first, last, side, scan_stretch);
}

// A node that is open at the end of a stretch may have another subtree than in the flat tree.
void Matcher::add_cut_matches(const Stretch& stretch, std::vector<Node>& matches) {
  for (Node node = stretch.last - 1; node != kNoNode && node >= stretch.first;
       node = stretch.flat.parent(node)) {
    pacer_.step();
    if (may_match(pattern_, 0, stretch.flat.flat_datum(node))) {
      matches.push_back(stretch.in_tree(node));
    }
  }
}

void Matcher::add_matches(Node first, Node last, std::vector<Node>& matches) {
  const bool long_range = wants_index(last - first) && may_index(last - first);
  const bool cut = !tree_.is_flat() && !lookups_.empty() && lookups_.front()->reads_subtree;
  const auto known = static_cast<std::ptrdiff_t>(matches.size());
  each_stretch(first, last, Side::kRight, [&](const Stretch& stretch) {
    const auto add = [&](Node node, std::size_t tests_passed) {
      pacer_.step();
      if (may_match(pattern_, tests_passed, stretch.flat.flat_datum(node))) {
        matches.push_back(stretch.in_tree(node));
      }
    };
    if (!long_range || !uses_index_of(stretch.flat)) {
      for (Node node = stretch.first; node < stretch.last; ++node) add(node, 0);
      return true;
    }
    if (cut) add_cut_matches(stretch, matches);
    const auto [nodes, tests_passed] = candidates(stretch);
    if (tests_passed < pattern_.size()) {
      for (const Node node : nodes) add(node, tests_passed);
      return true;
    }
    auto added = matches.insert(matches.end(), nodes.begin(), nodes.end());
    for (; stretch.shift != 0 && added != matches.end(); ++added) *added = stretch.in_tree(*added);
    return true;
  });
  if (!cut) return;
  std::sort(matches.begin() + known, matches.end());
  matches.erase(std::unique(matches.begin() + known, matches.end()), matches.end());
}

std::size_t Matcher::count_candidates(Node first, Node last, std::size_t most) {
  std::size_t count = 0;
  std::size_t stretches = 0;
  each_stretch(first, last, Side::kRight, [&](const Stretch& stretch) {
    count += uses_index_of(stretch.flat) ? candidates(stretch).nodes.size() : stretch.size();
    if (++stretches > most) count = std::max(count, stretches);
    return count <= most;
  });
  return count;
}

// Either the nodes on the axis or the index's candidates, which need not be on it, may be far
// fewer. So it takes turns with them, twice as many each time.
Matcher::Next Matcher::next_match(Axis axis, Node from, Node start, bool briefly) {
  Node node = start;
  for (std::size_t turn = kShortScan;; turn *= 2) {
    Node passed = node;
    for (std::size_t left = !has_index() || turn > kShortScan ? turn : 1; left > 0; --left) {
      if (node == kNoNode || matches(node)) return {node, true};
      pacer_.step();
      passed = node;
      node = next_on(axis, tree_, from, node);
    }
    if (node == kNoNode) return {node, true};
    if (!briefly && !may_index(turn)) continue;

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
