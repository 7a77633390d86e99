// Reads the text of an XPath 1.0 expression.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "query/xpath/syntax.hpp"

namespace tp::xpath {

// Brackets and parentheses. This bounds the recursion of the parser and of the evaluator.
constexpr unsigned kMostNesting = 1000;

struct BadSyntax {
  std::string cause;
  // In bytes.
  std::size_t offset;
};
struct UnknownFunction {
  std::string name;
};
struct TooDeep {};

// The text is UTF-8. Throws one of the above.
Ref<Program> parse(std::string_view text);

// The same, through a cache of fixed size.
Ref<Program> parse_cached(std::string_view text);

}  // namespace tp::xpath
