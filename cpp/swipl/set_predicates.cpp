// axis_set/4 and axis_set/5.
#include <algorithm>

#include "swipl/datum_writer.hpp"
#include "swipl/install.hpp"
#include "swipl/pattern_reader.hpp"
#include "swipl/pointer_set.hpp"
#include "swipl/relation.hpp"
#include "swipl/trial.hpp"

namespace tp::swipl {
namespace {

constexpr term_t kNoGuard = 0;

// A guard that calls axis_set/5 again recurses on the C stack, which Prolog does not watch.
class GuardDepth {
 public:
  GuardDepth() {
    if (depth == kMostNested) resource_error("nested_guards");
    ++depth;
  }
  GuardDepth(const GuardDepth&) = delete;
  GuardDepth& operator=(const GuardDepth&) = delete;
  ~GuardDepth() { --depth; }

 private:
  static constexpr unsigned kMostNested = 100;
  static inline thread_local unsigned depth = 0;
};

// Has Prolog decide what the C++ tests cannot: repeated variables, attributes, and the guard.
class Judge {
 public:
  Judge(term_t pattern, const ReadPattern& read, term_t guard)
      : pattern_(pattern), guard_(guard), exact_(read.exact), plain_(read.plain) {}

  void filter(TreeNodes& found) const {
    const Tree& tree = found.pointer.tree();
    if (exact_ && guard_ == kNoGuard && tree.ground()) return;
    const GuardDepth nesting;
    WordMap<bool> verdicts;
    host::Pacer pacer;
    const auto rejected = [&](Node node) {
      pacer.step();
      const DatumView datum = tree.datum(node);
      if (const bool* known = verdicts.find(datum.cell.bits())) return !*known;
      const bool verdict = accepts(datum, found.pointer.variables());
      verdicts[datum.cell.bits()] = verdict;
      return !verdict;
    };
    NodeSet& nodes = found.nodes;
    nodes.erase(std::remove_if(nodes.begin(), nodes.end(), rejected), nodes.end());
  }

 private:
  [[nodiscard]] bool accepts(DatumView datum, Variables variables) const {
    if (exact_ && guard_ == kNoGuard && datum.ground()) return true;
    Trial trial;
    const bool verdict = plain_ && datum.ground()
                             ? unify_datum(pattern_, datum, variables) &&
                                   (guard_ == kNoGuard || call_once(names.call, guard_))
                             : unify_in_prolog(datum, variables);
    trial.undo();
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
  term_t guard_;
  bool exact_;
  bool plain_;
};

bool step_set(term_t axis_name, term_t pattern, term_t guard, term_t from, term_t to) {
  const Axis axis = get_axis(axis_name);
  PointerSet set = read_pointer_set(from);
  const ReadPattern read = read_pattern(pattern);
  const Judge judge(pattern, read, guard);
  for (TreeNodes& tree : set) {
    Matcher matcher(tree.pointer.tree(), read.tests);
    tree.nodes = step(axis, tree.nodes, matcher);
    judge.filter(tree);
  }
  return unify_pointer_set(to, set);
}

bool axis_set(term_t args) { return step_set(args, args + 1, kNoGuard, args + 2, args + 3); }
bool guarded_axis_set(term_t args) {
  return step_set(args, args + 1, args + 2, args + 3, args + 4);
}

}  // namespace

void install_set_predicates() {
  define<axis_set>("axis_set", 4);
  define<guarded_axis_set>("$axis_set", 5);
}

}  // namespace tp::swipl
