// An edit pointer as an argument: edit_pointer(Version, Gap, Sides, Variables).
//
// Sides lists, innermost first, the gaps in front of those ancestors that were entered by
// left_down/2. Variables is left out when the forest is ground, and then so is an empty Sides. The
// term holds only what the state means, so equal ground states are equal terms.
#pragma once

#include <optional>

#include "swipl/pointers/pointer.hpp"

namespace tp::swipl {

// Its term references keep the version alive until the predicate returns or `become` is called.
class EditPointer {
 public:
  enum class Fault : std::uint8_t { kNone, kType, kPosition };

  // Holds no pointer until `parse`, `read` or `become` succeeds.
  EditPointer() : refs_(new_refs(kRefs)) {}
  explicit EditPointer(term_t term) : EditPointer() { read(term); }
  // Beside a fat pointer's node.
  EditPointer(const Pointer& at, Side side);

  static bool has_functor(functor_t functor) {
    return functor == names.plain_edit || functor == names.sided_edit || functor == names.open_edit;
  }

  Fault parse(term_t term) {
    return PL_is_functor(term, names.plain_edit) ? parse_plain(term) : parse_longer(term);
  }
  void read(term_t term) { require(parse(term), term); }
  // For a term whose functor is known to be names.plain_edit.
  void read_plain(term_t term) { require(parse_plain(term), term); }

  [[nodiscard]] Version& version() const { return blob_->version; }
  [[nodiscard]] term_t blob() const { return refs_ + kVersion; }
  [[nodiscard]] const Digest& digest() const { return blob_->key; }
  [[nodiscard]] const Place& place() const { return *place_; }
  [[nodiscard]] Gap gap() const { return gap_; }
  [[nodiscard]] Variables variables() const {
    return digest().ground() ? kNoVariables : refs_ + kVariables;
  }
  [[nodiscard]] Subtree neighbour(Side side) const { return place_->neighbour(gap_, side); }
  [[nodiscard]] Extent parent() const { return place_->parent(gap_); }

  // To any gap of the version.
  void move_to(Gap gap) {
    place_ = &version().reach(*place_, gap);
    gap_ = gap;
  }

  void return_to(const Place& place, Gap gap) {
    place_ = &place;
    gap_ = gap;
  }

  // Takes on a new forest and position, and keeps the sides.
  void become(Ref<Place> place, Gap gap, const Digest& digest, Variables variables);
  void become(Sequence trees, Gap gap, Variables variables);

  void enter_on_left(Gap parent);
  // Gives the side on which `parent` was entered, and forgets it.
  Side leave(Gap parent) { return has_sides_ ? pop_side(parent) : Side::kRight; }
  void forget_sides() { has_sides_ = false; }

  // Before it fails it checks that `output` is an edit pointer.
  [[nodiscard]] bool unify(term_t output) const {
    if (has_sides_ || !digest().ground()) return unify_longer(output);
    return PL_unify(output, make_term(names.plain_edit)) || unify_by_meaning(output);
  }
  static bool fail_on(term_t output);

 private:
  enum Part : std::uint8_t { kVersion, kGap, kSides, kVariables, kScratch, kRefs };

  Fault parse_plain(term_t term) {
    get_arg(1, term, refs_ + kVersion);
    get_arg(2, term, refs_ + kGap);
    has_sides_ = false;
    return parse_position(true);
  }
  Fault parse_longer(term_t term);

  Fault parse_position(bool ground) {
    blob_ = get_version_blob(refs_ + kVersion);
    const Place* newest = blob_ != nullptr ? version().newest() : nullptr;
    if (newest == nullptr || digest().ground() != ground) return Fault::kType;
    if (!get_position(refs_ + kGap, gap_.value) || gap_.value > digest().tokens)
      return Fault::kPosition;
    place_ = &version().reach(*newest, gap_);
    return Fault::kNone;
  }

  static void require(Fault fault, term_t term) {
    if (fault == Fault::kType) type_error("edit_pointer", term);
    if (fault == Fault::kPosition) domain_error("edit_pointer", term);
  }

  [[nodiscard]] term_t make_term(functor_t functor) const {
    check(PL_put_integer(refs_ + kGap, gap_.value));
    check(PL_cons_functor_v(refs_ + kScratch, functor, refs_));
    return refs_ + kScratch;
  }

  [[nodiscard]] std::optional<Gap> innermost_side() const;
  Side pop_side(Gap parent);
  [[nodiscard]] bool unify_longer(term_t output) const;
  [[nodiscard]] bool unify_by_meaning(term_t output) const;

  term_t refs_;
  VersionBlob* blob_ = nullptr;
  const Place* place_ = nullptr;
  Gap gap_{0};
  bool has_sides_ = false;
};

// The only tree of a forest, or a domain error.
Subtree single_tree(const Sequence& trees);
// The root of an edit pointer's tree, with the same error, in amortised O(log n).
Pointer top_of(const EditPointer& at);
// The root of the tree that a pointer of either kind is in.
Pointer top_of(term_t pointer);

}  // namespace tp::swipl
