#include "text/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "text/chars.hpp"

namespace tp::text {
namespace {

// strtod takes its decimal point from the locale, so it is given a number without one.
double read_without_point(std::string_view number) {
  // Beyond the length of any document.
  constexpr std::int64_t kMostExponent = std::int64_t{1} << 40U;
  const std::size_t letter = skip_to(number, 0, "eE");
  std::int64_t exponent = 0;
  for (const char c : number.substr(letter)) {
    if (is_digit(c)) exponent = std::min(10 * exponent + (c - '0'), kMostExponent);
  }
  if (contains(number.substr(letter), "-")) exponent = -exponent;
  std::string digits(number.substr(0, letter));
  if (const std::size_t point = digits.find('.'); point != kNowhere) {
    digits.erase(point, 1);
    exponent -= static_cast<std::int64_t>(digits.size() - point);
  }
  return std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
}

}  // namespace

double read_float(std::string_view number) {
#ifdef __cpp_lib_to_chars
  // It gives no value when the number is out of range.
  double value = 0;
  const char* first = &number.front();
  if (std::from_chars(first, first + number.size(), value).ec == std::errc()) return value;
#endif
  return read_without_point(number);
}

std::string float_text(double value) {
  const double size = std::fabs(value);
  const bool fixed = size == 0 || (size >= 1e-4 && size < 1e15);
  std::array<char, 40> digits{};
  char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                            fixed ? std::chars_format::fixed : std::chars_format::scientific)
                  .ptr;
  std::string text(digits.data(), end);
  if (fixed && !contains(text, ".")) text += ".0";
  return text;
}

}  // namespace tp::text
