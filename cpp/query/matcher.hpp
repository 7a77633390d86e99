// Tests the nodes of one tree against one pattern, by the index where that saves a scan. An edited
// tree uses the indexes of the flat trees that it is made of.
#pragma once

#include <cstdint>
#include <map>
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

  // It may pass over the matches that one of the lookups does not find.
  Matcher(const Tree& tree, Pattern pattern, Lookups lookups = {})
      : tree_(tree), pattern_(std::move(pattern)), lookups_(std::move(lookups)) {}

  Matcher(const Matcher&) = delete;
  Matcher& operator=(const Matcher&) = delete;

  [[nodiscard]] const Tree& tree() const { return tree_; }
  [[nodiscard]] bool matches(Node node) const { return may_match(pattern_, 0, tree_.datum(node)); }

  // Whether the index is worth asking about a range of this size.
  [[nodiscard]] bool wants_index(Count nodes) const {
    return selective() && nodes > (has_index() && tree_.is_flat() ? 1 : kShortScan);
  }
  // It has asked an index before, and asking again about a range nearby takes a few steps.
  [[nodiscard]] bool has_index() const { return latest_ != nullptr; }
  // For a caller that is going to ask about many ranges.
  void expect_many() {
    if (tree_.is_flat() && uses_index_of(tree_)) latest_ = &look_up(tree_);
  }
  // Removes from a set the nodes that do not match.
  void keep_matches(std::vector<Node>& nodes);
  // Appends the matching nodes in [first, last).
  void add_matches(Node first, Node last, std::vector<Node>& matches);
  // How many nodes that would look at.
  std::size_t count_candidates(Node first, Node last);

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
  Candidates& look_up(const Tree& flat);
  DatumIndex::Found candidates(const Stretch& stretch);
  // Calls visit(node, matches) on the candidates in [first, last), going towards `side`, until it
  // returns false.
  template <class Visit>
  void scan(Node first, Node last, Side side, Visit visit);

  const Tree& tree_;
  Pattern pattern_;
  Lookups lookups_;
  std::map<const Tree*, Candidates> known_;
  Candidates* latest_ = nullptr;
  host::Pacer pacer_;
};

}  // namespace tp
