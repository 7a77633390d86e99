#include "text/chars.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

namespace tp::text {
namespace {

constexpr std::string_view kHexDigits = "0123456789ABCDEF";

// XML 1.0, fifth edition, production 4.
bool is_name_start(char32_t code) {
  if (code < 0x80) return is_letter(static_cast<char>(code)) || code == '_' || code == ':';
  static constexpr std::array<std::pair<char32_t, char32_t>, 12> kRanges{{{0xC0, 0xD6},
                                                                          {0xD8, 0xF6},
                                                                          {0xF8, 0x2FF},
                                                                          {0x370, 0x37D},
                                                                          {0x37F, 0x1FFF},
                                                                          {0x200C, 0x200D},
                                                                          {0x2070, 0x218F},
                                                                          {0x2C00, 0x2FEF},
                                                                          {0x3001, 0xD7FF},
                                                                          {0xF900, 0xFDCF},
                                                                          {0xFDF0, 0xFFFD},
                                                                          {0x10000, 0xEFFFF}}};
  return std::any_of(kRanges.begin(), kRanges.end(),
                     [code](auto range) { return code >= range.first && code <= range.second; });
}

bool is_name_char(char32_t code) {
  return is_name_start(code) || (code >= '0' && code <= '9') || code == '-' || code == '.' ||
         code == 0xB7 || (code >= 0x300 && code <= 0x36F) || code == 0x203F || code == 0x2040;
}

template <typename Test>
std::size_t find_code_not(std::string_view text, Test test) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char c = text[at];
    if (!test(is_ascii(c) ? static_cast<char32_t>(text[at++]) : next_code(text, at))) return start;
  }
  return kNowhere;
}

}  // namespace

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = to_lower(c);
  return lower;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return to_lower(x) == to_lower(y); });
}

bool starts_ignoring_case(std::string_view text, std::string_view prefix) {
  return equal_ignoring_case(text.substr(0, prefix.size()), prefix);
}

std::size_t skip_to(std::string_view text, std::size_t at, std::string_view set) {
  return std::min(text.find_first_of(set, at), text.size());
}

std::size_t skip_over(std::string_view text, std::size_t at, std::string_view set) {
  return std::min(text.find_first_not_of(set, at), text.size());
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(skip_over(text, 0, kXmlSpace));
  return text.substr(0, text.find_last_not_of(kXmlSpace) + 1);
}

void append_utf8(std::string& out, char32_t code) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  const unsigned trailing = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  out += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
  for (unsigned i = trailing; i-- > 0;) {
    out += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
  }
}

char32_t next_code(std::string_view text, std::size_t& at) {
  const auto lead = static_cast<unsigned char>(text[at++]);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return kBeyondUnicode;
  const unsigned trailing = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  char32_t code = lead & (0x3FU >> trailing);
  for (unsigned i = 0; i < trailing; ++i) {
    if (at == text.size() || !is_continuation(text[at])) return kBeyondUnicode;
    code = (code << 6U) | (static_cast<unsigned char>(text[at++]) & 0x3FU);
  }
  const bool overlong = (trailing == 2 && code < 0x800) || (trailing == 3 && code < 0x10000);
  return overlong || is_surrogate(code) ? kBeyondUnicode : std::min(code, kBeyondUnicode);
}

std::string code_name(char32_t code) {
  std::string digits;
  for (; code != 0 || digits.size() < 4; code /= 16) digits.insert(0, 1, kHexDigits[code % 16]);
  return "U+" + digits;
}

bool is_xml_char(char32_t code) {
  if (code < 0x20) return is_space(static_cast<char>(code));
  return code < kBeyondUnicode && !is_surrogate(code) && code != 0xFFFE && code != 0xFFFF;
}

std::size_t xml_token_length(std::string_view text) {
  return std::min(find_code_not(text, [](char32_t code) { return is_name_char(code); }),
                  text.size());
}

std::size_t xml_name_length(std::string_view text) {
  std::size_t at = 0;
  return !text.empty() && is_name_start(next_code(text, at)) ? xml_token_length(text) : 0;
}

std::optional<char32_t> read_code(std::string_view text, std::size_t& at) {
  const bool hex = at < text.size() && to_lower(text[at]) == 'x';
  const std::string_view digits = hex ? "0123456789abcdef" : "0123456789";
  const std::size_t start = hex ? at + 1 : at;
  std::size_t end = start;
  std::size_t code = 0;
  for (; end < text.size(); ++end) {
    const std::size_t digit = digits.find(to_lower(text[end]));
    if (digit == kNowhere) break;
    code = std::min<std::size_t>((code * digits.size()) + digit, kBeyondUnicode);
  }
  if (end == start) return std::nullopt;
  at = end;
  return static_cast<char32_t>(code);
}

}  // namespace tp::text
