// The parts of `align`. In a BySide the old tree is on the left and the new one on the right.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "diff/diff.hpp"
#include "tree/host.hpp"

namespace tp {

constexpr std::array<Side, 2> kBothSides{Side::kLeft, Side::kRight};

// The matches so far, and the siblings that are still to be matched.
struct Alignment {
  // Matches the next nodes of each side.
  void take(Match::Kind kind, Count before, Count after) {
    if (before == 0 && after == 0) return;
    if (kind == Match::Kind::kChanged || matches.empty() || matches.back().kind != kind) {
      matches.push_back({kind, rest.left, rest.right});
    }
    matches.back().before.last = rest.left.first = rest.left.first + before;
    matches.back().after.last = rest.right.first = rest.right.first + after;
  }

  BySide<Row> rest;
  std::vector<Match> matches;
};

// The first siblings of a row that is not empty, by position from 0. Each is read from its tree
// once.
class Siblings {
 public:
  explicit Siblings(Row row) : row_(row), from_(row.tree->gap_before(row.first)) {
    digests_.reserve(16);
    digests_.push_back(row.tree->digest(Gap{0}, from_));
  }

  // Lists `wanted` of them, or all there are. A prefix of the tree costs half of what a range does.
  void list(Count wanted) {
    const Tree& tree = *row_.tree;
    for (host::Pacer pacer; size() < wanted && start(size()) != row_.last; pacer.step()) {
      const Gap from{digests_.back().tokens};
      const Count tokens = 2 * tree.size(start(size()));
      digests_.push_back(tokens <= kFewTokens ? digests_.back() + tree.digest(from, from + tokens)
                                              : tree.digest(Gap{0}, from + tokens));
    }
  }

  [[nodiscard]] Count size() const { return static_cast<Count>(digests_.size() - 1); }
  // These two are cut short where the list ends.
  [[nodiscard]] Row row(Count position, Count count) const {
    return {row_.tree, start(position), start(std::min(position + count, size()))};
  }
  [[nodiscard]] Digest digest(Count position, Count count) const {
    return digests_[std::min(position + count, size())].without_prefix(digests_[position]);
  }

 private:
  static constexpr Count kFewTokens = 8;

  [[nodiscard]] Node start(Count position) const {
    return row_.first + (Gap{digests_[position].tokens} - from_) / 2;
  }

  Row row_;
  Gap from_;
  // By position, of all the tree's tokens before it.
  std::vector<Digest> digests_;
};

// Matches the next `counts` siblings, which are listed, one by one. Near-linear in their number.
void pair_up(const BySide<Siblings>& siblings, BySide<Count> counts, Alignment& alignment);

}  // namespace tp
