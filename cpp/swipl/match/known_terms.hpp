// Tells which Term a Prolog compound was built from or read as, by its identity. So a guard that
// hands back part of what it was given costs only what it added.
//
// Unlike SeenTerms it never misses, since what a document keeps of its spelling must not depend on
// the garbage collector. That slides terms down in order, so if any has moved, a newer mark has.
#pragma once

#include <utility>
#include <vector>

#include "swipl/match/terms.hpp"

namespace tp::swipl {

class KnownTerms {
 public:
  // `compound` is a reference that stays.
  void add(term_t compound, Term term) { entries_.push_back({compound, term}); }

  // No term if it is new.
  Term find(term_t compound) {
    if (entries_.empty()) return {};
    catch_up();
    const std::size_t* index = by_address_.find(_PL_get_atomic(compound));
    if (index == nullptr || !PL_same_compound(entries_[*index].compound, compound)) return {};
    return entries_[*index].term;
  }

 private:
  struct Entry {
    term_t compound;
    Term term;
  };

  void catch_up() {
    const bool more = indexed_ < entries_.size();
    if (more) {
      if (mark_ == 0) {
        mark_ = new_ref();
        spare_ = new_ref();
      }
      check(PL_put_functor(spare_, names.pair));
    }
    if (indexed_ > 0 && _PL_get_atomic(mark_) != mark_address_) {
      by_address_ = {};
      indexed_ = 0;
    }
    if (more) std::swap(mark_, spare_);
    mark_address_ = _PL_get_atomic(mark_);
    for (; indexed_ < entries_.size(); ++indexed_) {
      by_address_[_PL_get_atomic(entries_[indexed_].compound)] = indexed_;
    }
  }

  std::vector<Entry> entries_;
  WordMap<std::size_t> by_address_;
  std::size_t indexed_ = 0;
  term_t mark_ = 0;
  term_t spare_ = 0;
  std::uint64_t mark_address_ = 0;
};

}  // namespace tp::swipl
