// Finds, for the nodes of a JSON document, the nodes of its source whose spelling they should have.
//
// The trees are aligned from the top down, and a member that is left over is paired with one of
// the same key. A pair is then parted if one of its nodes has clearly moved. Whatever is new is
// looked up among the old nodes that lost their place. All of it depends on content alone.
#pragma once

#include <cstddef>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "diff/displaced.hpp"
#include "diff/origins.hpp"

namespace tp::text {

class JsonOrigins {
 public:
  JsonOrigins(Row before, Row after);

  // For a node whose link has an origin and is not `whole`, or for the top with kNoNode.
  [[nodiscard]] const std::vector<Link>& below(Node node) const {
    return pairs_[by_new_node_.at(node.value)].links;
  }
  // Whether an old node is a member that is neither kept nor moved.
  [[nodiscard]] bool is_lost_member(Node old_node) const;
  // An old subtree that this new one can be copied from, or kNoNode.
  Node take_twin(Node node, Vicinity vicinity);

 private:
  // An old and a new container, or two members, that differ.
  struct Pair {
    Row before;
    Row after;
    // Those of the pair above, and of this one's link there.
    std::size_t parent;
    std::size_t link;
    std::vector<Link> links{};
    // The edits that turn one into the other, and the nodes that those leave alone.
    Count changes = 0;
    Count kept = 0;
    bool parted = false;
  };

  void link_children(std::size_t index, Row before, Row after);
  void match_keys(std::vector<Link>& links, const std::vector<Node>& spare);
  void settle(std::size_t index, std::vector<Link> links, const std::vector<Node>& spare);
  void note_arrivals(Row row);
  void remove(Node old_node);
  void part_departed();
  void part_overwritten();
  void part(Pair& pair, Node twin);
  Node find_infinity(Node node);

  const Tree& old_;
  const Tree& new_;
  // A pair comes after the one above it. The first is for the top.
  std::vector<Pair> pairs_;
  std::unordered_map<Count, std::size_t> by_new_node_;
  // Old nodes that are the origin of a link, apart from those that are equal and in place.
  std::unordered_set<Count> claimed_;
  std::unordered_set<Count> removed_;
  // The new subtrees, other than leaves, that are not where an equal one was.
  std::unordered_set<Hash, HashOfHash> arrivals_;
  std::unordered_map<Hash, Node, HashOfHash> infinities_;
  Displaced displaced_;
  host::Pacer pacer_;
};

}  // namespace tp::text
