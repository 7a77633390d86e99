// Notices, among pairs of an old subtree and a different new one, an old one that equals a new one.
#pragma once

#include <cstdint>
#include <vector>

#include "diff/diff.hpp"
#include "tree/word_map.hpp"

namespace tp {

// Stands for the datum and the size of a subtree.
inline std::uint64_t outline(const Tree& tree, Node node) {
  return datum_hash(tree.datum(node)).a + tree.size(node);
}

class TwinDetector {
 public:
  // Returns whether there are such twins so far.
  bool add(Row before, Row after) {
    undigested_.push_back({before, after});
    if (!meet(outlines_, {outline(*before.tree, before.first), outline(*after.tree, after.first)}))
      return false;
    bool found = false;
    for (host::Pacer pacer; !undigested_.empty(); undigested_.pop_back(), pacer.step()) {
      const auto [x, y] = undigested_.back();
      found = meet(digests_, {x.digest().hash.a, y.digest().hash.a}) || found;
    }
    return found;
  }

 private:
  // Notes that each side has its word. Returns whether the other side had it before.
  static bool meet(WordMap<BySide<bool>>& seen, BySide<std::uint64_t> words) {
    const bool met = seen[words.left].right || seen[words.right].left;
    seen[words.left].left = true;
    seen[words.right].right = true;
    return met;
  }

  // Digests are taken only once two pairs have an outline in common.
  std::vector<BySide<Row>> undigested_;
  WordMap<BySide<bool>> outlines_;
  WordMap<BySide<bool>> digests_;
};

}  // namespace tp
