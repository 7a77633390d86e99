// Makes Terms of Prolog terms: patterns, and what guards give. It takes time linear in their size
// with sharing, and refuses what is cyclic or has too many nodes.
#pragma once

#include <map>
#include <vector>

#include "swipl/match/known_terms.hpp"
#include "swipl/terms/datum_reader.hpp"

namespace tp::swipl {

// The variables of some rules that are not the tree's, numbered from 0.
class Slots {
 public:
  // For a list of distinct variables.
  explicit Slots(term_t list);

  [[nodiscard]] Count size() const { return static_cast<Count>(numbers_.size()); }
  // No term for any other variable.
  [[nodiscard]] Term find(term_t variable) const {
    const auto found = numbers_.find(variable);
    return found == numbers_.end() ? Term() : Term(Term::Form::kSlot, found->second);
  }

 private:
  std::map<term_t, Count, StandardOrder> numbers_;
};

class TermReader {
 public:
  // Without slots, every variable stands for itself.
  explicit TermReader(Terms& terms, const Slots* slots = nullptr) : terms_(terms), slots_(slots) {}

  Term read(term_t term);
  KnownTerms& known() { return known_; }

 private:
  struct Level {
    Made head;
    // Its term, and for a dict the pairs that are left.
    term_t refs;
    std::size_t next;
    std::size_t last;
    std::size_t first_done;
    std::uint64_t steps_before;
  };

  void enter(term_t refs);
  void enter_pair(term_t refs);
  void leave();
  Term leaf(term_t term);

  Terms& terms_;
  const Slots* slots_;
  KnownTerms known_;
  std::vector<Level> levels_;
  std::vector<Argument> done_;
  RefStack<3> refs_;
  // Steps since the start, less those inside terms that are now known.
  std::uint64_t steps_ = 0;
};

}  // namespace tp::swipl
