// One pass of replace_terms/3, children before their parent.
#pragma once

#include <optional>
#include <vector>

#include "swipl/match/guards.hpp"

namespace tp::swipl {

struct Rule {
  Term old_term;
  Term new_term;
  std::optional<Guard> guard;
};

// The term that takes the root's place. It visits the candidates, and the ancestors of what it has
// replaced: nowhere else can a rule hold.
Argument rewrite(Terms& terms, Scope& scope, const Pointer& top, const std::vector<Rule>& rules,
                 Count slots);

}  // namespace tp::swipl
