// Calls the guards of rules, with the help of prolog/tree_pointers/match/guards.pl.
#pragma once

#include <optional>
#include <vector>

#include "swipl/foreign/guard_depth.hpp"
#include "swipl/match/patterns.hpp"
#include "swipl/match/term_reader.hpp"
#include "swipl/match/term_writer.hpp"
#include "swipl/pointers/pointer.hpp"

namespace tp::swipl {

struct Guard {
  // What stands for one variable of the goal's template.
  struct Parameter {
    enum class Role : std::uint8_t { kConstant, kVariable, kPointer, kSlot };
    Role role;
    term_t given;
    Term slot;
    // The slot occurs in the rule's New.
    bool wanted;
  };

  // A type test that the guard starts with, which need not be called if it cannot hold.
  struct Test {
    Term slot;
    // A bit for each class of terms in guards.pl that may pass.
    unsigned classes;
  };

  term_t goal;
  // Then `goal` is the key of its clause.
  bool compiled;
  functor_t functor;
  std::vector<Parameter> parameters;
  std::vector<Test> tests;
};

// For a term guard/5, as guards.pl makes it.
Guard read_guard(term_t term, const Slots& slots);

bool may_hold(const Guard& guard, Terms& terms, const Bindings& bindings);

class Guards {
 public:
  Guards(Terms& terms, const Pointer& top);

  // Gives the guard the terms of the slots that are bound, and binds the others that are wanted.
  bool hold(const Guard& guard, Node node, Bindings& bindings);
  // After the last guard.
  void finish();

 private:
  // The first argument of holds/3.
  void put_protection(term_t into, bool in_reach_of_all);

  GuardDepth nesting_;
  Terms& terms_;
  const Pointer& top_;
  TermReader reader_;
  TermWriter writer_;
  term_t call_ = new_refs(3);
  term_t values_ = 0;
  std::size_t value_count_ = 0;
  // The variables that this try's guard is given, if that is only a few terms.
  term_t given_ = new_ref();
  // The table and the other variables so far, in a list, and how many of those it has.
  term_t all_ = new_ref();
  std::size_t listed_ = 0;
  std::uint64_t table_size_;
  // Once the variables are watched: the flag that binding one sets.
  term_t flag_ = 0;
};

}  // namespace tp::swipl
