// Characters, in UTF-8, and the classes that XML and HTML put them in.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace tp::text {

inline constexpr std::size_t kNowhere = std::string_view::npos;
inline constexpr char32_t kBeyondUnicode = 0x110000;
inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
inline constexpr std::string_view kXmlSpace = " \t\n\r";
inline constexpr std::string_view kHtmlSpace = " \t\n\r\f";

inline bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
inline bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }
inline bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }
inline char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }

inline bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}
inline bool ends_with(std::string_view text, std::string_view end) {
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != kNowhere;
}
inline bool is_blank(std::string_view text) {
  return text.find_first_not_of(kXmlSpace) == kNowhere;
}

// Case is ASCII case.
std::string to_lower(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
bool starts_ignoring_case(std::string_view text, std::string_view prefix);

// The first position from `at` on that holds one of `set`, or none of them; else the end.
std::size_t skip_to(std::string_view text, std::size_t at, std::string_view set);
std::size_t skip_over(std::string_view text, std::size_t at, std::string_view set);

std::string_view trim(std::string_view text);

// Calls `visit` on each space-separated word.
template <typename Visit>
void for_each_word(std::string_view words, Visit visit) {
  for (std::size_t at = skip_over(words, 0, " "); at < words.size();) {
    const std::size_t end = skip_to(words, at, " ");
    visit(words.substr(at, end - at));
    at = skip_over(words, end, " ");
  }
}

void append_utf8(std::string& out, char32_t code);

// The character at `at`, which moves past it; kBeyondUnicode for bytes that are not UTF-8.
char32_t next_code(std::string_view text, std::size_t& at);

// "U+0041".
std::string code_name(char32_t code);

// The position of the first fault, or kNowhere.
std::size_t find_invalid_utf8(std::string_view text);
std::size_t find_non_xml_char(std::string_view text);

bool is_xml_char(char32_t code);

// The length of the XML Name, or Nmtoken, that `text` starts with.
std::size_t xml_name_length(std::string_view text);
std::size_t xml_token_length(std::string_view text);

// Reads the "123" or "x7B" of a character reference at `at`, which moves past it if there is one.
// Large numbers give kBeyondUnicode.
std::optional<char32_t> read_code(std::string_view text, std::size_t& at);

}  // namespace tp::text
