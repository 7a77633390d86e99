// The steps of edit_all/4, whose loop is in Prolog so that its goal can be any goal.
#include "swipl/foreign/install.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/pointer_set.hpp"

namespace tp::swipl {
namespace {

constexpr const char* kModule = "tree_pointers_edit_all";

// (+Top, +Set, -Gaps): the gaps in front of the members, last first.
bool member_gaps(term_t args) {
  const Pointer top = read_top(args);
  NodeSet nodes;
  for (const TreeNodes& tree : read_pointer_set(args + 1)) {
    if (!tree.pointer.in_same_tree(top)) {
      domain_error("pointer_into_same_tree", tree.pointer.at(tree.pointer.node()));
    }
    nodes.insert(nodes.end(), tree.nodes.begin(), tree.nodes.end());
  }
  normalise(nodes);
  const term_t gaps = new_refs(2);
  PL_put_nil(gaps);
  for (const Node node : nodes) {
    check(PL_put_integer(gaps + 1, top.tree().gap_before(node).value));
    check(PL_cons_list(gaps, gaps + 1, gaps));
  }
  return PL_unify(args + 2, gaps) != 0;
}

// (+E0, +Gap, -E): as if reached by right_down/2 all the way.
bool seek_gap(term_t args) {
  EditPointer at(args);
  const std::optional<std::uint64_t> gap = get_natural(args + 1);
  if (!gap || *gap > at.digest().tokens) return false;
  at.move_to(Gap{static_cast<Count>(*gap)});
  at.forget_sides();
  return at.unify(args + 2);
}

// (+E0, +E1): all that comes before E0's position has the same digest in E1, and its holes
// stand for the same variables.
bool same_before(term_t args) {
  const EditPointer before(args);
  EditPointer after(args + 1);
  const Gap gap = before.gap();
  if (gap.value > after.digest().tokens) return false;
  after.move_to(gap);
  const Digest digest = before.place().digest_before(gap);
  return digest == after.place().digest_before(gap) &&
         (digest.ground() || extends_table(after.variables(), before.variables()));
}

}  // namespace

void install_edit_all_predicates() {
  define<member_gaps>("$member_gaps", 3, kModule);
  define<seek_gap>("$seek_gap", 3, kModule);
  define<same_before>("$same_before", 2, kModule);
  report_as("$member_gaps", "edit_all", 4);
  report_as("$seek_gap", "edit_all", 4);
  report_as("$same_before", "edit_all", 4);
}

}  // namespace tp::swipl
