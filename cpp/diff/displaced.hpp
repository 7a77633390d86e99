// The old nodes that were deleted or changed, by their content: what may have gone elsewhere.
#pragma once

#include <cstddef>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "diff/diff.hpp"

namespace tp::text {

struct HashOfHash {
  std::size_t operator()(Hash hash) const { return hash.a; }
};

// Stands for an element's name and its first attribute that declares no namespace. An element that
// is moved often gains a declaration, and so keeps this.
Hash likeness(DatumView element);

// Where to look first: from `nearby` on, within the nodes `around`.
struct Vicinity {
  Node nearby;
  Row around;
};

class Displaced {
 public:
  explicit Displaced(const Tree& tree) : tree_(tree) {}

  void add_deleted(Row row);
  void add_changed(Node node, Hash subtree, bool relabelled);

  // These two give kNoNode if they find nothing.

  // An equal subtree; if there can be, one that is not taken.
  Node find_twin(Hash subtree, Count size, Vicinity vicinity);
  // An element that is not taken, and has the same datum, or else children, or else `likeness`.
  Node find_relative(const Tree& tree, Node node, Vicinity vicinity);

  void take(Node node) { taken_.insert(node.value); }
  [[nodiscard]] bool is_taken(Node node) const { return taken_.count(node.value) != 0; }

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
  Table by_subtree_;
  Table by_datum_;
  Table by_children_;
  Table by_likeness_;
  // The descendants of these are entered only once one of them could be what is looked for.
  std::vector<Node> unopened_;
  Count largest_unopened_ = 0;
  std::unordered_set<Count> taken_;
};

}  // namespace tp::text
