// axis_set/4, axis_set/5 and axis_data/4.
#include <algorithm>
#include <array>
#include <optional>

#include "swipl/foreign/guard_depth.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/pointer_set.hpp"
#include "swipl/pointers/relation.hpp"
#include "swipl/terms/datum_writer.hpp"
#include "swipl/terms/pattern_reader.hpp"

namespace tp::swipl {
namespace {

constexpr term_t kNoGuard = 0;

// Has Prolog decide what the C++ tests cannot: repeated variables, attributes, and the guard.
class Judge {
 public:
  Judge(term_t pattern, const ReadPattern& read, term_t guard)
      : pattern_(pattern), read_(read), guard_(guard) {}

  void filter(TreeNodes& found) const {
    const Tree& tree = found.pointer.tree();
    if (read_.exact && guard_ == kNoGuard && tree.ground()) return;
    const GuardDepth nesting;
    WordMap<Verdict> verdicts;
    host::Pacer pacer;
    const auto rejected = [&](Node node) {
      pacer.step();
      const DatumView datum = tree.datum(node);
      if (const std::optional<bool> verdict = decide(datum)) return !*verdict;
      const Hash hash = datum_hash(datum);
      const Verdict* known = verdicts.find(hash.a);
      if (known != nullptr && known->rest_of_hash == hash.b) return !known->accepted;
      const bool verdict = accepts(datum, found.pointer.variables());
      verdicts[hash.a] = {hash.b, verdict};
      return !verdict;
    };
    NodeSet& nodes = found.nodes;
    nodes.erase(std::remove_if(nodes.begin(), nodes.end(), rejected), nodes.end());
  }

 private:
  struct Verdict {
    std::uint64_t rest_of_hash;
    bool accepted;
  };

  // The verdict, if it needs no Prolog.
  [[nodiscard]] std::optional<bool> decide(DatumView datum) const {
    if (!datum.ground()) return std::nullopt;
    for (const MemberTest& test : read_.members) {
      const MemberTest::Result result = test.run(datum);
      if (result == MemberTest::Result::kAbsent) return false;
      if (result == MemberTest::Result::kNoList) return std::nullopt;
    }
    if (read_.exact && (guard_ == kNoGuard || read_.members_decide)) return true;
    return std::nullopt;
  }

  [[nodiscard]] bool accepts(DatumView datum, Variables variables) const {
    PlFrame trial;
    const bool verdict = read_.plain && datum.ground()
                             ? unify_datum(pattern_, datum, variables) &&
                                   (guard_ == kNoGuard || call_once(names.call, guard_))
                             : unify_in_prolog(datum, variables);
    check_no_exception();
    trial.rewind();
    return verdict;
  }

  // Goals that a unification wakes run only in Prolog.
  [[nodiscard]] bool unify_in_prolog(DatumView datum, Variables variables) const {
    const term_t args = new_refs(3);
    check(PL_put_term(args, pattern_));
    check(guard_ == kNoGuard ? PL_put_bool(args + 2, TRUE) : PL_put_term(args + 2, guard_));
    return unify_datum(args + 1, datum, variables) && call_once(names.unify_and_call, args);
  }

  term_t pattern_;
  const ReadPattern& read_;
  term_t guard_;
};

PointerSet step_set(const PlTermv& args, const ReadPattern& read, term_t guard) {
  const Axis axis = get_axis(args[0].C_);
  PointerSet set = read_pointer_set(args[2].C_);
  const Judge judge(args[1].C_, read, guard);
  for (TreeNodes& tree : set) {
    Matcher matcher(tree.pointer.tree(), read.tests, lookups_for(read.members));
    tree.nodes = step(axis, tree.nodes, matcher);
    judge.filter(tree);
  }
  return set;
}

PREDICATE(axis_set, 4) {
  return unify_pointer_set(A4.C_, step_set(PL_av, read_pattern(A2.C_), kNoGuard));
}

// Data repeat, and each call into Prolog costs, so the latest terms are used again.
void prepend_data(term_t list, const TreeNodes& found) {
  constexpr std::size_t kKept = 64;
  const Tree& tree = found.pointer.tree();
  const term_t terms = new_refs(kKept);
  std::array<std::optional<DatumView>, kKept> kept;
  DatumWriter writer(found.pointer.variables());
  host::Pacer pacer;
  for (auto node = found.nodes.rbegin(); node != found.nodes.rend(); ++node) {
    pacer.step();
    const DatumView datum = tree.datum(*node);
    const std::uint64_t bits = datum.cell.bits();
    const std::size_t slot = (bits >> 2U ^ bits >> 9U ^ bits >> 17U) % kKept;
    std::optional<DatumView>& known = kept[slot];
    if (!known || !(known->cell == datum.cell) || known->store != datum.store) {
      known = datum;
      check(datum.cell.kind() == Cell::Kind::kInteger
                ? PL_put_int64(terms + slot, datum.cell.signed_value())
                : PL_put_variable(terms + slot) && writer.unify(terms + slot, datum));
    }
    check(PL_cons_list(list, terms + slot, list));
  }
}

PREDICATE(axis_data, 4) {
  const PointerSet set = step_set(PL_av, read_pattern(A2.C_), kNoGuard);
  const term_t data = new_ref();
  PL_put_nil(data);
  for (auto tree = set.rbegin(); tree != set.rend(); ++tree) prepend_data(data, *tree);
  if (PL_unify(A4.C_, data)) return true;
  check_no_exception();
  if (const int kind = PL_skip_list(A4.C_, 0, nullptr);
      kind != PL_LIST && kind != PL_PARTIAL_LIST) {
    type_error("list", A4.C_);
  }
  return false;
}

#undef PROLOG_MODULE
#define PROLOG_MODULE "tree_pointers_guard"

// (+Axis, @Pattern, +Set0, -Set, :Guard, +Checks)
NAMED_PREDICATE("$axis_set", guarded_axis_set, 6) {
  return unify_pointer_set(A4.C_, step_set(PL_av, read_guarded_pattern(A2.C_, A6.C_), A5.C_));
}

const AtLoad kInstall([] { report_as("$axis_set", "axis_set", 5); });

}  // namespace
}  // namespace tp::swipl
