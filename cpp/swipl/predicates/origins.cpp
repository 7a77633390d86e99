// The matcher's answer as a term, for a splicer that is written in Prolog.
#include "diff/origins.hpp"

#include <vector>

#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/journal.hpp"
#include "swipl/terms/ref_stack.hpp"

namespace tp::swipl {
namespace {

const KnownFunctor kLink("link", 5);
const KnownAtom kWhole("whole");

std::int64_t number_of(Node node) { return node == kNoNode ? -1 : std::int64_t{node.value}; }

}  // namespace

// (+OldTop, +NewTop, +Journal, -Links), for the children of the roots. Journal may be []. A link is
// link(First, End, Origin, Slot, Below) as in diff/link.hpp, with -1 for no node. Below is `whole`,
// or the links of the node's children.
NAMED_PREDICATE("$origins", origins, 4) {
  const Pointer before = read_top(A1.C_);
  const Pointer after = read_top(A2.C_);
  const Lineage lineage = lineage_of(A3.C_, before.tree(), after.tree());
  const Origins origins(Row::below(before.tree(), kRoot), Row::below(after.tree(), kRoot),
                        Kinship(), lineage);

  struct Level {
    const std::vector<Link>* links;
    std::size_t next;
  };
  std::vector<Level> levels{{&origins.below(kNoNode), 0}};
  RefStack<1> tails;
  check(PL_put_term(tails[0], A4.C_));
  const term_t head = new_ref();
  for (host::Pacer pacer; !levels.empty(); pacer.step()) {
    Level& level = levels.back();
    const term_t tail = tails[levels.size() - 1];
    if (level.next == level.links->size()) {
      if (!PL_unify_nil(tail)) return false;
      levels.pop_back();
      continue;
    }
    const Link& link = (*level.links)[level.next++];
    const term_t below = tails[levels.size()];
    check(link.whole ? PL_put_atom(below, kWhole) : PL_put_variable(below));
    if (!PL_unify_list(tail, head, tail) ||
        !PL_unify_term(head, PL_FUNCTOR, functor_t{kLink}, PL_INT64, number_of(link.first),
                       PL_INT64, number_of(link.last), PL_INT64, number_of(link.origin), PL_INT64,
                       number_of(link.slot), PL_TERM, below)) {
      return false;
    }
    if (link.whole) continue;
    get_arg(5, head, below);
    levels.push_back({&origins.below(link.first), 0});
  }
  return true;
}

}  // namespace tp::swipl
