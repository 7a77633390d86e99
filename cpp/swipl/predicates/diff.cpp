// The search of tree_diff/3. Prolog reads the data and subtrees out.
#define PROLOG_MODULE "tree_pointers_diff"
#include "diff/diff.hpp"

#include "diff/changes.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/pointer.hpp"

namespace tp::swipl {
namespace {

const KnownFunctor kChange("change", 3);
const AtLoad kInstall([] { report_as("$tree_changes", "tree_diff", 3, PROLOG_MODULE); });

void put_node(term_t into, const Pointer& pointer, Node node) {
  check(node == kNoNode ? PL_put_nil(into) : PL_put_term(into, pointer.at(node)));
}

// (+P, +Q, -List): change(Path, Before, After), where each of the last two is a pointer or [].
// Fails if either subtree has holes.
NAMED_PREDICATE("$tree_changes", tree_changes, 3) {
  const Pointer before(A1.C_);
  const Pointer after(A2.C_);
  if (!Row::of(before.tree(), before.node()).digest().ground() ||
      !Row::of(after.tree(), after.node()).digest().ground()) {
    return false;
  }
  const Changes changes = changes_between(before.tree(), before.node(), after.tree(), after.node());
  const term_t list = new_ref();
  const term_t parts = new_refs(3);
  const term_t item = new_ref();
  host::Pacer pacer;
  PL_put_nil(list);
  for (auto change = changes.list.rbegin(); change != changes.list.rend(); ++change) {
    PL_put_nil(parts);
    for (Changes::Path path = change->path; path != Changes::kEmptyPath;
         path = changes.steps[path].parent) {
      pacer.step();
      check(PL_put_int64(item, changes.steps[path].position));
      check(PL_cons_list(parts, item, parts));
    }
    put_node(parts + 1, before, change->before);
    put_node(parts + 2, after, change->after);
    check(PL_cons_functor_v(item, kChange, parts));
    check(PL_cons_list(list, item, list));
  }
  return A3.unify_term(PlTerm_term_t(list));
}

}  // namespace
}  // namespace tp::swipl
