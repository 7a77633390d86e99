// Reads the tests that C++ can make from a Prolog pattern.
#pragma once

#include "swipl/foreign.hpp"
#include "tree/pattern.hpp"

namespace tp::swipl {

struct ReadPattern {
  Pattern tests;
  // A ground datum that passes the tests unifies with the pattern.
  bool exact = true;
  // Unifying the pattern with a ground datum wakes no goal.
  bool plain = true;
};

// Any term will do, a cyclic one too: only its outer part is read.
ReadPattern read_pattern(term_t term);

}  // namespace tp::swipl
