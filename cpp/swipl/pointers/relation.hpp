// Runs an axis as a Prolog relation between two pointers, in any mode.
//
// The state between solutions is one integer, so a cut has nothing to free. The input is read
// again for each solution, and the state is checked against it, since nb_setarg/3 may have changed
// the pointer meanwhile.
#pragma once

#include "query/axis.hpp"
#include "swipl/pointers/pointer.hpp"

namespace tp::swipl {

// One of XPath's axes, by its name.
Axis get_axis(term_t term);

// The mode (+,+). Two pointers into one tree with variables are related if those unify.
inline bool test_relation(Axis axis, const Pointer& from, term_t output) {
  const Pointer to(output);
  return from.in_same_tree(to) && is_on(axis, from.tree(), from.node(), to.node()) &&
         (from.tree().ground() || PL_unify(from.variables(), to.variables()));
}

// The relation with `input` bound. `direction` is kept in the low bit of the state.
[[gnu::always_inline]] inline foreign_t enumerate(Axis axis, term_t input, term_t output,
                                                  Node resume, std::intptr_t direction) {
  const Pointer from(input);
  const Tree& tree = from.tree();
  Node node = resume;
  if (resume == kNoNode) {
    if (!PL_is_variable(output)) return test_relation(axis, from, output) ? TRUE : FALSE;
    node = first_on(axis, tree, from.node());
  }
  if (node.value >= tree.size() || !PL_unify(output, from.at(node))) return FALSE;
  const Node next = next_on(axis, tree, from.node(), node);
  if (next == kNoNode) return TRUE;
  return _PL_retry(static_cast<std::intptr_t>(next.value) * 2 + direction);
}

// `args` and `args + 1` are the two pointers.
[[gnu::always_inline]] inline foreign_t relate(Axis axis, Axis inverse_axis, term_t args,
                                               control_t control) {
  const int phase = PL_foreign_control(control);
  if (phase == PL_PRUNED) return TRUE;
  Node resume = kNoNode;
  bool backward = false;
  if (phase == PL_REDO) {
    const std::intptr_t state = PL_foreign_context(control);
    resume = Node{static_cast<Count>(state / 2)};
    backward = state % 2 != 0;
  } else {
    backward = PL_is_variable(args) != 0;
  }
  return backward ? enumerate(inverse_axis, args + 1, args, resume, 1)
                  : enumerate(axis, args, args + 1, resume, 0);
}

}  // namespace tp::swipl
