// The families of foreign predicates.
#pragma once

namespace tp::swipl {

void install_documents();

}  // namespace tp::swipl
