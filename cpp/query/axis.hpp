// Relations between two nodes of a tree, each with O(1) enumeration and an O(1) test.
#pragma once

#include <array>
#include <cstdint>

#include "tree/ranks.hpp"
#include "tree/tree.hpp"

namespace tp {

enum class Axis : std::uint8_t {
  // XPath's.
  kSelf,
  kChild,
  kParent,
  kDescendant,
  kDescendantOrSelf,
  kAncestor,
  kAncestorOrSelf,
  kFollowingSibling,
  kPrecedingSibling,
  kFollowing,
  kPreceding,
  // The other relations of the paper, and their inverses.
  kFollowingSiblingOrSelf,
  kPrecedingSiblingOrSelf,
  kNextSibling,
  kPreviousSibling,
  kFirstChild,
  kParentOfFirst,
  kNext,
  kPrevious
};

constexpr Axis inverse(Axis axis) {
  constexpr std::array<BySide<Axis>, 9> kPairs{{
      {Axis::kChild, Axis::kParent},
      {Axis::kDescendant, Axis::kAncestor},
      {Axis::kDescendantOrSelf, Axis::kAncestorOrSelf},
      {Axis::kFollowingSibling, Axis::kPrecedingSibling},
      {Axis::kFollowing, Axis::kPreceding},
      {Axis::kFollowingSiblingOrSelf, Axis::kPrecedingSiblingOrSelf},
      {Axis::kNextSibling, Axis::kPreviousSibling},
      {Axis::kFirstChild, Axis::kParentOfFirst},
      {Axis::kNext, Axis::kPrevious},
  }};
  for (const BySide<Axis>& pair : kPairs) {
    if (pair.left == axis) return pair.right;
    if (pair.right == axis) return pair.left;
  }
  return axis;
}

inline Node node_if(bool condition, Node node) { return condition ? node : kNoNode; }

// The node after `current` on the axis, nearest first, or kNoNode. Any two nodes of the tree are
// safe arguments, whether or not `current` is on the axis.
inline Node next_on(Axis axis, const Tree& tree, Node from, Node current) {
  switch (axis) {
    case Axis::kChild:
    case Axis::kFollowingSibling:
    case Axis::kFollowingSiblingOrSelf:
      return tree.next_sibling(current);
    case Axis::kPrecedingSibling:
    case Axis::kPrecedingSiblingOrSelf:
      return tree.previous_sibling(current);
    case Axis::kDescendant:
    case Axis::kDescendantOrSelf:
      return node_if(current + 1 < tree.end(from), current + 1);
    case Axis::kAncestor:
    case Axis::kAncestorOrSelf:
      return tree.parent(current);
    case Axis::kFollowing:
      return node_if(current.value + 1 < tree.size(), current + 1);
    case Axis::kPreceding:
      if (current == kRoot) return kNoNode;
      // Between an ancestor and the leaf before it there are only more ancestors.
      return tree.contains(current - 1, from) ? leaf_before(tree, current) : current - 1;
    default:
      return kNoNode;
  }
}

// The nearest node on the axis, or kNoNode.
inline Node first_on(Axis axis, const Tree& tree, Node from) {
  switch (axis) {
    case Axis::kSelf:
    case Axis::kDescendantOrSelf:
    case Axis::kAncestorOrSelf:
    case Axis::kFollowingSiblingOrSelf:
    case Axis::kPrecedingSiblingOrSelf:
      return from;
    case Axis::kChild:
    case Axis::kFirstChild:
      return tree.first_child(from);
    case Axis::kParent:
      return tree.parent(from);
    case Axis::kParentOfFirst:
      return node_if(tree.previous_sibling(from) == kNoNode, tree.parent(from));
    case Axis::kNextSibling:
      return tree.next_sibling(from);
    case Axis::kPreviousSibling:
      return tree.previous_sibling(from);
    case Axis::kFollowing:
      return node_if(tree.end(from).value < tree.size(), tree.end(from));
    case Axis::kNext:
      return node_if(from.value + 1 < tree.size(), from + 1);
    case Axis::kPrevious:
      return node_if(from != kRoot, from - 1);
    default:
      return next_on(axis, tree, from, from);
  }
}

inline bool is_on(Axis axis, const Tree& tree, Node from, Node to) {
  switch (axis) {
    case Axis::kChild:
      return tree.parent(to) == from;
    case Axis::kDescendant:
      return from != to && tree.contains(from, to);
    case Axis::kDescendantOrSelf:
      return tree.contains(from, to);
    case Axis::kAncestor:
      return from != to && tree.contains(to, from);
    case Axis::kAncestorOrSelf:
      return tree.contains(to, from);
    case Axis::kFollowingSibling:
      return from < to && tree.parent(from) == tree.parent(to);
    case Axis::kFollowingSiblingOrSelf:
      return from <= to && tree.parent(from) == tree.parent(to);
    case Axis::kPrecedingSibling:
      return to < from && tree.parent(from) == tree.parent(to);
    case Axis::kPrecedingSiblingOrSelf:
      return to <= from && tree.parent(from) == tree.parent(to);
    case Axis::kFollowing:
      return tree.end(from) <= to;
    case Axis::kPreceding:
      return tree.end(to) <= from;
    default:
      return first_on(axis, tree, from) == to;
  }
}

}  // namespace tp
