#include "swipl/pointers/pointer_set.hpp"

#include <map>
#include <utility>

namespace tp::swipl {
namespace {

struct TreeOrder {
  bool operator()(const Pointer& x, const Pointer& y) const {
    if (x.tree().ground() != y.tree().ground()) return x.tree().ground();
    if (!x.in_same_tree(y)) return PL_compare(x.blob(), y.blob()) < 0;
    return !x.tree().ground() && PL_compare(x.variables(), y.variables()) < 0;
  }
};

bool surely_same_tree(const Pointer& x, const Pointer& y) {
  return x.in_same_tree(y) && (x.tree().ground() || PL_same_compound(x.variables(), y.variables()));
}

// The three calls for each pointer are most of the time of a query with many results.
void prepend_pointers(term_t list, const Pointer& tree, const std::vector<Node>& nodes) {
  constexpr std::size_t kBetweenPolls = 0x4000;
  const bool ground = tree.tree().ground();
  const functor_t functor = ground ? names.ground_pointer : names.open_pointer;
  const term_t parts = new_refs(4);
  const term_t number = parts + (ground ? 1 : 2);
  check(PL_put_term(parts, tree.blob()) && (ground || PL_put_term(parts + 1, tree.variables())));
  for (std::size_t left = nodes.size(); left > 0; --left) {
    if (left % kBetweenPolls == 0) host::poll();
    check(PL_put_integer(number, static_cast<int>(nodes[left - 1].value)) &&
          PL_cons_functor_v(parts + 3, functor, parts) && PL_cons_list(list, parts + 3, list));
  }
}

}  // namespace

PointerSet read_pointer_set(term_t list) {
  const std::size_t length = get_list_length(list);
  const term_t rest = copy_ref(list);
  const term_t head = new_ref();
  std::map<Pointer, NodeSet, TreeOrder> trees;
  auto current = trees.end();
  Pointer member;
  host::Pacer pacer;
  for (std::size_t i = 0; i < length && PL_get_list(rest, head, rest); ++i) {
    pacer.step();
    member.read(head);
    if (current == trees.end() || !surely_same_tree(current->first, member)) {
      current = trees.find(member);
      if (current == trees.end()) current = trees.emplace(Pointer(head), NodeSet()).first;
    }
    current->second.push_back(member.node());
  }

  PointerSet set;
  for (auto& [pointer, nodes] : trees) {
    normalise(nodes);
    set.push_back({pointer, std::move(nodes)});
  }
  return set;
}

bool unify_pointer_set(term_t list, const PointerSet& set) {
  const term_t built = new_ref();
  PL_put_nil(built);
  for (auto tree = set.rbegin(); tree != set.rend(); ++tree) {
    prepend_pointers(built, tree->pointer, tree->nodes);
  }
  if (PL_unify(list, built)) return true;
  check_no_exception();

  // As for a single pointer, an output that no call could give is an error.
  const term_t rest = copy_ref(list);
  std::size_t length = 0;
  const int kind = PL_skip_list(list, 0, &length);
  if (kind != PL_LIST && kind != PL_PARTIAL_LIST) type_error("list", list);
  Pointer member;
  for (; length > 0 && PL_get_list(rest, built, rest); --length) {
    if (!PL_is_variable(built)) member.read(built);
  }
  return false;
}

bool unify_pointer_list(term_t list, const Pointer& tree, const std::vector<Node>& nodes) {
  const term_t built = new_ref();
  PL_put_nil(built);
  prepend_pointers(built, tree, nodes);
  return PL_unify(list, built) != 0;
}

}  // namespace tp::swipl
