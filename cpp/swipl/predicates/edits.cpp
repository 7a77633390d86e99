// The edits. Each looks up or makes one version.
#include <algorithm>
#include <string>
#include <utility>

#include "edit/edits.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/limits.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/journal.hpp"
#include "swipl/predicates/first_edit.hpp"
#include "swipl/terms/datum_writer.hpp"
#include "swipl/terms/tree_reader.hpp"
#include "swipl/terms/tree_writer.hpp"

namespace tp::swipl {
namespace {

// One edit of the pointer `input`, whose result goes to `output`.
class Edit {
 public:
  Edit(Side side, term_t input, term_t output)
      : side_(side), at_((collect_if_due(), input)), variables_(at_.variables()), output_(output) {}

  bool insert(term_t tree) {
    Sequence piece = read_piece(tree, variables_);
    const Count nodes = digest_of(piece).nodes();
    return finish(tp::insert(at_.place(), at_.gap(), side_, std::move(piece)), 0,
                  [&](Derivation& to, Node /*first*/) { describe_tree(tree, nodes, to); });
  }

  bool replace(term_t tree) {
    Sequence piece = read_piece(tree, variables_);
    if (!neighbour()) return fail();
    const Count nodes = digest_of(piece).nodes();
    return finish(tp::replace(at_.place(), at_.gap(), side_, std::move(piece)),
                  neighbour().tokens(), [&](Derivation& to, Node first) {
                    to.replacing(at_.digest(), first);
                    describe_tree(tree, nodes, to);
                  });
  }

  bool remove() {
    const Subtree old_tree = neighbour();
    if (!old_tree) return fail();
    return finish(tp::replace(at_.place(), at_.gap(), side_, {}), old_tree.tokens(),
                  [](Derivation& /*to*/, Node /*first*/) {});
  }

  bool take(term_t tree) {
    return neighbour() && unify_tree(tree, neighbour(), variables_) ? remove() : fail();
  }

  bool promote_children() {
    const Subtree old_tree = neighbour();
    if (!old_tree) return fail();
    return finish(
        tp::promote_children(at_.place(), at_.gap(), side_), old_tree.tokens(),
        [&](Derivation& to, Node first) {
          to.keep(at_.digest(), first + 1, old_tree.tokens() / 2 - 1);
        },
        Next::kVisit);
  }

  bool relabel(term_t old_datum, term_t new_datum) {
    const Subtree old_tree = neighbour();
    if (!old_tree || !unify_datum(old_datum, old_tree.datum(), variables_)) return fail();
    if (!PL_is_variable(output_)) {
      // Taking the new datum from the output first keeps a test of ground pointers O(1).
      const EditPointer other(output_);
      const Subtree tree = other.neighbour(side_);
      if (!tree || !unify_datum(new_datum, tree.datum(), other.variables())) return false;
    }
    return finish(tp::relabel(at_.place(), at_.gap(), side_, read_datum(new_datum, variables_)), 0,
                  [](Derivation& /*to*/, Node /*first*/) {});
  }

  bool wrap(term_t datum, term_t count) {
    const std::optional<std::uint64_t> trees = get_natural(count);
    if (!trees && PL_compare(count, integer_ref(0)) < 0) domain_error("not_less_than_zero", count);
    Datum label = read_datum(datum, variables_);
    if (!trees) return fail();
    std::optional<Cursor> cursor =
        tp::wrap(at_.place(), at_.gap(), side_, std::move(label), *trees);
    if (!cursor) return fail();
    const Count tokens = Subtree::at_end(cursor->siblings[side_], opposite(side_)).tokens() - 2;
    return finish(std::move(*cursor), tokens, [&](Derivation& to, Node first) {
      if (tokens > 0) to.replacing(at_.digest(), first);
      to.fresh(1);
      to.keep(at_.digest(), first, tokens / 2);
    });
  }

 private:
  // What the caller most likely does with the trees beside the cursor.
  enum class Next : std::uint8_t { kEdit, kVisit };

  [[nodiscard]] Subtree neighbour() const { return at_.neighbour(side_); }
  [[nodiscard]] bool fail() const { return EditPointer::fail_on(output_); }

  // The edit took these `tokens` from beside the cursor. For the journal, describe(derivation,
  // first) tells what stands in their place, given the number of their first node.
  template <class Describe>
  bool finish(Cursor cursor, Count tokens, Describe describe, Next next = Next::kEdit) {
    const Digest digest = cursor.digest();
    if (digest.tokens > at_.digest().tokens) check_node_limit(digest.nodes());
    if (is_journaling()) {
      const Node first =
          at_.place().node_after(at_.gap()) - (side_ == Side::kLeft ? tokens / 2 : 0);
      note_edit(at_.digest(), first, tokens / 2, digest,
                [&](Derivation& to) { describe(to, first); });
    }
    return become(std::move(cursor), digest, next);
  }

  bool become(Cursor cursor, const Digest& digest, Next next) {
    const Gap gap = cursor.gap();
    first_edit = std::min(first_edit, gap);
    const bool tidy = !digest.ground() && table_is_due(digest.nodes());
    Ref<Place> place = next == Next::kVisit ? Place::facing(side_, std::move(cursor))
                                            : make<Place>(std::move(cursor));
    at_.become(std::move(place), gap, digest, variables_);
    if (tidy) drop_dead_variables();
    return at_.unify(output_);
  }

  // The table keeps the variables of deleted data. It is made afresh whenever it passes a power of
  // two that is large enough to pay for reading the forest again.
  [[nodiscard]] bool table_is_due(Count nodes) const {
    constexpr Count kSmallTable = 1024;
    const std::uint64_t before = count_variables(at_.variables());
    const std::uint64_t after = count_variables(variables_);
    return after >= std::max(nodes, kSmallTable) && (before ^ after) > before;
  }

  void drop_dead_variables() {
    const term_t trees = new_ref();
    check(unify_forest(trees, at_.place().forest(), at_.variables()) ? TRUE : FALSE);
    // A variable may have been bound to a cyclic term since it was read.
    if (!PL_is_acyclic(trees)) return;
    Variables live = kNoVariables;
    Sequence renumbered = read_forest(trees, live);
    at_.become(std::move(renumbered), at_.gap(), live);
  }

  Side side_;
  EditPointer at_;
  Variables variables_;
  term_t output_;
};

template <Side kSide, bool (Edit::*kEdit)()>
bool without_tree(term_t args) {
  return (Edit(kSide, args, args + 1).*kEdit)();
}

template <Side kSide, bool (Edit::*kEdit)(term_t)>
bool with_tree(term_t args) {
  return (Edit(kSide, args + 1, args + 2).*kEdit)(args);
}

template <Side kSide>
bool indel(term_t args) {
  return PL_is_variable(args + 2) ? Edit(kSide, args + 1, args + 2).insert(args)
                                  : Edit(kSide, args + 2, args + 1).take(args);
}

template <Side kSide>
bool relabel(term_t args) {
  return PL_is_variable(args + 2) ? Edit(kSide, args + 3, args + 2).relabel(args + 1, args)
                                  : Edit(kSide, args + 2, args + 3).relabel(args, args + 1);
}

template <Side kSide>
bool wrap(term_t args) {
  return Edit(kSide, args + 2, args + 3).wrap(args, args + 1);
}

template <Side kSide>
void define_edits(const std::string& side) {
  define<with_tree<kSide, &Edit::insert>>((side + "_insert").c_str(), 3);
  define<with_tree<kSide, &Edit::replace>>((side + "_replace").c_str(), 3);
  define<with_tree<kSide, &Edit::take>>((side + "_delete").c_str(), 3);
  define<without_tree<kSide, &Edit::remove>>((side + "_delete").c_str(), 2);
  define<without_tree<kSide, &Edit::promote_children>>((side + "_promote_children").c_str(), 2);
  define<relabel<kSide>>((side + "_relabel").c_str(), 4);
  define<wrap<kSide>>((side + "_wrap").c_str(), 4);
  define<indel<kSide>>(("indel_" + side).c_str(), 3);
}

const AtLoad kInstall([] {
  define_edits<Side::kLeft>("left");
  define_edits<Side::kRight>("right");
});

}  // namespace
}  // namespace tp::swipl
