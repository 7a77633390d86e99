#include "text/errors.hpp"

#include "text/chars.hpp"

namespace tp::text {

ReadError::ReadError(const std::string& cause, std::string_view before)
    : std::runtime_error(cause) {
  char previous = 0;
  for (const char c : before) {
    if (is_continuation(c)) continue;
    ++offset_;
    ++column_;
    if (c == '\r' || (c == '\n' && previous != '\r')) ++line_;
    if (c == '\r' || c == '\n') column_ = 0;
    previous = c;
  }
}

}  // namespace tp::text
