// What one fat pointer tells of its node and its position.
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/moves.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/terms/datum_writer.hpp"
#include "tree/ranks.hpp"

namespace tp::swipl {
namespace {

bool is_pointer(term_t args) { return Pointer().parse(args) == Pointer::Fault::kNone; }

bool pointer_datum(term_t args) {
  const Pointer at(args);
  return unify_datum(args + 1, at.tree().datum(at.node()), at.variables());
}

bool at_bottom(term_t args) {
  const Pointer at(args);
  return at.tree().is_leaf(at.node());
}

// For either kind of pointer.
template <Edge kEdge>
bool at_edge(term_t args) {
  functor_t functor = 0;
  if (!PL_get_functor(args, &functor)) type_error("tree_pointer", args);
  if (functor == names.ground_pointer) {
    Pointer at;
    at.read_ground(args);
    return is_at<kEdge>(at);
  }
  if (functor == names.plain_edit) {
    EditPointer at;
    at.read_plain(args);
    return is_at<kEdge>(at);
  }
  return EditPointer::has_functor(functor) ? is_at<kEdge>(EditPointer(args))
                                           : is_at<kEdge>(Pointer(args));
}

// (+PointerOrEdit, -Label)
NAMED_PREDICATE("$version_label", version_label, 2) {
  Pointer at;
  const bool fat = at.parse(A1.C_) == Pointer::Fault::kNone;
  return A2.unify_integer((fat ? at.version() : EditPointer(A1.C_).version()).label());
}

Count number_of(const Tree& /*tree*/, Node node) { return node.value; }
Count size_of(const Tree& tree, Node node) { return tree.size(node); }

template <Count (*Measure)(const Tree&, Node)>
bool measure(term_t args) {
  const Pointer at(args);
  return PL_unify_integer(args + 1, Measure(at.tree(), at.node())) != 0;
}

PREDICATE(number_pointer, 3) {
  const Pointer top = read_top(A1.C_);
  const std::optional<std::uint64_t> number = get_natural(A2.C_);
  const bool exists = number && *number < top.tree().size();
  return top.unify(A3.C_, exists ? Node{static_cast<Count>(*number)} : kNoNode);
}

PREDICATE(pointer_path, 2) {
  const Pointer at(A1.C_);
  const PlTerm_term_t path(new_ref());
  const PlTerm_term_t step(new_ref());
  PL_put_nil(path.C_);
  host::Pacer pacer;
  for (Node node = at.node(); node != kRoot; node = at.tree().parent(node)) {
    pacer.step();
    check(PL_put_integer(step.C_, child_position(at.tree(), node)));
    check(PL_cons_list(path.C_, step.C_, path.C_));
  }
  return A2.unify_term(path);
}

PREDICATE(path_pointer, 3) {
  const Pointer top = read_top(A1.C_);
  std::size_t left = get_list_length(A2.C_);
  Node node = kRoot;
  PlTerm_var step;
  for (PlTerm_tail rest(A2); left > 0 && rest.next(step); --left) {
    const std::uint64_t position = get_natural(step.C_).value_or(0);
    if (node != kNoNode) node = nth_child(top.tree(), node, position);
  }
  return top.unify(A3.C_, node);
}

int compare_checked(const PlTerm& first, const PlTerm& second) {
  const Pointer x(first.C_);
  const Pointer y(second.C_);
  return first.compare(second);
}

PREDICATE(same_pointer, 2) { return compare_checked(A1, A2) == 0; }

// The caller hands the result to compare/3, which checks the order argument.
NAMED_PREDICATE("$compare_pointers", compare_pointers, 3) {
  return A1.unify_integer(compare_checked(A2, A3));
}

const AtLoad kInstall([] {
  define<is_pointer>("is_pointer", 1);
  define<pointer_datum>("pointer_datum", 2);
  define<at_bottom>("at_bottom", 1);
  define<at_edge<Edge::kTop>>("at_top", 1);
  define<at_edge<Edge::kLeft>>("at_left", 1);
  define<at_edge<Edge::kRight>>("at_right", 1);
  define<measure<number_of>>("pointer_number", 2);
  define<measure<size_of>>("pointer_size", 2);
  define<measure<depth>>("pointer_depth", 2);
  report_as("$compare_pointers", "compare_pointers", 3);
});

}  // namespace
}  // namespace tp::swipl
