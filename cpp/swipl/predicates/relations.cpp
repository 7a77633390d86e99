// The relations between two fat pointers.
#include "swipl/foreign/at_load.hpp"
#include "swipl/pointers/relation.hpp"

namespace tp::swipl {
namespace {

// For an axis with at most one node in either direction.
template <Axis kAxis>
bool one_to_one(term_t args) {
  Pointer from;
  if (PL_is_functor(args, names.ground_pointer)) {
    from.read_ground(args);
  } else if (PL_is_variable(args)) {
    constexpr Axis kInverse = inverse(kAxis);
    from.read(args + 1);
    return from.unify(args, first_on(kInverse, from.tree(), from.node()));
  } else {
    from.read(args);
  }
  return from.unify(args + 1, first_on(kAxis, from.tree(), from.node()));
}

template <Axis kAxis>
foreign_t one_to_many(term_t args, control_t control) {
  constexpr Axis kInverse = inverse(kAxis);
  return relate(kAxis, kInverse, args, control);
}

// (@Up, -First, -Last): the numbers of a subtree. Fails for what is no pointer.
bool numbers_below(term_t args) {
  Pointer up;
  return up.parse(args) == Pointer::Fault::kNone && PL_unify_integer(args + 1, up.node().value) &&
         PL_unify_integer(args + 2, (up.tree().end(up.node()) - 1).value);
}

// The state is the next child's position and node, side by side.
foreign_t each_child(term_t args, const Pointer& up, Count position, Node child) {
  if (child.value >= up.tree().size() || !PL_unify_integer(args, position) ||
      !PL_unify(args + 2, up.at(child))) {
    return FALSE;
  }
  const Node next = up.tree().next_sibling(child);
  if (next == kNoNode) return TRUE;
  return _PL_retry(static_cast<std::intptr_t>(position + 1) << 30U | next.value);
}

foreign_t up_down_nth(term_t args, control_t control) {
  const int phase = PL_foreign_control(control);
  if (phase == PL_PRUNED) return TRUE;
  if (phase == PL_REDO) {
    const auto state = static_cast<std::uint64_t>(PL_foreign_context(control));
    return each_child(args, Pointer(args + 1), static_cast<Count>(state >> 30U),
                      Node{static_cast<Count>(state & kMostNodes)});
  }
  const bool any_position = PL_is_variable(args) != 0;
  const std::uint64_t position = any_position ? 0 : get_natural(args).value_or(0);
  if (!PL_is_variable(args + 2)) {
    const Pointer down(args + 2);
    const bool found = down.unify(args + 1, down.tree().parent(down.node())) &&
                       PL_unify_integer(args, child_position(down.tree(), down.node()));
    return found ? TRUE : FALSE;
  }
  const Pointer up(args + 1);
  if (any_position) return each_child(args, up, 1, up.tree().first_child(up.node()));
  return up.unify(args + 2, nth_child(up.tree(), up.node(), position)) ? TRUE : FALSE;
}

const AtLoad kInstall([] {
  define<one_to_one<Axis::kNextSibling>>("left_right", 2);
  define<one_to_one<Axis::kFirstChild>>("up_down_first", 2);
  define<one_to_one<Axis::kNext>>("previous_next", 2);
  define_nondet<one_to_many<Axis::kChild>>("up_down", 2);
  define_nondet<one_to_many<Axis::kDescendant>>("$up_down_plus", 2);
  define_nondet<one_to_many<Axis::kDescendantOrSelf>>("$up_down_star", 2);
  define<numbers_below>("$numbers_below", 3);
  report_as("$up_down_plus", "up_down_plus", 2);
  report_as("$up_down_star", "up_down_star", 2);
  define_nondet<one_to_many<Axis::kFollowingSibling>>("siblings_before_after", 2);
  define_nondet<one_to_many<Axis::kFollowingSibling>>("left_right_plus", 2);
  define_nondet<one_to_many<Axis::kFollowingSiblingOrSelf>>("left_right_star", 2);
  define_nondet<up_down_nth>("up_down_nth", 3);
});

}  // namespace
}  // namespace tp::swipl
