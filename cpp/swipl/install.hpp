// The families of foreign predicates.
#pragma once

namespace tp::swipl {

}  // namespace tp::swipl
