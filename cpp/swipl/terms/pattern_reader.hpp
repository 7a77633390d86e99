// Reads the tests that C++ can make from a Prolog pattern.
#pragma once

#include <vector>

#include "query/pattern.hpp"
#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

struct ReadPattern {
  Pattern tests;
  // A ground datum that passes the tests unifies with the pattern.
  bool exact = true;
  // Unifying the pattern with a ground datum wakes no goal.
  bool plain = true;
  // Every datum that satisfies the guard passes these.
  std::vector<MemberTest> members;
  // And a ground one that passes them satisfies the guard.
  bool members_decide = false;
};

// Any term will do, a cyclic one too: only its outer part is read.
ReadPattern read_pattern(term_t term);
// For a pattern that is unified together with the variable `other`.
ReadPattern read_pattern_beside(term_t term, term_t other);
// `checks` lists the memberchk/2 goals that the guard starts with, and then `other` if it has more.
ReadPattern read_guarded_pattern(term_t term, term_t checks);

}  // namespace tp::swipl
