// The parts of `align`. In a BySide the old tree is on the left and the new one on the right.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "edit/diff.hpp"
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

// The first siblings of a row, by position from 0. Each is read from its tree once.
class Siblings {
 public:
  explicit Siblings(Row row) : row_(row) {
    digests_.reserve(16);
    digests_.emplace_back();
  }

  // Lists `wanted` of them, or all there are.
  void list(Count wanted) {
    for (host::Pacer pacer; size() < wanted && start(size()) != row_.last; pacer.step()) {
      digests_.push_back(digests_.back() + subtree_digest(*row_.tree, start(size())));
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
  [[nodiscard]] Node start(Count position) const { return row_.first + digests_[position].nodes(); }

  Row row_;
  // By position, of all the siblings before it.
  std::vector<Digest> digests_;
};

// Matches the next `counts` siblings, which are listed, one by one. Near-linear in their number.
void pair_up(const BySide<Siblings>& siblings, BySide<Count> counts, Alignment& alignment);

}  // namespace tp
