// What the matcher needs to know of a dialect: which nodes are kin. The defaults suit any tree.
#pragma once

#include <array>

#include "diff/diff.hpp"

namespace tp {

// Hashes by which a node is found after it has both moved and changed, the most telling first. The
// first is of the datum, if any is. A zero is no clue.
using Clues = std::array<Hash, 3>;

class Kinship {
 public:
  Kinship() = default;
  Kinship(const Kinship&) = delete;
  Kinship& operator=(const Kinship&) = delete;
  virtual ~Kinship() = default;

  // Whether it has children or could have, so that it can change and still be itself.
  [[nodiscard]] virtual bool is_branch(const Tree& tree, Node node) const {
    return !tree.is_leaf(node);
  }
  // Whether its datum tells it from its siblings, as a key does.
  [[nodiscard]] virtual bool is_named(DatumView /*datum*/) const { return false; }
  // Whether a new one is spelled like any old one that it equals, even one that has stayed.
  [[nodiscard]] virtual bool is_copied(DatumView /*datum*/) const { return false; }
  // Whether the bytes between children hold comments, which must not be written twice.
  [[nodiscard]] virtual bool holds_comments() const { return true; }

  // Each of these takes one old subtree and one new.

  // Whether the new node can stand in the place of the old one.
  [[nodiscard]] virtual bool may_replace(Row /*before*/, Row /*after*/) const { return true; }
  // Whether it can have the old one's spelling, in part.
  [[nodiscard]] virtual bool same_kind(Row before, Row after) const {
    return is_branch(*before.tree, before.first) && is_branch(*after.tree, after.first);
  }
  // For nodes of one kind in one place: whether the new one is the old one, changed.
  [[nodiscard]] virtual bool are_alike(Row before, Row after) const;
  // The same, where the old one is known to have left its place.
  [[nodiscard]] virtual bool are_related(Row before, Row after) const;

  // For a branch.
  [[nodiscard]] virtual Clues clues(Row subtree) const;
};

}  // namespace tp
