#include "tree/sifted.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>
#include <utility>
#include <vector>

#include "tree/ranks.hpp"
#include "tree/stretches.hpp"

namespace tp {
namespace {

// No list is made for so few nodes in all, nor for so few steps.
constexpr Count kFewNodes = 256;
constexpr Count kFewSteps = 32;
// Beyond these nothing more is kept, so ever new sieves cannot fill the memory.
constexpr std::size_t kMostBytesPerNode = 64;
constexpr std::size_t kBytesPerList = 96;
constexpr Count kMostTallies = 8;

bool passes(const Sieve& sieve, DatumView datum) { return !sieve.passes || sieve.passes(datum); }

class Lists : public Index {
 public:
  static constexpr IndexKind kKind = IndexKind::kSifted;

  explicit Lists(const Tree& flat) : flat_(flat) {}

  // The passing children of a node, or with kNoNode all passing nodes.
  [[nodiscard]] std::optional<NodeSpan> below(Node parent, const Sieve& sieve) const {
    return list(parent, sieve, [&](std::vector<Node>& nodes, host::Pacer& pacer) {
      const bool all = parent == kNoNode;
      const Node last = flat_.end(all ? kRoot : parent);
      for (Node node = parent + 1; node < last; node = all ? node + 1 : flat_.end(node)) {
        pacer.step();
        if (passes(sieve, flat_.flat_datum(node))) nodes.push_back(node);
      }
    });
  }

  // For each node, what nearest_passing gives.
  [[nodiscard]] std::optional<NodeSpan> nearest(const Sieve& sieve) const {
    return list(flat_.end(kRoot), sieve, [&](std::vector<Node>& nodes, host::Pacer& pacer) {
      nodes.assign(flat_.size(), kNoNode);
      for (Node node = kRoot; node.value < flat_.size(); ++node) {
        pacer.step();
        if (node != kRoot) nodes[node.value] = nodes[flat_.parent(node).value];
        if (passes(sieve, flat_.flat_datum(node))) nodes[node.value] = node;
      }
    });
  }

  [[nodiscard]] std::size_t bytes() const override {
    const std::lock_guard lock(mutex_);
    return charge_.bytes();
  }

 private:
  template <class Fill>
  std::optional<NodeSpan> list(Node of, const Sieve& sieve, Fill fill) const {
    const std::tuple key{of.value, sieve.kind.a, sieve.kind.b};
    {
      const std::lock_guard lock(mutex_);
      if (const auto known = lists_.find(key); known != lists_.end()) return span_of(known->second);
      if (charge_.bytes() > kMostBytesPerNode * flat_.size()) return std::nullopt;
    }
    std::vector<Node> made;
    host::Pacer pacer;
    fill(made, pacer);
    const std::lock_guard lock(mutex_);
    const auto [entry, added] = lists_.try_emplace(key, std::move(made));
    if (added) charge_.add(kBytesPerList + entry->second.capacity() * sizeof(Node));
    return span_of(entry->second);
  }

  const Tree& flat_;
  mutable std::mutex mutex_;
  mutable std::map<std::tuple<Count, std::uint64_t, std::uint64_t>, std::vector<Node>> lists_;
  mutable memory::Charge charge_;
};

// In a flat tree. It may stop at any ancestor that comes before `limit`.
Node nearest_in_flat(const Tree& flat, Node node, Node limit, const Sieve& sieve) {
  for (Count steps = 0; node != kNoNode && node >= limit; node = flat.parent(node), ++steps) {
    if (passes(sieve, flat.flat_datum(node))) break;
    if (steps != kFewSteps) continue;
    if (const auto nearest = flat.index<Lists>().nearest(sieve)) return nearest->first[node.value];
  }
  return node;
}

}  // namespace

Sifted Sifted::siblings(const Tree& tree, Node node, Side side, const Sieve& sieve) {
  const Node parent = tree.parent(node);
  if (parent == kNoNode) return {tree, parent, node, node, sieve};
  if (side == Side::kLeft) return {tree, parent, parent + 1, node, sieve};
  return {tree, parent, tree.end(node), tree.end(parent), sieve};
}

Sifted::Search Sifted::seek(Count position) const {
  Search search{position};
  if (first_ >= last_ || position == 0) return search;
  if (tree_.is_flat()) {
    seek_in_flat(search);
    return search;
  }
  // A last node's close token does not matter, and those of its ancestors would lead too high.
  const Gap from = tree_.gap_before(first_);
  const BySide<Gap> within{from, tree_.gap_before(last_ - 1) + 1};
  seek_in_part({&tree_.edited().rope(), Gap{0}, kRoot}, within, depth_at(from, first_), search);
  return search;
}

void Sifted::seek_in_flat(Search& search) const {
  const bool all = parent_ == kNoNode;
  host::Pacer pacer;
  Count steps = 0;
  for (Node node = first_; node < last_; node = all ? node + 1 : tree_.end(node), ++steps) {
    pacer.step();
    std::optional<NodeSpan> list;
    if (steps == kFewSteps && last_ - node > kFewNodes) {
      if (all && sieve_.listed) list = sieve_.listed(tree_);
      if (!list) list = tree_.index<Lists>().below(parent_, sieve_);
    }
    if (list) {
      const Node* from = std::lower_bound(list->first, list->last, node);
      const auto count = static_cast<Count>(std::lower_bound(from, list->last, last_) - from);
      search =
          search.left <= count ? Search{0, from[search.left - 1]} : Search{search.left - count};
      return;
    }
    if (passes(sieve_, tree_.flat_datum(node)) && --search.left == 0) {
      search.node = node;
      return;
    }
  }
}

// `within` are gaps of the range's flat tree. The siblings are those at the least depth there.
void Sifted::seek_in_range(const Rope& range, BySide<Gap> within, Search& search) const {
  const Tree& flat = *range.tree;
  Node first = flat.node_after(within.left);
  Node last = flat.node_after(within.right);
  if (first == last) return;
  const Node parent = parent_ == kNoNode ? kNoNode : node_around(flat, within.left, within.right);
  if (parent_ != kNoNode && parent == kNoNode) {
    last = kRoot + 1;
  } else if (parent != kNoNode && flat.parent(first) != parent) {
    first = flat.end(climb(
        flat, first, [&](Node node) { return node <= parent || flat.parent(node) == parent; }));
  }
  Sifted(flat, parent, first, last, sieve_).seek_in_flat(search);
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by kMostHeight.
Count Sifted::tally(const Rope& part) const {
  const bool all = parent_ == kNoNode;
  const Hash kind{sieve_.kind.a, all ? ~sieve_.kind.b : sieve_.kind.b};
  const Slot<Tally>* slot = &part.tallies;
  Count others = 0;
  for (; slot->get() != nullptr; slot = &slot->get()->next, ++others) {
    if (slot->get()->kind == kind) return slot->get()->count;
  }
  Count count = 0;
  if (part.is_range()) {
    Search search{kAll};
    seek_in_range(part, {part.from, part.from + part.digest.tokens}, search);
    count = kAll - search.left;
  } else {
    const auto& [left, right] = part.parts;
    if (all || left->lowest == part.lowest) count += tally(*left);
    if (all || left->rise() + right->lowest == part.lowest) count += tally(*right);
  }
  if (others < kMostTallies) {
    memory::spend(sizeof(Tally));
    slot->fill(make<Tally>(kind, count));
  } else {
    tree_.edited().owe(kFewSteps);
  }
  return count;
}

// No gap of `within` is higher than `depth`.
// NOLINTNEXTLINE(misc-no-recursion): bounded by kMostHeight.
void Sifted::seek_in_part(const RangeAt& part, BySide<Gap> within, Depth depth,
                          Search& search) const {
  const Rope& rope = *part.range;
  const Gap from = std::max(within.left, part.start);
  const Gap to = std::min(within.right, part.start + rope.digest.tokens);
  const bool all = parent_ == kNoNode;
  const Depth start = depth_at(part.start, part.first);
  if (search.left == 0 || from >= to || (!all && start + rope.lowest > depth)) return;
  if (to - from == rope.digest.tokens) {
    if (const Count count = tally(rope); count < search.left) {
      search.left -= count;
      return;
    }
  }
  if (!rope.is_range()) {
    const BySide<RangeAt> both = halves(part);
    seek_in_part(both.left, within, depth, search);
    seek_in_part(both.right, within, depth, search);
    return;
  }
  const Tree& flat = *rope.tree;
  const BySide<Gap> inside{rope.from + (from - part.start), rope.from + (to - part.start)};
  if (const Node around = all ? kNoNode : node_around(flat, inside.left, inside.right);
      around != kNoNode) {
    const Depth lowest = depth_at(flat.gap_before(around), around) + 1;
    if (start + lowest - depth_at(rope.from, rope.first) != depth) return;
  }
  seek_in_range(rope, inside, search);
  if (search.left == 0) search.node = part.first + (search.node - rope.first);
}

Node nearest_passing(const Tree& tree, Node node, const Sieve& sieve) {
  if (tree.is_flat()) return nearest_in_flat(tree, node, kRoot, sieve);
  host::Pacer pacer;
  while (node != kNoNode) {
    pacer.step();
    // The ancestors that open in the node's own range are those that it has in the flat tree.
    const RangeAt at = range_at(tree.edited().rope(), node);
    const Stretch stretch = stretch_of(*at.range, at.first, kRoot, node + 1);
    const Tree& flat = stretch.flat;
    const Node found = nearest_in_flat(flat, stretch.last - 1, stretch.first, sieve);
    if (found - stretch.first < stretch.size()) return stretch.in_tree(found);
    const Node outermost = climb(flat, stretch.last - 1, [&](Node above) {
      return above == kRoot || flat.parent(above) < stretch.first;
    });
    node = tree.parent(stretch.in_tree(outermost));
  }
  return kNoNode;
}

}  // namespace tp
