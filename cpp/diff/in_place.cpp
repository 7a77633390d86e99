#include "diff/in_place.hpp"

#include <algorithm>
#include <optional>

#include "document/nodes.hpp"
#include "tree/datum_hashes.hpp"
#include "tree/rope.hpp"

namespace tp::text {
namespace {

constexpr Count kShortStreak = 3;

// How many nodes from the start of the rows on are the very same tokens of the flat old tree.
Count shared_nodes(Row before, Row after) {
  if (after.tree->is_flat()) return 0;
  const RangeAt at = range_at(after.tree->edited().rope(), after.first);
  const Count passed = after.first - at.first;
  if (at.range->tree.get() != before.tree || at.range->first + passed != before.first) return 0;
  return at.range->nodes - passed;
}

// The nodes of the siblings that end before the last of the first `nodes` does.
Count whole_siblings(Row row, Count nodes) {
  if (nodes > row.nodes()) return row.nodes();
  return nodes == 0 ? 0 : sibling_over(row, row.first + (nodes - 1)) - row.first;
}

// The nodes of the first `count` siblings, or 0 if those are not all equal.
Count equal_nodes(Row before, Row after, Count count) {
  Node end = before.first;
  for (; count > 0 && end < before.last; --count) end = before.tree->end(end);
  const Count nodes = end - before.first;
  const Gap from = after.tree->gap_before(after.first);
  const bool equal = nodes <= after.nodes() && Row{before.tree, before.first, end}.digest() ==
                                                   after.tree->digest(from, from + 2 * nodes);
  return equal ? nodes : 0;
}

// Where two subtrees stop sharing their nodes, they most often differ.
bool same_subtree(Row x, Row y, Count shared) {
  if (x.nodes() != y.nodes()) return false;
  if (shared < x.nodes() &&
      !same_datum(x.tree->datum(x.first + shared), y.tree->datum(y.first + shared))) {
    return false;
  }
  return x.nodes() == 1 || x.digest() == y.digest();
}

bool same_kind_and_name(DatumView x, DatumView y) {
  const NodeKind kind = kind_of(x);
  return kind == kind_of(y) && (kind != NodeKind::kElement || same_datum(name_of(x), name_of(y)));
}

bool align_in_place(Row before, Row after, std::vector<Match>& matches) {
  const auto take = [&](Match::Kind kind, Count old_nodes, Count new_nodes) {
    if (kind != Match::Kind::kEqual || matches.empty() || matches.back().kind != kind) {
      matches.push_back({kind, before, after});
    }
    matches.back().before.last = before.first = before.first + old_nodes;
    matches.back().after.last = after.first = after.first + new_nodes;
  };
  // Most levels have one changed node, which needs none.
  std::optional<TwinDetector> twins;
  std::optional<BySide<Row>> first_changed;
  host::Pacer pacer;
  // Trees that share no tokens are compared in ever longer strides, while they are equal.
  for (Count streak = 0; !before.empty() && !after.empty(); pacer.step()) {
    const Count shared = shared_nodes(before, after);
    Count equal = whole_siblings(before, shared);
    if (shared > 0) {
      streak = 0;
    } else if (streak >= kShortStreak) {
      equal = equal_nodes(before, after, streak);
      streak = equal > 0 ? std::min(2 * streak, kMostNodes) : 0;
    }
    if (equal > 0) {
      take(Match::Kind::kEqual, equal, equal);
      continue;
    }
    const Row x = before.head();
    const Row y = after.head();
    if (same_subtree(x, y, shared)) {
      ++streak;
      take(Match::Kind::kEqual, x.nodes(), y.nodes());
      continue;
    }
    streak = 0;
    if (!same_kind_and_name(x.tree->datum(x.first), y.tree->datum(y.first))) return false;
    if (first_changed && !twins) twins.emplace().add(first_changed->left, first_changed->right);
    if (twins && twins->add(x, y)) return false;
    first_changed = {x, y};
    take(Match::Kind::kChanged, x.nodes(), y.nodes());
  }
  return before.empty() && after.empty();
}

// Notes that each side has its word. Returns whether the other side had it before.
bool meet(WordMap<BySide<bool>>& seen, BySide<std::uint64_t> words) {
  const bool met = seen[words.left].right || seen[words.right].left;
  seen[words.left].left = true;
  seen[words.right].right = true;
  return met;
}

}  // namespace

bool same_datum(DatumView x, DatumView y) {
  return (x.cell == y.cell && (x.store == y.store || !x.is_record())) ||
         datum_hash(x) == datum_hash(y);
}

std::uint64_t outline(const Tree& tree, Node node) {
  return datum_hash(tree.datum(node)).a + tree.size(node);
}

bool TwinDetector::add(Row before, Row after) {
  undigested_.push_back({before, after});
  if (!meet(outlines_, {outline(*before.tree, before.first), outline(*after.tree, after.first)}))
    return false;
  bool found = false;
  for (host::Pacer pacer; !undigested_.empty(); undigested_.pop_back()) {
    pacer.step();
    const auto [x, y] = undigested_.back();
    found = meet(digests_, {x.digest().hash.a, y.digest().hash.a}) || found;
  }
  return found;
}

void align_siblings(Row before, Row after, std::vector<Match>& matches) {
  matches.clear();
  if (!align_in_place(before, after, matches)) matches = align(before, after);
}

}  // namespace tp::text
