// Matches siblings among which no long run is left unchanged.
//
// A few are matched by the usual table of edit distances. Many are first split at anchors, as in
// Bram Cohen's patience diff: pairs that have a word of their sketches to themselves.
#include <cstdint>
#include <optional>
#include <vector>

#include "diff/alignment.hpp"
#include "diff/sketch.hpp"
#include "tree/word_map.hpp"

namespace tp {
namespace {

using Kind = Match::Kind;
// A position on each side.
using Point = BySide<Count>;

struct Span {
  Point from;
  Point to;

  [[nodiscard]] Count size(Side side) const { return to[side] - from[side]; }
  [[nodiscard]] Count longer() const { return std::max(size(Side::kLeft), size(Side::kRight)); }
  [[nodiscard]] Count shorter() const { return std::min(size(Side::kLeft), size(Side::kRight)); }
};

// The longest chain of points that ascends on the right. They ascend on the left already.
std::vector<Point> longest_chain(const std::vector<Point>& points) {
  // By length, the chain that ends lowest.
  std::vector<std::size_t> ends;
  std::vector<std::size_t> previous(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto lower = [&](std::size_t end) { return points[end].right < points[i].right; };
    const auto place = ends.empty() || lower(ends.back())
                           ? ends.insert(ends.end(), i)
                           : std::partition_point(ends.begin(), ends.end(), lower);
    *place = i;
    if (place != ends.begin()) previous[i] = place[-1];
  }
  std::vector<Point> chain(ends.size());
  std::size_t link = ends.empty() ? 0 : ends.back();
  for (auto point = chain.rbegin(); point != chain.rend(); ++point, link = previous[link]) {
    *point = points[link];
  }
  return chain;
}

// The edit distance from each point of a small span to its end.
class Distances {
 public:
  Distances(const BySide<Siblings>& siblings, Span span)
      : size_{span.size(Side::kLeft), span.size(Side::kRight)},
        cells_(std::size_t{size_.left + 1} * (size_.right + 1)) {
    BySide<std::vector<Digest>> digests;
    BySide<std::vector<Sketch>> sketches;
    for (const Side side : kBothSides) {
      digests[side].reserve(size_[side]);
      sketches[side].reserve(size_[side]);
      for (Count position = span.from[side]; position < span.to[side]; ++position) {
        const Row row = siblings[side].row(position, 1);
        digests[side].push_back(siblings[side].digest(position, 1));
        sketches[side].emplace_back(row, digests[side].back(), Sketch::Detail::kFull).sort();
      }
    }
    for (Count i = size_.left + 1; i-- > 0;) {
      for (Count j = size_.right + 1; j-- > 0;) {
        Cell& cell = at({i, j});
        if (i == size_.left || j == size_.right) {
          cell = {kEdit * (size_.left - i + size_.right - j),
                  i == size_.left ? Kind::kInserted : Kind::kDeleted};
        } else if (digests.left[i] == digests.right[j]) {
          cell = {at({i + 1, j + 1}).cost, Kind::kEqual};
        } else {
          // A tie goes to the choice that keeps the old node.
          cell = {at({i, j + 1}).cost + kEdit, Kind::kInserted};
          if (const Count cost = at({i + 1, j}).cost + kEdit; cost < cell.cost) {
            cell = {cost, Kind::kDeleted};
          }
          const Count unlike = at({i + 1, j + 1}).cost + 2 * kEdit - 1;
          if (unlike - kMostLikeness > cell.cost) continue;
          const Count cost = unlike - likeness(sketches.left[i], sketches.right[j]);
          if (cost <= cell.cost) cell = {cost, Kind::kChanged};
        }
      }
    }
  }

  // Counted from the span's start.
  [[nodiscard]] Kind best_step(Point point) { return at(point).step; }

 private:
  // So a pair costs more than one edit and less than two.
  static constexpr Count kMostLikeness = 100;
  static constexpr Count kEdit = kMostLikeness + 2;

  struct Cell {
    Count cost;
    Kind step;
  };

  Cell& at(Point point) {
    return cells_[std::size_t{point.left} * (size_.right + 1) + point.right];
  }

  BySide<Count> size_;
  std::vector<Cell> cells_;
};

class Pairing {
 public:
  Pairing(const BySide<Siblings>& siblings, Alignment& alignment)
      : siblings_(siblings), alignment_(alignment) {}

  void run(Point end) {
    // Each task is to get from `at_` to its end.
    std::vector<Task> tasks;
    for (Task task{end, kMostNodes};; task = tasks.back(), tasks.pop_back()) {
      while (at_.left < task.end.left || at_.right < task.end.right) {
        pacer_.step();
        const Span span{at_, task.end};
        if (span.shorter() == 0) {
          step(at_.left < task.end.left ? Kind::kDeleted : Kind::kInserted);
        } else if (siblings_.left.digest(at_.left, 1) == siblings_.right.digest(at_.right, 1)) {
          step(Kind::kEqual);
        } else if (span.longer() == 1) {
          step(Kind::kChanged);
        } else if (span.longer() <= kSmall || span.longer() > task.split_up_to) {
          follow_distances(span);
        } else {
          task = split(span, tasks);
        }
      }
      if (tasks.empty()) return;
    }
  }

 private:
  static constexpr Count kSmall = 24;
  // Bounds the table of words. The spans between sampled anchors are split again.
  static constexpr Count kMostSamples = 8192;

  struct Task {
    Point end;
    // A part is split again only if it is well smaller than the whole, which bounds the work.
    Count split_up_to;
  };

  [[nodiscard]] Row next(Side side) const { return siblings_[side].row(at_[side], 1); }

  void step(Kind kind) {
    const Count before = kind == Kind::kInserted ? 0 : next(Side::kLeft).nodes();
    const Count after = kind == Kind::kDeleted ? 0 : next(Side::kRight).nodes();
    alignment_.take(kind, before, after);
    at_ = {at_.left + std::min<Count>(before, 1), at_.right + std::min<Count>(after, 1)};
  }

  // Of a long span it takes the start, cut so that the longer side stays longer, and follows half.
  void follow_distances(const Span span) {
    Span part = span;
    Count steps = 2 * kSmall;
    if (span.longer() > kSmall) {
      for (const Side side : kBothSides) {
        const Count surplus = std::min(span.size(side) - span.shorter(), kSmall);
        part.to[side] = std::min(span.to[side], span.from[side] + kSmall + surplus);
      }
      steps = kSmall / 2;
    }
    Distances distances(siblings_, part);
    for (; steps > 0 && (at_.left < part.to.left || at_.right < part.to.right); --steps) {
      pacer_.step();
      step(distances.best_step({at_.left - part.from.left, at_.right - part.from.right}));
    }
  }

  // Gives the first part of the span, and stacks the anchors and the other parts.
  Task split(const Span span, std::vector<Task>& tasks) {
    std::vector<Point> anchors = find_anchors(span, Sketch::Detail::kOutline);
    if (4 * anchors.size() < std::min(span.shorter(), kMostSamples)) {
      anchors = find_anchors(span, Sketch::Detail::kFull);
    }
    if (!worth_following(span, anchors)) anchors.clear();
    Task part{span.to, anchors.empty() ? 0 : span.longer() / 4 * 3};
    for (auto anchor = anchors.rbegin(); anchor != anchors.rend(); ++anchor) {
      tasks.push_back(part);
      tasks.push_back({{anchor->left + 1, anchor->right + 1}, 0});
      part.end = *anchor;
    }
    return part;
  }

  // A few nodes that moved far must not pull all the others apart.
  static bool worth_following(const Span span, const std::vector<Point>& anchors) {
    std::size_t edits = 0;
    Point from = span.from;
    for (const Point anchor : anchors) {
      edits += Span{from, anchor}.longer();
      from = {anchor.left + 1, anchor.right + 1};
    }
    const std::size_t weight = std::size_t{3} * (1 + span.size(Side::kLeft) / kMostSamples);
    return edits + Span{from, span.to}.longer() <= span.longer() + weight * anchors.size();
  }

  template <class Visit>
  void for_each_word(Side side, Count position, Sketch::Detail detail, const Visit& visit) {
    pacer_.step();
    const Siblings& all = siblings_[side];
    const Sketch sketch(all.row(position, 1), all.digest(position, 1), detail);
    for (const std::uint64_t word : sketch) visit(word);
    // Where few data make up all the siblings, only a run of them is rare.
    constexpr Count kRun = 12;
    if (detail == Sketch::Detail::kFull) visit(~all.digest(position, kRun).hash.a);
  }

  std::vector<Point> find_anchors(const Span span, Sketch::Detail detail) {
    // On each side, one more than the position of the only holder, or 0 for none.
    constexpr Count kMany = ~Count{0};
    WordMap<Point> holders;
    const auto hold = [&](std::uint64_t word, Side side, Count position) {
      Count& holder = holders[word][side];
      holder = holder == 0 || holder == position + 1 ? position + 1 : kMany;
    };
    // Samples come in fours, since every other sibling may be white space.
    const Count stride = 1 + span.size(Side::kLeft) / kMostSamples;
    const auto sampled = [&](Side side, Count position) {
      return side == Side::kLeft && position / 4 % stride == 0;
    };

    std::vector<std::uint64_t> words;
    for (Count position = span.from.left; position < span.to.left; ++position) {
      if (!sampled(Side::kLeft, position)) continue;
      for_each_word(Side::kLeft, position, detail, [&](std::uint64_t word) {
        if (holders.find(word) == nullptr) words.push_back(word);
        hold(word, Side::kLeft, position);
      });
    }
    for (const Side side : kBothSides) {
      for (Count position = span.from[side]; position < span.to[side]; ++position) {
        if (sampled(side, position)) continue;
        for_each_word(side, position, detail, [&](std::uint64_t word) {
          if (holders.find(word) != nullptr) hold(word, side, position);
        });
      }
    }

    std::vector<Point> points;
    for (const std::uint64_t word : words) {
      const Point held = *holders.find(word);
      if (held.left == kMany || held.right == kMany || held.right == 0) continue;
      if (points.empty() || points.back().left != held.left - 1) {
        points.push_back({held.left - 1, held.right - 1});
      }
    }
    return longest_chain(points);
  }

  const BySide<Siblings>& siblings_;
  Alignment& alignment_;
  Point at_{0, 0};
  host::Pacer pacer_;
};

}  // namespace

void pair_up(const BySide<Siblings>& siblings, BySide<Count> counts, Alignment& alignment) {
  Pairing(siblings, alignment).run(counts);
}

}  // namespace tp
