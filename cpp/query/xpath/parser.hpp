// Reads the text of an XPath 1.0 expression.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "query/xpath/stack_guard.hpp"
#include "query/xpath/syntax.hpp"

namespace tp::xpath {

// Of brackets and parentheses.
constexpr unsigned kMostNesting = 1000;

struct BadSyntax {
  std::string cause;
  // In bytes.
  std::size_t offset;
};
struct UnknownFunction {
  std::string name;
};

// The text is UTF-8. Throws one of the above, or TooDeep.
Ref<Program> parse(std::string_view text);

// The same, through a cache of fixed size.
Ref<Program> parse_cached(std::string_view text);

}  // namespace tp::xpath
