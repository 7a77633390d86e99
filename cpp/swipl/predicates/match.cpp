// What library(tree_pointers/match) does in trees of terms and of JSON.
#define PROLOG_MODULE "tree_pointers_match"

#include <algorithm>
#include <optional>
#include <vector>

#include "swipl/foreign/limits.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/match/result.hpp"
#include "swipl/match/rewriter.hpp"

namespace tp::swipl {
namespace {

constexpr const char* kModule = PROLOG_MODULE;
const KnownAtom kFound("found");
const KnownAtom kRefused("refused");

// (@Term, -Top)
NAMED_PREDICATE("$term_top", term_top, 2) {
  collect_if_due();
  const TermBuilder::Built built = read_term_tree(A1.C_);
  return Pointer(*built.tree, built.variables).unify(A2.C_, kRoot);
}

// Some matches of a pattern, with what its slots stand for in each.
class Batch {
 public:
  Batch(Terms& terms, Term pattern, Count slots, std::uint64_t least)
      : terms_(terms), pattern_(pattern), slots_(slots), least_(least), bindings_(terms, slots) {}

  // False if the node matches, but is left for the next batch. The matches inside a match share
  // its subterms, so they stay with it, unless only one is asked for.
  bool offer(Node node) {
    if (!bindings_.match(pattern_, Term(node))) return true;
    if (nodes_.size() >= least_ && (least_ == 1 || node >= covered_)) return false;
    covered_ = std::max(covered_, terms_.tree().end(node));
    nodes_.push_back(node);
    for (Count slot = 0; slot < slots_; ++slot) {
      values_.push_back(bindings_.fill(Term(Term::Form::kSlot, slot)));
    }
    return true;
  }

  // A list with found(Pointer, Value...) for each.
  term_t rows(const Pointer& tree) {
    const functor_t functor = PL_new_functor_sz(kFound, 1 + slots_);
    const term_t list = new_refs(static_cast<int>(2 + slots_));
    const term_t row = list + 1;
    PL_put_nil(list);
    TermWriter writer(terms_);
    writer.share(nullptr);
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      for (Count slot = 0; slot < slots_; ++slot)
        writer.put(row + 1 + slot, values_[i * slots_ + slot]);
      check(PL_put_term(row, tree.at(nodes_[i])) && PL_cons_functor_v(row, functor, row) &&
            PL_cons_list(list, row, list));
    }
    return list;
  }

 private:
  Terms& terms_;
  Term pattern_;
  Count slots_;
  std::uint64_t least_;
  Bindings bindings_;
  std::vector<Node> nodes_;
  std::vector<Term> values_;
  // Where the outermost of the latest matches ends.
  Node covered_ = kRoot;
};

// (+Context, @Pattern, +Slots, +First, +Least, -Rows, -Next): at least Least matches from the node
// First on, if there are as many. Next is the node of the one after those, or -1. If Least is 0
// it tries only the node First.
NAMED_PREDICATE("$find_terms", find_terms, 7) {
  const Pointer context(A1.C_);
  Terms terms(context.tree(), context.variables());
  const Slots slots(A3.C_);
  const Term pattern = TermReader(terms, &slots).read(A2.C_);
  Scope scope(terms, context.node());
  const Node end = context.tree().end(context.node());
  const Node first{static_cast<Count>(
      std::clamp<std::uint64_t>(get_natural(A4.C_).value_or(0), context.node().value, end.value))};
  const std::uint64_t least = get_natural(A5.C_).value_or(0);
  Batch batch(terms, pattern, slots.size(), std::max<std::uint64_t>(least, 1));
  const auto offer = [&](Node node) { return batch.offer(node); };
  if (least == 0 && first < end) offer(first);
  const Node next = least == 0 ? kNoNode : scope.visit_candidates({pattern}, first, offer);
  return PL_unify(A6.C_, batch.rows(context)) &&
         PL_unify_integer(A7.C_, next == kNoNode ? -1 : static_cast<std::intptr_t>(next.value));
}

// (+Rules, +Slots, +Top0, -Top), where a rule is rule(Old, New, Guard), and Guard may be `true`.
NAMED_PREDICATE("$replace_terms", replace_terms, 4) {
  collect_if_due();
  const Pointer top = read_top(A3.C_);
  Terms terms(top.tree(), top.variables());
  const Slots slots(A2.C_);
  TermReader reader(terms, &slots);
  std::vector<Rule> rules;
  get_list_length(A1.C_);
  const term_t rest = copy_ref(A1.C_);
  const term_t rule = new_refs(4);
  while (PL_get_list(rest, rule, rest)) {
    for (std::size_t i = 1; i <= 3; ++i) check(PL_get_arg_sz(i, rule, rule + i));
    rules.push_back({reader.read(rule + 1), reader.read(rule + 2), std::nullopt});
    if (PL_is_compound(rule + 3)) rules.back().guard = read_guard(rule + 3, slots);
  }
  Scope scope(terms, kRoot);
  const Argument root = rewrite(terms, scope, top, rules, slots.size());
  if (root.term == Term(kRoot)) return top.unify(A4.C_, kRoot);
  const TermBuilder::Built built = result_tree(terms, root, scope.literal());
  return Pointer(*built.tree, built.variables).unify(A4.C_, kRoot);
}

#undef PROLOG_MODULE
#define PROLOG_MODULE "tree_pointers_match_pointer_term"

NAMED_PREDICATE("$in_document", in_document, 1) {
  Pointer at;
  return at.parse(A1.C_) == Pointer::Fault::kNone &&
         text::kind_of(at.tree().datum(kRoot)) == text::NodeKind::kDocument;
}

// (+Pointer, +RepeatedKeys, -Term)
NAMED_PREDICATE("$pointer_term", pointer_term, 3) {
  const Pointer at(A1.C_);
  Terms terms(at.tree(), at.variables());
  const Scope checked(terms, at.node());
  atom_t keys = 0;
  check(PL_get_atom_ex(A2.C_, &keys));
  const term_t term = new_ref();
  TermWriter(terms, keys == kRefused ? TermWriter::RepeatedKeys::kRefused
                                     : TermWriter::RepeatedKeys::kLastCounts)
      .put(term, Term(at.node()));
  return PL_unify(A3.C_, term) != 0;
}

const AtLoad kInstall([] {
  report_as("$term_top", "term_pointer", 2, kModule);
  report_as("$pointer_term", "term_pointer", 2, kModule);
  report_as("$find_terms", "find_term", 3, kModule);
  report_as("$replace_terms", "replace_terms", 3, kModule);
});

}  // namespace
}  // namespace tp::swipl
