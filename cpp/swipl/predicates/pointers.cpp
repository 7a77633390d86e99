// What one fat pointer tells of its node and its position.
#include "swipl/foreign/install.hpp"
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
bool version_label(term_t args) {
  Pointer at;
  const bool fat = at.parse(args) == Pointer::Fault::kNone;
  return PL_unify_uint64(args + 1, (fat ? at.version() : EditPointer(args).version()).label()) != 0;
}

Count number_of(const Tree& /*tree*/, Node node) { return node.value; }
Count size_of(const Tree& tree, Node node) { return tree.size(node); }

template <Count (*Measure)(const Tree&, Node)>
bool measure(term_t args) {
  const Pointer at(args);
  return PL_unify_integer(args + 1, Measure(at.tree(), at.node())) != 0;
}

bool number_pointer(term_t args) {
  const Pointer top = read_top(args);
  const std::optional<std::uint64_t> number = get_natural(args + 1);
  const bool exists = number && *number < top.tree().size();
  return top.unify(args + 2, exists ? Node{static_cast<Count>(*number)} : kNoNode);
}

bool pointer_path(term_t args) {
  const Pointer at(args);
  const term_t path = new_refs(2);
  PL_put_nil(path);
  host::Pacer pacer;
  for (Node node = at.node(); node != kRoot; node = at.tree().parent(node)) {
    pacer.step();
    check(PL_put_integer(path + 1, child_position(at.tree(), node)));
    check(PL_cons_list(path, path + 1, path));
  }
  return PL_unify(args + 1, path) != 0;
}

bool path_pointer(term_t args) {
  const Pointer top = read_top(args);
  const term_t rest = copy_ref(args + 1);
  const term_t step = new_ref();
  Node node = kRoot;
  for (std::size_t left = get_list_length(rest); left > 0 && PL_get_list(rest, step, rest);
       --left) {
    const std::uint64_t position = get_natural(step).value_or(0);
    if (node != kNoNode) node = nth_child(top.tree(), node, position);
  }
  return top.unify(args + 2, node);
}

int compare_checked(term_t first, term_t second) {
  const Pointer x(first);
  const Pointer y(second);
  return PL_compare(first, second);
}

bool same_pointer(term_t args) { return compare_checked(args, args + 1) == 0; }

// The caller hands the result to compare/3, which checks the order argument.
bool compare_pointers(term_t args) {
  return PL_unify_integer(args, compare_checked(args + 1, args + 2)) != 0;
}

}  // namespace

void install_pointer_predicates() {
  define<is_pointer>("is_pointer", 1);
  define<pointer_datum>("pointer_datum", 2);
  define<at_bottom>("at_bottom", 1);
  define<at_edge<Edge::kTop>>("at_top", 1);
  define<at_edge<Edge::kLeft>>("at_left", 1);
  define<at_edge<Edge::kRight>>("at_right", 1);
  define<version_label>("$version_label", 2);
  define<measure<number_of>>("pointer_number", 2);
  define<measure<size_of>>("pointer_size", 2);
  define<measure<depth>>("pointer_depth", 2);
  define<number_pointer>("number_pointer", 3);
  define<pointer_path>("pointer_path", 2);
  define<path_pointer>("path_pointer", 3);
  define<same_pointer>("same_pointer", 2);
  define<compare_pointers>("$compare_pointers", 3);
  report_as("$compare_pointers", "compare_pointers", 3);
}

}  // namespace tp::swipl
