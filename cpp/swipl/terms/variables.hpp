// The table of real variables that a pointer carries when its tree has holes.
//
// It is variables(First, Older, V...), where the first V is hole number First, and Older is the
// table of the holes before it, or []. An edit adds a link, and links of similar size merge, so a
// table has O(log n) links. Programs can reach a table, so every read checks it.
#pragma once

#include <cstdint>
#include <vector>

#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

// A term reference to a table, or kNoVariables.
using Variables = term_t;
constexpr Variables kNoVariables = 0;

bool is_variable_table(term_t term);
std::uint64_t count_variables(Variables table);
void get_variable(Variables table, std::uint64_t hole, term_t into);
// Every hole of `base` is the same variable in `table`. It skips the links that they share.
bool extends_table(Variables table, Variables base);
Variables add_variables(Variables table, const std::vector<term_t>& fresh);

}  // namespace tp::swipl
