// The one piece of history that is kept. Deleting a leaf gives the same pointer as deleting an
// equal leaf after it and stepping left, yet edit_all/4 must tell the two apart.
#pragma once

#include "tree/ids.hpp"

namespace tp::swipl {

constexpr Gap kNoEdit{~Count{0}};

// The lowest gap at which this thread has edited any tree since edit_all/4 last cleared it.
inline thread_local Gap first_edit = kNoEdit;

}  // namespace tp::swipl
