// Tries out what the library takes for granted beyond SWI-Prolog's manual, so that a later Prolog
// gives a refusal and not a wrong answer. docs/architecture.md has the list.
#pragma once

namespace tp::swipl {

// Says what does not hold, or is null. Needs `names`.
const char* broken_assumption();

}  // namespace tp::swipl
