// What reading and writing JSON share: the runs that need no escape, and comments.
#pragma once

#include <cstddef>
#include <string_view>

#include "text/chars.hpp"
#include "text/scan.hpp"

namespace tp::text {

// Each letter that follows a backslash, and the character that it stands for.
inline constexpr std::string_view kEscapeLetters = "\"\\bfnrt/";
inline constexpr std::string_view kEscapedCharacters = "\"\\\b\f\n\r\t/";

// The start of a text, up to a quote, a backslash or a control character.
struct PlainRun {
  std::size_t length;
  bool ascii;
};

inline PlainRun plain_run(std::string_view text) {
  std::size_t at = 0;
  unsigned high = 0;
#ifdef __SSE2__
  for (; text.size() - at >= lanes::kCount; at += lanes::kCount) {
    const __m128i bytes = lanes::load(text.data() + at);
    const unsigned stops = lanes::equal(bytes, _mm_set1_epi8('"')) |
                           lanes::equal(bytes, _mm_set1_epi8('\\')) |
                           lanes::equal(bytes & _mm_set1_epi8(~0x1F), _mm_setzero_si128());
    high |= static_cast<unsigned>(_mm_movemask_epi8(bytes)) & (stops - 1) & ~stops;
    if (stops != 0) return {at + static_cast<unsigned>(__builtin_ctz(stops)), high == 0};
  }
#endif
  for (; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if (byte == '"' || byte == '\\' || byte < ' ') break;
    high |= byte & 0x80U;
  }
  return {at, high == 0};
}

// The length of the comment that `text` starts with, without a line end. It is 0 for none, and
// kNowhere for one that is not closed.
inline std::size_t comment_length(std::string_view text) {
  if (starts_with(text, "//")) return length_before<'\n', '\r'>(text);
  if (!starts_with(text, "/*")) return 0;
  const std::size_t close = text.find("*/", 2);
  return close == kNowhere ? kNowhere : close + 2;
}

inline bool is_high_surrogate(char32_t code) { return code >> 10U == 0x36; }
inline bool is_low_surrogate(char32_t code) { return code >> 10U == 0x37; }
// For a code beyond U+FFFF.
inline char32_t high_surrogate(char32_t code) { return 0xD7C0 + (code >> 10U); }
inline char32_t low_surrogate(char32_t code) { return 0xDC00 + (code & 0x3FFU); }

}  // namespace tp::text
