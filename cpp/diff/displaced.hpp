// The old nodes that were deleted or changed, by their content: what may have gone elsewhere.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "diff/kinship.hpp"

namespace tp {

struct HashOfHash {
  std::size_t operator()(Hash hash) const { return hash.a; }
};

// Where to look first: from `nearby` on, within the nodes `around`.
struct Vicinity {
  Node nearby;
  Row around;
};

class Displaced {
 public:
  // A node for which `is_placed` holds counts as taken.
  Displaced(const Tree& tree, const Kinship& kinship, std::function<bool(Node)> is_placed)
      : tree_(tree), kin_(kinship), is_placed_(std::move(is_placed)) {}

  [[nodiscard]] bool empty() const { return by_subtree_.empty(); }
  [[nodiscard]] bool has_twin(Hash subtree) const { return by_subtree_.count(subtree) != 0; }

  void add_deleted(Row row);
  void add_changed(Node node, Hash subtree, bool relabelled);

  // These two give kNoNode if they find nothing.

  // An equal subtree; if there can be, one that is not taken.
  Node find_twin(Hash subtree, Count size, Vicinity vicinity);
  // A related branch that is not taken, by the best clue that they share.
  Node find_relative(Row subtree, Vicinity vicinity);

  void take(Node node) { taken_.insert(node.value); }
  [[nodiscard]] bool is_taken(Node node) const {
    return taken_.count(node.value) != 0 || is_placed_(node);
  }

 private:
  struct Candidates {
    Node earliest = kNoNode;
    // Those that were taken leave when they are next met.
    std::set<Node> free;
  };
  using Table = std::unordered_map<Hash, Candidates, HashOfHash>;

  static void enter(Table& table, Hash key, Node node);
  void enter_deleted(Node node);
  void enter_insides();
  Node choose(Table& table, Hash key, Vicinity vicinity);

  const Tree& tree_;
  const Kinship& kin_;
  std::function<bool(Node)> is_placed_;
  Table by_subtree_;
  std::array<Table, std::tuple_size_v<Clues>> by_clue_;
  // The descendants of these are entered only once one of them could be what is looked for.
  std::vector<Node> unopened_;
  Count largest_unopened_ = 0;
  std::unordered_set<Count> taken_;
};

}  // namespace tp
