// Unifies Prolog terms with stored data. It goes from the outside in, so a pattern that does not
// match fails before anything is built.
#pragma once

#include <array>
#include <cstddef>

#include "swipl/terms/variables.hpp"
#include "tree/store.hpp"
#include "tree/word_map.hpp"

namespace tp::swipl {

// Its term references must stay valid, so it cannot outlive the foreign frame that it is used in.
class DatumWriter {
 public:
  explicit DatumWriter(Variables variables) : variables_(variables) {}

  bool unify(term_t term, DatumView datum) { return unify_at(0, term, datum); }

 private:
  // Lighter records are written by recursion, which is at most half as deep. Heavier ones are
  // written once each and then shared, so a term takes little more room than it did.
  static constexpr std::uint64_t kHeavy = 48;

  // NOLINTNEXTLINE(misc-no-recursion): bounded by kHeavy.
  bool unify_at(std::size_t depth, term_t term, DatumView datum) {
    switch (datum.cell.kind()) {
      case Cell::Kind::kAtom:
        return PL_unify_atom(term, datum.cell.value()) != 0;
      case Cell::Kind::kInteger:
        return PL_unify_integer(term, datum.cell.signed_value()) != 0;
      case Cell::Kind::kHole:
        return unify_hole(scratch(depth), term, datum.cell);
      default:
        return datum.record().weight() < kHeavy ? unify_light(depth, term, datum)
                                                : unify_heavy(term, datum);
    }
  }

  term_t scratch(std::size_t depth) {
    while (depth >= scratch_made_) scratch_[scratch_made_++] = new_ref();
    return scratch_[depth];
  }

  bool unify_hole(term_t scratch, term_t term, Cell hole) const;
  bool unify_light(std::size_t depth, term_t term, DatumView datum);
  // For a variable: building from the inside out takes fewer calls. It uses the references from
  // `free` on, no more than the record's weight.
  void put_light(term_t into, DatumView datum, term_t free) const;
  bool unify_heavy(term_t term, DatumView datum);

  Variables variables_;
  term_t block_ = 0;
  std::uint64_t block_size_ = 0;
  std::size_t scratch_made_ = 0;
  std::array<term_t, kHeavy / 2 + 2> scratch_;
  WordMap<term_t> written_;
};

inline bool unify_datum(term_t term, DatumView datum, Variables variables) {
  return DatumWriter(variables).unify(term, datum);
}

}  // namespace tp::swipl
