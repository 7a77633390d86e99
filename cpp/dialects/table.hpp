// The dialects that are read and written in C++.
#pragma once

#include <string_view>

#include "document/dialect.hpp"

namespace tp::text {

// Null after the last.
const Dialect* dialect_at(std::size_t index);
// Null for a name that none has.
const Dialect* find_dialect(std::string_view name);

const Dialect& dialect_of_text(std::string_view text, const ReadOptions& options);
const Dialect& dialect_of_tree(const Tree& tree);

}  // namespace tp::text
