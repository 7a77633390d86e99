#include "diff/relabelled.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace tp {
namespace {

constexpr Count kWindows = 8;
constexpr Count kWindow = 16;
constexpr Count kLeastNodes = 4096;

bool differs(const Tree& x, const Tree& y, Node node) {
  return !same_datum(x.datum(node), y.datum(node));
}

bool has_many_changes(const Tree& x, const Tree& y) {
  Count changes = 0;
  for (Count window = 0; window < kWindows; ++window) {
    const Node first{x.size() / kWindows * window};
    for (Node node = first; node < first + kWindow; ++node)
      changes += differs(x, y, node) ? 1U : 0U;
  }
  return changes >= kWindows;
}

}  // namespace

// If no datum that went is one that came, then no reading takes fewer edits, and nothing has moved.
Lineage relabelled(Row before, Row after, const Kinship& kinship) {
  const Tree& x = *before.tree;
  const Tree& y = *after.tree;
  if (kinship.holds_comments() || x.size() < kLeastNodes || x.size() != y.size() ||
      after.nodes() != before.nodes() || !has_many_changes(x, y)) {
    return {};
  }
  BySide<std::vector<std::uint64_t>> changed;
  host::Pacer pacer;
  for (Node node = before.first; node < before.last; ++node, pacer.step()) {
    if (x.size(node) != y.size(node)) return {};
    if (!differs(x, y, node)) continue;
    const Row old_node = Row::of(x, node);
    const Row new_node = Row::of(y, node);
    if (!kinship.same_kind(old_node, new_node) || !kinship.are_alike(old_node, new_node)) return {};
    changed.left.push_back(datum_digest(x, node).a);
    changed.right.push_back(datum_digest(y, node).a);
  }
  std::sort(changed.left.begin(), changed.left.end());
  for (const std::uint64_t came : changed.right) {
    pacer.step();
    if (std::binary_search(changed.left.begin(), changed.left.end(), came)) return {};
  }
  return Lineage({{kRoot, after.last, kRoot, kNoNode, false}});
}

}  // namespace tp
