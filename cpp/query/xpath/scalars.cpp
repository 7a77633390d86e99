#include "query/xpath/scalars.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>

#include "text/numbers.hpp"
#include "tree/host.hpp"
#include "tree/word_map.hpp"

namespace tp::xpath {
namespace {

using text::is_continuation;

// The text after that many characters, which is a whole number.
std::string_view skip_characters(std::string_view text, double count) {
  if (count >= static_cast<double>(text.size())) return text.substr(text.size());
  std::size_t at = 0;
  for (auto left = static_cast<std::size_t>(count); left > 0 && at < text.size(); --left) {
    at += character_at(text, at).size();
  }
  return text.substr(at);
}

// The digits, of which the last `decimals` come after the point.
double scaled(std::string_view numeral, std::size_t digits, std::size_t decimals) {
  constexpr std::size_t kExactDigits = 15;
  if (digits > kExactDigits) return text::read_float(numeral);
  double whole = 0;
  double scale = 1;
  for (const char c : numeral) whole = c == '.' ? whole : whole * 10 + (c - '0');
  for (std::size_t i = 0; i < decimals; ++i) scale *= 10;
  return whole / scale;
}

}  // namespace

std::string_view character_at(std::string_view text, std::size_t at) {
  std::size_t end = at + 1;
  while (end < text.size() && is_continuation(text[end])) ++end;
  return {text.data() + at, end - at};
}

char32_t code_of(std::string_view character) {
  char32_t code = static_cast<unsigned char>(character[0]);
  if (character.size() == 1) return code;
  code &= 0x7FU >> std::min<std::size_t>(character.size(), 7);
  for (const char c : character.substr(1)) code = code << 6U | (static_cast<char32_t>(c) & 0x3FU);
  return code;
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (const char c : text) count += is_continuation(c) ? 0U : 1U;
  return count;
}

std::string_view take_word(std::string_view& text) {
  std::size_t first = 0;
  while (first < text.size() && is_space(text[first])) ++first;
  std::size_t end = first;
  while (end < text.size() && !is_space(text[end])) ++end;
  const std::string_view word = text.substr(first, end - first);
  text.remove_prefix(end);
  return word;
}

bool has_word(std::string_view text, std::string_view word) {
  for (std::string_view each = take_word(text); !each.empty(); each = take_word(text)) {
    if (each == word) return true;
  }
  return false;
}

double to_number(std::string_view text) {
  constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
  std::string_view numeral = take_word(text);
  const bool negative = starts_with(numeral, "-");
  if (negative) numeral.remove_prefix(1);
  const auto digits =
      static_cast<std::size_t>(std::count_if(numeral.begin(), numeral.end(), is_digit));
  if (digits == 0 || !take_word(text).empty()) return kNaN;
  std::size_t decimals = 0;
  if (digits != numeral.size()) {
    const std::size_t point = numeral.find('.');
    if (point == std::string_view::npos || digits + 1 != numeral.size()) return kNaN;
    decimals = digits - point;
  }
  const double value = scaled(numeral, digits, decimals);
  return negative ? -value : value;
}

std::string to_string(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number < 0 ? "-Infinity" : "Infinity";
  if (number == 0) return "0";
  // The least double has 323 zeros after the point.
  std::array<char, 360> digits{};
  char* const first = digits.data();
  return {first, std::to_chars(first, first + digits.size(), number, std::chars_format::fixed).ptr};
}

double modulo(double dividend, double divisor) {
  // Positions are the usual operands, and std::fmod is slow.
  constexpr double kLimit = std::numeric_limits<std::uint32_t>::max();
  if (dividend >= 1 && dividend <= kLimit && divisor >= 1 && divisor <= kLimit) {
    const auto whole = static_cast<std::uint32_t>(dividend);
    const auto by = static_cast<std::uint32_t>(divisor);
    if (whole == dividend && by == divisor) return whole % by;
  }
  return std::fmod(dividend, divisor);
}

double round_half_up(double number) {
  // From 2^52 on all numbers are whole.
  constexpr double kAllWhole = 4503599627370496.0;
  if (!(std::fabs(number) < kAllWhole) ||
      static_cast<double>(static_cast<std::int64_t>(number)) == number) {
    return number;
  }
  const double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

std::size_t find(std::string_view text, std::string_view part) {
  constexpr std::size_t kShort = 256;
  constexpr std::size_t kStarts = 4096;
  if (part.size() <= kShort) return text.find(part);
  for (std::size_t at = 0; at + part.size() <= text.size(); at += kStarts) {
    const std::size_t found = text.substr(at, kStarts + part.size()).find(part);
    if (found != std::string_view::npos) return at + found;
    host::poll();
  }
  return std::string_view::npos;
}

std::string_view substring(std::string_view text, double first, double end) {
  if (!(first < end && end > 1)) return {};
  first = std::max(first, 1.0);
  const std::string_view rest = skip_characters(text, first - 1);
  return rest.substr(0, rest.size() - skip_characters(rest, end - first).size());
}

void append_normalized(std::string& out, std::string_view text) {
  out += take_word(text);
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
    out += ' ';
    out += word;
  }
}

void append_translated(std::string& out, std::string_view text, std::string_view from,
                       std::string_view to) {
  // Where in `to` the replacement starts, plus 1. Most often all of `from` is ASCII.
  std::array<std::size_t, 128> narrow{};
  WordMap<std::size_t> wide;
  std::size_t target = 0;
  for (std::size_t at = 0; at < from.size();) {
    const std::string_view character = character_at(from, at);
    const char32_t code = code_of(character);
    std::size_t& entry = code < narrow.size() ? narrow[code] : wide[code];
    if (entry == 0) entry = target + 1;
    at += character.size();
    if (target < to.size()) target += character_at(to, target).size();
  }
  for (std::size_t at = 0; at < text.size();) {
    std::string_view character = character_at(text, at);
    at += character.size();
    const char32_t code = code_of(character);
    if (const std::size_t* entry = code < narrow.size() ? &narrow[code] : wide.find(code)) {
      if (*entry > to.size()) continue;
      if (*entry > 0) character = character_at(to, *entry - 1);
    }
    for (const char c : character) out += c;
  }
}

bool is_in_language(std::string_view tag, std::string_view language) {
  return text::starts_ignoring_case(tag, language) &&
         (tag.size() == language.size() || tag[language.size()] == '-');
}

}  // namespace tp::xpath
