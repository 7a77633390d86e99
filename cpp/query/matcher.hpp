// Tests the nodes of one tree against one pattern, by the index where that saves a scan.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "query/axis.hpp"
#include "query/datum_index.hpp"
#include "query/pattern.hpp"
#include "tree/tree.hpp"

namespace tp {

class Matcher {
 public:
  // Scanning this many nodes is as quick as asking the index.
  static constexpr Count kShortScan = 32;

  Matcher(const Tree& tree, Pattern pattern) : tree_(tree), pattern_(std::move(pattern)) {}

  [[nodiscard]] const Tree& tree() const { return tree_; }
  [[nodiscard]] bool matches(Node node) const { return may_match(pattern_, 0, tree_.datum(node)); }

  // Whether `candidates` is worth calling for a range of this size.
  [[nodiscard]] bool wants_index(Count nodes) const {
    return !pattern_.empty() && nodes > kShortScan;
  }
  // A superset of the matching nodes in [first, last), in O(log n).
  NodeSpan candidates(Node first, Node last);
  [[nodiscard]] bool all_candidates_match() const {
    return found_->tests_passed == pattern_.size();
  }
  [[nodiscard]] bool candidate_matches(Node node) const {
    return may_match(pattern_, found_->tests_passed, tree_.datum(node));
  }

  // The nearest match on an axis of `from`, starting at `start`, which is on it or is kNoNode.
  Node first_match(Axis axis, Node from, Node start);

 private:
  void look_up();
  Node first_candidate(Node first, Node last);
  Node last_preceding_candidate(Node from, Node last);

  const Tree& tree_;
  Pattern pattern_;
  std::optional<DatumIndex::Found> found_;
  // Backs `found_` when the tree has variables.
  std::vector<Node> merged_;
  host::Pacer pacer_;
};

}  // namespace tp
