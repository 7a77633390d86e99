// Tests the nodes of one tree against one pattern, by the index where that saves a scan. An edited
// tree uses the indexes of the flat trees that it is made of, and a RangeIndex if it has many
// ranges.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "query/axis.hpp"
#include "query/datum_index.hpp"
#include "query/pattern.hpp"
#include "query/value_index.hpp"
#include "tree/stretches.hpp"

namespace tp {

class Matcher {
 public:
  // Scanning this many nodes is as quick as asking the index.
  static constexpr Count kShortScan = 32;

  // It may pass over the matches that one of the lookups does not find. One that reads subtrees
  // must be the only one, and serves only `add_matches` and `count_candidates`.
  Matcher(const Tree& tree, Pattern pattern, Lookups lookups = {})
      : tree_(tree), pattern_(std::move(pattern)), lookups_(std::move(lookups)) {}

  Matcher(const Matcher&) = delete;
  Matcher& operator=(const Matcher&) = delete;

  [[nodiscard]] const Tree& tree() const { return tree_; }
  [[nodiscard]] const Pattern& pattern() const { return pattern_; }
  [[nodiscard]] bool matches(Node node) const { return may_match(pattern_, 0, tree_.datum(node)); }

  // Whether the index is worth asking about a range of this size.
  [[nodiscard]] bool wants_index(Count nodes) const {
    return selective() && nodes > (has_index() && tree_.is_flat() ? 1 : kShortScan);
  }
  // An index takes a pass over the tree, which a narrow query should not wait for. So none is
  // built until queries have read that much without. If this says no, read those nodes.
  bool may_index(std::size_t nodes) { return paid_for_ || pay(nodes); }
  // It has asked an index before, and asking again about a range nearby takes a few steps.
  [[nodiscard]] bool has_index() const { return latest_ != nullptr; }
  // For a caller that is going to ask about many ranges.
  void expect_many() {
    if (tree_.is_flat() && uses_index_of(tree_) && may_index(0)) latest_ = &look_up(tree_);
  }
  // Removes from a set the nodes that do not match.
  void keep_matches(std::vector<Node>& nodes);
  // Appends the matching nodes in [first, last).
  void add_matches(Node first, Node last, std::vector<Node>& matches);
  // How many nodes that would look at. In an edited tree it may give any number above `most` once
  // it has found or done that much.
  std::size_t count_candidates(Node first, Node last, std::size_t most);

  struct Next {
    // kNoNode if there is no match.
    Node node;
    // Otherwise the search gave up at `node`, which is on the axis, and nothing before it matches.
    bool matches;
  };
  // The nearest match on an axis of `from`, starting at `start`, which is on it or is kNoNode. If
  // `briefly`, it looks at no more than a few times kShortScan nodes.
  Next next_match(Axis axis, Node from, Node start, bool briefly);
  Node first_match(Axis axis, Node from, Node start) {
    return next_match(axis, from, start, false).node;
  }

 private:
  // A superset of the matches in a flat tree.
  struct Candidates {
    const Tree* flat;
    DatumIndex::Found found;
    // Where the latest range began.
    const Node* hint;
    // Backs `found` when the tree has variables.
    std::vector<Node> merged;
  };

  [[nodiscard]] bool selective() const { return !pattern_.empty() || !lookups_.empty(); }
  [[nodiscard]] bool uses_index_of(const Tree& flat) const {
    return selective() && flat.size() > kShortScan;
  }
  bool pay(std::size_t nodes);
  Candidates& look_up(const Tree& flat);
  DatumIndex::Found candidates(const Stretch& stretch);
  // As for_each_stretch, but it may pass over those without a match.
  template <class Visit>
  void each_stretch(Node first, Node last, Side side, Visit visit);
  bool find_ranges(std::size_t most);
  void add_cut_matches(const Stretch& stretch, std::vector<Node>& matches);
  // Calls visit(node, matches) on the candidates in [first, last), going towards `side`, until it
  // returns false.
  template <class Visit>
  void scan(Node first, Node last, Side side, Visit visit);

  const Tree& tree_;
  Pattern pattern_;
  Lookups lookups_;
  std::map<const Tree*, Candidates> known_;
  Candidates* latest_ = nullptr;
  bool paid_for_ = false;
  // It goes by the names that loading has listed, until the index of values is paid for too.
  bool lookups_wait_ = false;
  // Of an edited tree: ranges that hold all matches, and else how many were not enough.
  std::optional<std::vector<RangeAt>> ranges_;
  std::size_t too_few_ranges_ = 0;
  host::Pacer pacer_;
};

}  // namespace tp
