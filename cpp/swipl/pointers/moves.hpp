// The moves of an edit pointer, which fail at an edge, and the tests for an edge on either kind.
#pragma once

#include <cstdint>

#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/pointer.hpp"

namespace tp::swipl {

template <Side kSide>
[[gnu::always_inline]] inline bool step_over(EditPointer& at) {
  const Subtree tree = at.neighbour(kSide);
  if (!tree) return false;
  at.move_to(kSide == Side::kRight ? at.gap() + tree.tokens() : at.gap() - tree.tokens());
  return true;
}

template <Side kSide>
[[gnu::always_inline]] inline bool step_down(EditPointer& at) {
  const Subtree tree = at.neighbour(kSide);
  if (!tree) return false;
  const Gap before = kSide == Side::kRight ? at.gap() : at.gap() - tree.tokens();
  if (kSide == Side::kLeft) at.enter_on_left(before);
  at.move_to(before + 1);
  return true;
}

[[gnu::always_inline]] inline bool step_up(EditPointer& at) {
  const Extent parent = at.parent();
  if (!exists(parent)) return false;
  at.move_to(parent[opposite(at.leave(parent.left))]);
  return true;
}

// `up` and then `right`, without making a place for the position in between.
[[gnu::always_inline]] inline bool step_up_and_right(EditPointer& at) {
  const Extent parent = at.parent();
  if (!exists(parent)) return false;
  const Side parent_side = at.leave(parent.left);
  at.move_to(parent.right);
  return parent_side == Side::kRight || step_over<Side::kRight>(at);
}

template <Side kSide>
bool undo_step_down(EditPointer& at) {
  const Extent parent = at.parent();
  if (!exists(parent) || at.gap() != parent.left + 1 || at.leave(parent.left) != kSide)
    return false;
  at.move_to(parent[opposite(kSide)]);
  return true;
}

enum class Edge : std::uint8_t { kTop, kLeft, kRight };

template <Edge kEdge>
bool is_at(const Pointer& at) {
  if constexpr (kEdge == Edge::kTop) return at.node() == kRoot;
  const Tree& tree = at.tree();
  return (kEdge == Edge::kLeft ? tree.previous_sibling(at.node()) : tree.next_sibling(at.node())) ==
         kNoNode;
}

template <Edge kEdge>
bool is_at(const EditPointer& at) {
  if constexpr (kEdge == Edge::kTop) return !exists(at.parent());
  return !at.neighbour(kEdge == Edge::kLeft ? Side::kLeft : Side::kRight);
}

}  // namespace tp::swipl
