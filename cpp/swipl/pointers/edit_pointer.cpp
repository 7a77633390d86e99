#include "swipl/pointers/edit_pointer.hpp"

#include <utility>

#include "edit/whole_tree.hpp"
#include "swipl/foreign/limits.hpp"
#include "swipl/terms/tree_writer.hpp"

namespace tp::swipl {
namespace {

// A visitor that counts the trees at the top.
struct TreeCounter {
  bool open(DatumView /*datum*/) {
    pacer.step();
    if (depth++ == 0) ++trees;
    return true;
  }
  bool close() {
    --depth;
    return true;
  }

  Count depth = 0;
  Count trees = 0;
  host::Pacer pacer;
};

[[noreturn]] void no_single_tree(const Sequence& trees) {
  TreeCounter counter;
  visit_pieces(trees.get(), counter);
  domain_error("single_tree", integer_ref(counter.trees));
}

}  // namespace

EditPointer::EditPointer(const Pointer& at, Side side) : EditPointer() {
  const Tree& tree = at.tree();
  check(PL_put_term(refs_ + kVersion, at.blob()));
  if (!tree.ground()) check(PL_put_term(refs_ + kVariables, at.variables()));
  blob_ = get_version_blob(refs_ + kVersion);
  place_ = &version().whole_place(tree);
  gap_ = tree.gap_before(at.node()) + (side == Side::kLeft ? 0 : 2 * tree.size(at.node()));
}

// Only the innermost side is checked. The others get their turn on the way up.
EditPointer::Fault EditPointer::parse_longer(term_t term) {
  const bool open = PL_is_functor(term, names.open_edit) != 0;
  if (!open && !PL_is_functor(term, names.sided_edit)) return Fault::kType;
  for (std::size_t i = 0; i < (open ? 4U : 3U); ++i) get_arg(i + 1, term, refs_ + i);
  if (open && !is_variable_table(refs_ + kVariables)) return Fault::kType;
  has_sides_ = !PL_get_nil(refs_ + kSides);
  if (!open && !has_sides_) return Fault::kType;

  const Fault fault = parse_position(!open);
  if (fault != Fault::kNone || !has_sides_) return fault;
  const std::optional<Gap> side = innermost_side();
  const Extent above = parent();
  return side && exists(above) && *side <= above.left ? Fault::kNone : Fault::kPosition;
}

std::optional<Gap> EditPointer::innermost_side() const {
  Gap gap{0};
  if (PL_get_head(refs_ + kSides, refs_ + kScratch) && get_position(refs_ + kScratch, gap.value)) {
    return gap;
  }
  return std::nullopt;
}

void EditPointer::enter_on_left(Gap parent) {
  if (!has_sides_) PL_put_nil(refs_ + kSides);
  check(PL_put_integer(refs_ + kScratch, parent.value));
  check(PL_cons_list(refs_ + kSides, refs_ + kScratch, refs_ + kSides));
  has_sides_ = true;
}

Side EditPointer::pop_side(Gap parent) {
  if (innermost_side() != parent) return Side::kRight;
  get_arg(2, refs_ + kSides, refs_ + kSides);
  has_sides_ = !PL_get_nil(refs_ + kSides);
  return Side::kLeft;
}

void EditPointer::become(Ref<Place> place, Gap gap, const Digest& digest, Variables variables) {
  if (!digest.ground()) check(PL_put_term(refs_ + kVariables, variables));
  blob_ = &put_version_blob(refs_ + kVersion, digest);
  place_ = &version().offer(std::move(place), gap);
  gap_ = gap;
}

// `gap` is 0, unless the trees are one run.
void EditPointer::become(Sequence trees, Gap gap, Variables variables) {
  const Digest digest = digest_of(trees);
  Ref<Run> middle = Ref<Run>::share(trees ? trees->as<Run>() : nullptr);
  Cursor cursor{{{}, middle ? Sequence() : std::move(trees)}, {}};
  become(make<Place>(std::move(cursor), std::move(middle)), gap, digest, variables);
}

bool EditPointer::unify_longer(term_t output) const {
  if (!has_sides_) PL_put_nil(refs_ + kSides);
  if (digest().ground()) {
    return PL_unify(output, make_term(names.sided_edit)) || unify_by_meaning(output);
  }
  return PL_is_variable(output) ? PL_unify(output, make_term(names.open_edit)) != 0
                                : unify_by_meaning(output);
}

// With variables, equal states can differ in how their holes are numbered, and binding a variable
// can make different states equal. So the forests themselves are unified.
bool EditPointer::unify_by_meaning(term_t output) const {
  check_no_exception();
  const EditPointer other(output);
  if ((digest().ground() && other.digest().ground()) || gap_ != other.gap_ ||
      digest().tokens != other.digest().tokens || has_sides_ != other.has_sides_ ||
      (has_sides_ && !PL_unify(refs_ + kSides, other.refs_ + kSides))) {
    return false;
  }
  if (blob_ == other.blob_ && PL_same_compound(variables(), other.variables())) return true;
  const term_t trees = new_ref();
  return unify_forest(trees, place_->forest(), variables()) &&
         unify_forest(trees, other.place_->forest(), other.variables());
}

bool EditPointer::fail_on(term_t output) {
  if (!PL_is_variable(output)) {
    check_no_exception();
    const EditPointer checked(output);
  }
  return false;
}

Subtree single_tree(const Sequence& trees) {
  const Subtree first = Subtree::at_end(trees, Side::kLeft);
  if (!first || first.tokens() != tokens_of(trees)) no_single_tree(trees);
  return first;
}

// Holes keep their numbers, so the edit pointer's table of variables serves the tree too.
Pointer top_of(const EditPointer& at) {
  Version& version = at.version();
  if (version.tree() == nullptr) {
    collect_if_due();
    check_node_limit(at.digest().nodes());
    const Ref<Tree> made = whole_tree(at.place());
    if (!made) no_single_tree(at.place().forest());
    version.offer_tree(*made);
  }
  const Tree& tree = version.tree()->best();
  version.whole_place(tree);
  atom_t blob = 0;
  check(PL_get_atom_ex(at.blob(), &blob));
  return {blob, version, tree, at.variables()};
}

Pointer top_of(term_t pointer) {
  functor_t functor = 0;
  if (PL_is_compound(pointer) && PL_get_functor(pointer, &functor) &&
      EditPointer::has_functor(functor)) {
    return top_of(EditPointer(pointer));
  }
  const Pointer at(pointer);
  return {at.blob_atom(), at.version(), at.tree(), at.variables()};
}

}  // namespace tp::swipl
