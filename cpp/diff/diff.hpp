// Aligns the children of an old node with those of a new one, which is one level of a diff. The
// caller goes on into the changed pairs, with a stack of its own.
//
// The result depends on content alone: digests are only ever tested for equality. An equal stretch
// costs O(log n), so the time follows the number of changes and not the number of siblings.
#pragma once

#include <cstdint>
#include <vector>

#include "tree/datum_hashes.hpp"
#include "tree/digest.hpp"
#include "tree/tree.hpp"

namespace tp {

// Whole siblings, as the nodes [first, last) in preorder. An empty row still says where it is.
struct Row {
  const Tree* tree;
  Node first;
  Node last;

  static Row of(const Tree& tree, Node node) { return {&tree, node, tree.end(node)}; }
  static Row below(const Tree& tree, Node node) { return {&tree, node + 1, tree.end(node)}; }

  [[nodiscard]] bool empty() const { return first == last; }
  [[nodiscard]] Count nodes() const { return last - first; }
  [[nodiscard]] Row head() const { return of(*tree, first); }
  [[nodiscard]] Row tail() const { return {tree, tree->end(first), last}; }
  [[nodiscard]] Digest digest() const {
    if (empty()) return {};
    const Gap from = tree->gap_before(first);
    return tree->digest(from, from + 2 * nodes());
  }
};

inline bool same_datum(DatumView x, DatumView y) {
  return (x.cell == y.cell && (x.store == y.store || !x.is_record())) ||
         datum_hash(x) == datum_hash(y);
}
bool same_content(const Row& x, const Row& y);
// The nodes of the equal siblings that two rows start with.
Count equal_nodes(Row before, Row after);

// The sibling in `row` that is `node` or above it. It looks from the left and from below in turn,
// so a wide row costs the depth, and the levels of a deep tree together cost its size.
Node sibling_over(const Row& row, Node node);
// Costs a few steps for each edit that lies in the row.
Count count_siblings(Row row);

// The digest of a node's datum alone.
inline Hash datum_digest(const Tree& tree, Node node) { return datum_hash(tree.datum(node)); }

struct Match {
  enum class Kind : std::uint8_t {
    // Any number of siblings, the same in both.
    kEqual,
    // One node in each, which differ in their data, their children or both.
    kChanged,
    // Any number of siblings, and an empty row on the other side.
    kDeleted,
    kInserted
  };

  Kind kind;
  Row before;
  Row after;
};

// Matches that cover both rows, from left to right. Rows that are one insertion, deletion or
// changed node apart give just that. Where equal nodes leave a choice, the earliest are kept. A
// node is paired with the one most like it, but with an unlike one sooner than with none.
std::vector<Match> align(Row before, Row after);

}  // namespace tp
