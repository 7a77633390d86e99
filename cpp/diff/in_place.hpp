// The alignment of siblings that were only changed where they stand, which is what most edits leave
// of most levels. It seldom needs a digest, which costs more than all else that a change does.
#pragma once

#include <vector>

#include "diff/diff.hpp"
#include "tree/word_map.hpp"

namespace tp::text {

// Whether two data are equal.
bool same_datum(DatumView x, DatumView y);

// Stands for the datum and the size of a subtree.
std::uint64_t outline(const Tree& tree, Node node);

// Among pairs of an old subtree and a different new one, notices an old one that equals a new one.
class TwinDetector {
 public:
  // Returns whether there are such twins so far.
  bool add(Row before, Row after);

 private:
  // Digests are taken only once two pairs have an outline in common.
  std::vector<BySide<Row>> undigested_;
  WordMap<BySide<bool>> outlines_;
  WordMap<BySide<bool>> digests_;
};

// Pairs the siblings by position, if they are as many, have the same kinds and names, and none of
// those that differ is found on the other side. Otherwise it gives what `align` does.
void align_siblings(Row before, Row after, std::vector<Match>& matches);

}  // namespace tp::text
