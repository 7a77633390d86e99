// JSON's entry in the table of dialects.
#pragma once

#include "document/dialect.hpp"

namespace tp::text {

extern const Dialect kJson;

}  // namespace tp::text
