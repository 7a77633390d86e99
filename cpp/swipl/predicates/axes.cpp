// axis/3 and axis/4.
#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "query/matcher.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/relation.hpp"
#include "swipl/terms/datum_writer.hpp"
#include "swipl/terms/pattern_reader.hpp"

namespace tp::swipl {
namespace {

// In the order of Axis.
constexpr std::array kAxisNames{"self",
                                "child",
                                "parent",
                                "descendant",
                                "descendant_or_self",
                                "ancestor",
                                "ancestor_or_self",
                                "following_sibling",
                                "preceding_sibling",
                                "following",
                                "preceding"};
std::array<atom_t, kAxisNames.size()> axis_atoms;

foreign_t axis(term_t args, control_t control) {
  if (PL_foreign_control(control) == PL_PRUNED) return TRUE;
  const Axis forward = get_axis(args);
  return relate(forward, inverse(forward), args + 1, control);
}

// The search of axis/4 from a bound From. After a match it looks a bounded way ahead, so
// that the last solution mostly leaves no choice point, and a caller who cuts pays little for it.
class Search {
 public:
  Search(Axis axis, const Pointer& from, ReadPattern pattern)
      : axis_(axis),
        tree_(&from.tree()),
        blob_(from.blob_atom()),
        from_(from.node()),
        exact_(pattern.exact),
        any_(pattern.exact && pattern.tests.empty()),
        matcher_(*tree_, std::move(pattern.tests)) {
    ahead_ = {first_on(axis_, *tree_, from_), false};
    host::retain(blob_);
  }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() { host::release(blob_); }

  [[nodiscard]] const Tree& tree() const { return *tree_; }

  // Only they have to be read from the argument again.
  [[nodiscard]] Variables variables(term_t input) const {
    if (tree_->ground()) return kNoVariables;
    const Pointer from(input);
    if (from.blob_atom() != blob_) domain_error("tree_pointer", input);
    return from.variables();
  }

  [[nodiscard]] bool is_over() const { return ahead_.node == kNoNode; }

  [[nodiscard]] bool is_certain() const { return exact_ && tree_->ground(); }

  // The next match, or kNoNode.
  Node take(term_t datum, Variables variables) {
    if (!ahead_.matches) look(ahead_.node, datum, variables, false);
    const Node found = ahead_.node;
    if (found != kNoNode) look(next_on(axis_, *tree_, from_, found), datum, variables, true);
    return found;
  }

 private:
  void look(Node node, term_t datum, Variables variables, bool briefly) {
    ahead_ = {node, true};
    for (Count refused = 0; !any_; ++refused) {
      if (briefly && refused == Matcher::kShortScan) {
        ahead_ = {node, false};
        return;
      }
      ahead_ = matcher_.next_match(axis_, from_, node, briefly);
      if (is_over() || !ahead_.matches || unifies(ahead_.node, datum, variables)) return;
      node = next_on(axis_, *tree_, from_, ahead_.node);
    }
  }

  [[nodiscard]] bool unifies(Node node, term_t datum, Variables variables) const {
    if (exact_ && (tree_->ground() || tree_->datum(node).ground())) return true;
    PlFrame trial;
    const bool verdict = unify_datum(datum, tree_->datum(node), variables);
    check_no_exception();
    trial.rewind();
    return verdict;
  }

  Axis axis_;
  const Tree* tree_;
  atom_t blob_;
  Node from_;
  bool exact_;
  bool any_;
  Matcher matcher_;
  Matcher::Next ahead_{kNoNode, true};
};

// (+Axis, ?Datum, +From, -Number)
foreign_t search_forward(term_t args, control_t control) {
  const int phase = PL_foreign_control(control);
  std::unique_ptr<Search> search(
      phase == PL_FIRST_CALL ? nullptr : static_cast<Search*>(PL_foreign_context_address(control)));
  if (phase == PL_PRUNED) return TRUE;
  const term_t datum = args + 1;
  if (!search) {
    const Pointer from(args + 2);
    search = std::make_unique<Search>(get_axis(args), from, read_pattern_beside(datum, args + 3));
  }
  const Variables variables = search->variables(args + 2);
  for (Node node; (node = search->take(datum, variables)) != kNoNode;) {
    // Even a match fails here if the output occurs in the datum.
    std::optional<PlFrame> trial;
    if (!search->is_certain()) trial.emplace();
    if (unify_datum(datum, search->tree().datum(node), variables) &&
        PL_unify_integer(args + 3, node.value)) {
      return search->is_over() ? TRUE : _PL_retry_address(search.release());
    }
    if (!trial) break;
    check_no_exception();
    trial->rewind();
  }
  return FALSE;
}

const AtLoad kInstall([] {
  for (std::size_t i = 0; i < kAxisNames.size(); ++i) axis_atoms[i] = PL_new_atom(kAxisNames[i]);
  define_nondet<axis>("axis", 3);
  define_nondet<search_forward>("$axis_numbers", 4);
  report_as("$axis_numbers", "axis", 4);
});

}  // namespace

Axis get_axis(term_t term) {
  atom_t atom = 0;
  if (!PL_get_atom(term, &atom)) type_error("atom", term);
  for (std::size_t i = 0; i < axis_atoms.size(); ++i) {
    if (axis_atoms[i] == atom) return static_cast<Axis>(i);
  }
  domain_error("axis", term);
}

}  // namespace tp::swipl
