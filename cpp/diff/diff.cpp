// Skips what is equal, looks for the nearest place where the rows agree again, and leaves what
// lies between to `pair_up`.
#include "diff/diff.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "diff/alignment.hpp"
#include "diff/twins.hpp"
#include "tree/ranks.hpp"
#include "tree/rope.hpp"
#include "tree/stretches.hpp"
#include "tree/word_map.hpp"

namespace tp {
namespace {

using Kind = Match::Kind;
// A position among the unmatched siblings of each side.
using Cut = BySide<Count>;

// The steps from one sibling to a later one.
Count siblings_between(const Tree& flat, Node first, Node last) {
  for (Count steps = 0; steps < Ranks::kShortWalk; ++steps, first = flat.end(first)) {
    if (first == last) return steps;
  }
  return Ranks::kShortWalk + child_position(flat, last) - child_position(flat, first);
}

// Compares the tokens of two rows that are not empty, by their distance from the start.
class Comparison {
 public:
  Comparison(const Row& x, const Row& y)
      : trees_{x.tree, y.tree},
        from_{x.tree->gap_before(x.first), y.tree->gap_before(y.first)},
        length_(2 * std::min(x.nodes(), y.nodes())) {}

  [[nodiscard]] bool all_equal() const {
    const Start start = follow_pieces();
    return !start.differs && agree(start.equal, length_);
  }

  // Gallops, and then halves.
  [[nodiscard]] Count equal_tokens() const {
    auto [equal, differs] = follow_pieces();
    Count unequal = differs ? equal + 1 : length_ + 1;
    for (Count stride = 1; unequal - equal > 1; stride = std::min(stride, kMostNodes / 4) * 4) {
      const Count probe = equal + std::min(stride, (unequal - equal) / 2);
      (agree(equal, probe) ? equal : unequal) = probe;
    }
    return equal;
  }

 private:
  struct Origin {
    const Tree* flat;
    Gap gap;
    Count tokens;
  };
  struct Start {
    Count equal;
    // The next token is known to differ.
    bool differs;
  };

  [[nodiscard]] Origin origin(Side side, Count offset) const {
    const Tree& tree = *trees_[side];
    const Gap gap = from_[side] + offset;
    if (tree.is_flat()) return {&tree, gap, length_};
    const RangeAt at = range_at(tree.edited().rope(), gap);
    const Count passed = gap - at.start;
    return {at.range->tree.get(), at.range->from + passed, at.range->digest.tokens - passed};
  }

  static bool same_token(const Origin& x, const Origin& y) {
    const Token left = x.flat->token_after(x.gap);
    const Token right = y.flat->token_after(y.gap);
    if (!left.opens() || !right.opens()) return left.opens() == right.opens();
    return datum_digest(*x.flat, left.node()) == datum_digest(*y.flat, right.node());
  }

  // The very same tokens of one flat tree are equal, which takes no digest to see. Where two trees
  // stop sharing those, a difference is most often a few tokens or pieces on.
  [[nodiscard]] Start follow_pieces() const {
    constexpr int kMostSteps = 8;
    Count equal = 0;
    for (int step = 0; step < kMostSteps && equal < length_; ++step) {
      const Origin x = origin(Side::kLeft, equal);
      const Origin y = origin(Side::kRight, equal);
      if (x.flat == y.flat && x.gap == y.gap) {
        equal += std::min({x.tokens, y.tokens, length_ - equal});
      } else if (same_token(x, y)) {
        ++equal;
      } else {
        return {equal, true};
      }
    }
    return {equal, false};
  }

  [[nodiscard]] bool agree(Count start, Count end) const {
    return start == end || trees_.left->digest(from_.left + start, from_.left + end) ==
                               trees_.right->digest(from_.right + start, from_.right + end);
  }

  BySide<const Tree*> trees_;
  BySide<Gap> from_;
  Count length_;
};

bool has_siblings(Row row, Count count) {
  for (; count > 0 && !row.empty(); --count) row = row.tail();
  return count == 0;
}

// For each of the first positions of both sides, the run of siblings that starts there. Rows agree
// again where they have the same run. The more was skipped, the longer that has to be.
class Runs {
 public:
  Runs(BySide<Siblings>& siblings, Count window) {
    const Count length = std::clamp<Count>(window / 2, 8, 32);
    host::Pacer pacer;
    for (const Side side : kBothSides) {
      siblings[side].list(window + length);
      const Count positions = std::min(window, siblings[side].size() + 1);
      words_[side].reserve(positions);
      for (Count position = 0; position < positions; ++position) {
        pacer.step();
        words_[side].push_back(siblings[side].digest(position, length).hash.a);
        Sightings& seen = sightings_[words_[side].back()];
        if (seen.count[side]++ == 0) seen.first[side] = position;
      }
    }
  }

  // The nearest run that each side has just once. The empty one at the end is such a run.
  [[nodiscard]] std::optional<Cut> sure_cut() const {
    std::optional<Cut> best;
    for (const std::uint64_t word : words_.left) {
      const Sightings& seen = *sightings_.find(word);
      if (best && seen.first.left >= distance(*best)) break;
      if (seen.count.left == 1 && seen.count.right == 1 && distance(seen.first) > 0 &&
          (!best || distance(seen.first) < distance(*best))) {
        best = seen.first;
      }
    }
    return best;
  }

  // Whether most runs of one side are runs of the other. Without a sure cut, the siblings repeat.
  [[nodiscard]] bool mostly_shared() const {
    return std::any_of(kBothSides.begin(), kBothSides.end(), [this](Side side) {
      const auto shared = std::count_if(words_[side].begin(), words_[side].end(), [&](auto word) {
        return sightings_.find(word)->count[opposite(side)] > 0;
      });
      return 2 * static_cast<std::size_t>(shared) > words_[side].size();
    });
  }

  // Among repeats, the cut that needs the fewest edits, if the new row is `surplus` siblings
  // longer.
  [[nodiscard]] std::optional<Cut> cheapest_cut(std::int64_t surplus) const {
    const auto price = [surplus](Cut cut) {
      const std::int64_t later = std::abs(surplus - cut.right + cut.left);
      return std::pair(std::max(cut.left, cut.right) + later, distance(cut));
    };
    std::optional<Cut> best;
    const auto offer = [&](Cut cut) {
      if (cut.left < words_.left.size() && cut.right < words_.right.size() && distance(cut) > 0 &&
          words_.left[cut.left] == words_.right[cut.right] &&
          (!best || price(cut) < price(*best))) {
        best = cut;
      }
    };
    for (const Side side : kBothSides) {
      for (Count position = 0; position < words_[side].size(); ++position) {
        Cut cut = sightings_.find(words_[side][position])->first;
        cut[side] = position;
        offer(cut);
        offer({position, position});
      }
    }
    return best;
  }

 private:
  struct Sightings {
    BySide<Count> count;
    Cut first;
  };

  static Count distance(Cut cut) { return cut.left + cut.right; }

  BySide<std::vector<std::uint64_t>> words_;
  WordMap<Sightings> sightings_;
};

class Aligner {
 public:
  Aligner(Row before, Row after) : alignment_{{before, after}, {}}, repeats_until_(before.first) {
    alignment_.matches.reserve(4);
  }

  std::vector<Match> run() && {
    const BySide<Row>& rest = alignment_.rest;
    for (host::Pacer pacer;; pacer.step()) {
      const Count equal = equal_nodes(rest.left, rest.right);
      alignment_.take(Kind::kEqual, equal, equal);
      if (rest.left.empty() || rest.right.empty()) break;
      if (take_changes_in_place()) continue;
      if (take_last_edit()) return std::move(alignment_.matches);
      BySide<Siblings> siblings{Siblings(rest.left), Siblings(rest.right)};
      const Cut cut = find_cut(siblings);
      pair_up(siblings, cut, alignment_);
      if (surplus_) *surplus_ += std::int64_t{cut.left} - cut.right;
      keep_earliest();
    }
    alignment_.take(Kind::kDeleted, rest.left.nodes(), 0);
    alignment_.take(Kind::kInserted, 0, rest.right.nodes());
    return std::move(alignment_.matches);
  }

 private:
  // How far to look for a sure cut before trusting one among repeats.
  static constexpr Count kSureWindow = 256;
  // So few siblings are matched without looking for a cut.
  static constexpr Count kFew = 11;

  // The commonest case needs no search: both rows have as many nodes, siblings differ from those
  // of their size in the same place, and none of those has merely moved. Either a run of equal ones
  // follows, or there are many such changes and they go on to the end.
  bool take_changes_in_place() {
    constexpr std::size_t kManyChanges = 32;
    constexpr Count kRun = 8;
    auto [before, after] = alignment_.rest;
    if (before.nodes() != after.nodes() || before.first < not_in_place_until_) return false;
    std::vector<Count> lengths;
    TwinDetector twins;
    for (host::Pacer pacer; !before.empty(); pacer.step()) {
      const BySide<Row> heads{before.head(), after.head()};
      if (heads.left.nodes() != heads.right.nodes()) break;
      before.first = heads.left.last;
      after.first = heads.right.last;
      const Count equal = equal_nodes(before, after);
      const bool ends = has_siblings({before.tree, before.first, before.first + equal}, kRun);
      if ((!lengths.empty() || !ends) && twins.add(heads.left, heads.right)) break;
      lengths.insert(lengths.end(), {heads.left.nodes(), equal});
      before.first = before.first + equal;
      after.first = after.first + equal;
      if (!ends && !(before.empty() && lengths.size() > 2 * kManyChanges)) continue;
      for (std::size_t i = 0; i < lengths.size(); ++i) {
        alignment_.take(i % 2 == 0 ? Kind::kChanged : Kind::kEqual, lengths[i], lengths[i]);
      }
      return true;
    }
    not_in_place_until_ = before.first;
    return false;
  }

  bool take_last_edit() {
    const auto [before, after] = alignment_.rest;
    const auto take = [this, all = alignment_.rest](Kind kind, const Row& x, const Row& y) {
      if (!same_content(x, y)) return false;
      alignment_.take(kind, x.first - all.left.first, y.first - all.right.first);
      alignment_.take(Kind::kEqual, x.nodes(), y.nodes());
      return true;
    };
    return take(Kind::kChanged, before.tail(), after.tail()) ||
           take(Kind::kDeleted, before.tail(), after) ||
           take(Kind::kInserted, before, after.tail());
  }

  Cut find_cut(BySide<Siblings>& siblings) {
    const BySide<Row>& rest = alignment_.rest;
    for (const Side side : kBothSides) siblings[side].list(kFew + 1);
    const bool few = std::max(siblings.left.size(), siblings.right.size()) <= kFew;
    for (Count window = 4; !few && window <= kMostNodes; window *= 4) {
      const Runs runs(siblings, window);
      if (const std::optional<Cut> cut = runs.sure_cut()) return *cut;
      if ((window < kSureWindow && rest.left.first >= repeats_until_) || !runs.mostly_shared()) {
        continue;
      }
      repeats_until_ = std::max(repeats_until_, siblings.left.row(0, window).last);
      if (!surplus_)
        surplus_ = std::int64_t{count_siblings(rest.right)} - count_siblings(rest.left);
      if (const std::optional<Cut> cut = runs.cheapest_cut(*surplus_)) return *cut;
    }
    for (const Side side : kBothSides) siblings[side].list(kMostNodes);
    return {siblings.left.size(), siblings.right.size()};
  }

  // Where the siblings just deleted or inserted have a twin of the next one, the twin is kept.
  void keep_earliest() {
    BySide<Row>& rest = alignment_.rest;
    host::Pacer pacer;
    while (!rest.left.empty() && !rest.right.empty()) {
      const Match last = alignment_.matches.back();
      if (last.kind != Kind::kDeleted && last.kind != Kind::kInserted) return;
      const Row next = rest.left.head();
      if (!same_content(next, rest.right.head())) return;
      const Row spare = last.kind == Kind::kDeleted ? last.before : last.after;
      Row twin = spare;
      for (; !twin.empty() && !same_content(twin.head(), next); pacer.step()) twin = twin.tail();
      if (twin.empty()) return;

      alignment_.matches.pop_back();
      rest.left.first = last.before.first;
      rest.right.first = last.after.first;
      const auto skip = [&](Count nodes) {
        const bool deleted = last.kind == Kind::kDeleted;
        alignment_.take(last.kind, deleted ? nodes : 0, deleted ? 0 : nodes);
      };
      skip(twin.first - spare.first);
      alignment_.take(Kind::kEqual, next.nodes(), next.nodes());
      skip(twin.nodes());
    }
  }

  Alignment alignment_;
  // In the old row. A search for a sure cut has been this far in vain.
  Node repeats_until_;
  // Changes in place have been sought this far in vain.
  Node not_in_place_until_ = kRoot;
  // How many more siblings are left in the new row, once that has been needed.
  std::optional<std::int64_t> surplus_;
};

}  // namespace

Node sibling_over(const Row& row, Node node) {
  host::Pacer pacer;
  for (Node sibling = row.first;; sibling = row.tree->end(sibling)) {
    pacer.step();
    if (row.tree->contains(sibling, node)) return sibling;
    const Node above = row.tree->parent(node);
    if (above == kNoNode || above < row.first) return node;
    node = above;
  }
}

bool same_content(const Row& x, const Row& y) {
  if (x.nodes() != y.nodes()) return false;
  if (x.nodes() == 1) return same_datum(x.tree->datum(x.first), y.tree->datum(y.first));
  return x.empty() || Comparison(x, y).all_equal();
}

// Among many changes the next is near, and a few data cost less than a digest does.
Count equal_nodes(Row before, Row after) {
  constexpr Count kNear = 4;
  const Tree& tree = *before.tree;
  const Count most = std::min(before.nodes(), after.nodes());
  Count equal = 0;
  for (Count at = 0; at < kNear; ++at) {
    if (at == most || tree.size(before.first + at) != after.tree->size(after.first + at) ||
        !same_datum(tree.datum(before.first + at), after.tree->datum(after.first + at))) {
      return equal;
    }
    if (tree.end(before.first + equal) == before.first + at + 1) equal = at + 1;
  }
  if (equal == 0 && !same_content(before.head(), after.head())) return 0;
  const Count tokens = Comparison(before, after).equal_tokens();
  if (tokens == 2 * before.nodes()) return before.nodes();
  return sibling_over(before, tree.token_after(tree.gap_before(before.first) + tokens).node()) -
         before.first;
}

// Within a stretch, the siblings of the row are siblings in its flat tree, which has their ranks.
Count count_siblings(Row row) {
  Count count = 0;
  for (host::Pacer pacer; !row.empty(); pacer.step()) {
    for_each_stretch(*row.tree, row.first, row.last, [&](const Stretch& stretch) {
      const Node last =
          sibling_over({&stretch.flat, stretch.first, stretch.last}, stretch.last - 1);
      count += 1 + siblings_between(stretch.flat, stretch.first, last);
      row.first = row.tree->end(stretch.in_tree(last));
      return false;
    });
  }
  return count;
}

std::vector<Match> align(Row before, Row after) {
  if (before.empty() && after.empty()) return {};
  return Aligner(before, after).run();
}

}  // namespace tp
