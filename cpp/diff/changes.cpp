#include "diff/changes.hpp"

#include <algorithm>
#include <utility>

#include "diff/diff.hpp"
#include "tree/host.hpp"

namespace tp {
namespace {

class Differ {
 public:
  Differ(const Tree& old_tree, const Tree& new_tree) : old_(old_tree), new_(new_tree) {}

  Changes run(Node before, Node after) && {
    enter(Changes::kEmptyPath, before, after);
    while (!levels_.empty()) {
      pacer_.step();
      if (pending_.size() == levels_.back().pending) {
        leave();
      } else {
        const Match match = pending_.back();
        pending_.pop_back();
        follow(match);
      }
    }
    return std::move(changes_);
  }

 private:
  // A changed pair whose children are being compared.
  struct Level {
    Changes::Change pair;
    // The sizes of the lists, and the tallies, when it was entered.
    std::size_t pending;
    std::size_t changes;
    Count kept;
    Count relabelled;
    // Of the next child.
    Count position = 1;
  };

  void enter(Changes::Path path, Node before, Node after) {
    levels_.push_back(
        {{path, before, after}, pending_.size(), changes_.list.size(), kept_, relabelled_});
    if (datum_digest(old_, before) == datum_digest(new_, after)) {
      ++kept_;
    } else {
      ++relabelled_;
      changes_.list.push_back({path, before, after});
    }
    const std::vector<Match> matches = align(Row::below(old_, before), Row::below(new_, after));
    pending_.insert(pending_.end(), matches.rbegin(), matches.rend());
  }

  void follow(const Match& match) {
    Level& level = levels_.back();
    switch (match.kind) {
      case Match::Kind::kEqual:
        kept_ += match.before.nodes();
        if (pending_.size() > level.pending) level.position += count_siblings(match.before);
        break;
      case Match::Kind::kChanged:
        enter(path_to(level.position++), match.before.first, match.after.first);
        break;
      case Match::Kind::kDeleted:
        for (Row row = match.before; !row.empty(); row = row.tail()) {
          changes_.list.push_back({path_to(level.position), row.first, kNoNode});
        }
        break;
      case Match::Kind::kInserted:
        for (Row row = match.after; !row.empty(); row = row.tail()) {
          changes_.list.push_back({path_to(level.position++), kNoNode, row.first});
        }
    }
  }

  // A pair that has little in common was replaced, and two changes say so better than many.
  void leave() {
    const Level level = levels_.back();
    levels_.pop_back();
    const auto [path, before, after] = level.pair;
    const std::size_t changes = changes_.list.size() - level.changes;
    const Count kept = kept_ - level.kept;
    const bool same_shape = changes == relabelled_ - level.relabelled;
    if (levels_.empty() || changes <= std::max<Count>(2, kept) || (same_shape && kept > 0) ||
        2 * kept >= std::min(old_.size(before), new_.size(after))) {
      return;
    }
    changes_.list.resize(level.changes);
    changes_.list.push_back({path, before, kNoNode});
    changes_.list.push_back({path, kNoNode, after});
    relabelled_ = level.relabelled;
  }

  Changes::Path path_to(Count position) {
    pacer_.step();
    changes_.steps.push_back({levels_.back().pair.path, position});
    return static_cast<Changes::Path>(changes_.steps.size() - 1);
  }

  const Tree& old_;
  const Tree& new_;
  Changes changes_;
  std::vector<Level> levels_;
  // The matches still to follow, the next one last.
  std::vector<Match> pending_;
  Count kept_ = 0;
  Count relabelled_ = 0;
  host::Pacer pacer_;
};

}  // namespace

Changes changes_between(const Tree& old_tree, Node before, const Tree& new_tree, Node after) {
  return Differ(old_tree, new_tree).run(before, after);
}

}  // namespace tp
