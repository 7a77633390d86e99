// Searches and comparisons of short text, 16 bytes at a time where the processor has SSE2. Other
// processors take the plain loop, and so do the last bytes of any text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace tp::text {

#ifdef __SSE2__
namespace lanes {

constexpr std::size_t kCount = 16;

inline __m128i load(const char* bytes) {
  return _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes));
}
// A bit for each lane in which the two are equal.
inline unsigned equal(__m128i x, __m128i y) {
  return static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(x, y)));
}

}  // namespace lanes
#endif

// The position of the first of the bytes `Stops`, or the size of the text.
template <char... Stops>
[[gnu::always_inline]] inline std::size_t length_before(std::string_view text) {
  std::size_t at = 0;
#ifdef __SSE2__
  for (; text.size() - at >= lanes::kCount; at += lanes::kCount) {
    const __m128i bytes = lanes::load(text.data() + at);
    const int found = _mm_movemask_epi8((_mm_cmpeq_epi8(bytes, _mm_set1_epi8(Stops)) | ...));
    if (found != 0) return at + static_cast<unsigned>(__builtin_ctz(static_cast<unsigned>(found)));
  }
#endif
  while (at < text.size() && ((text[at] != Stops) && ...)) ++at;
  return at;
}

// The same for `quote`, which is of either kind, "<", "&" and the bytes up to a carriage return.
// A quote differs from "&" in one bit, so one comparison finds both.
[[gnu::always_inline]] inline std::size_t plain_value_length(std::string_view text, char quote) {
  std::size_t at = 0;
#ifdef __SSE2__
  const __m128i bit = quote == '"' ? _mm_set1_epi8('"' ^ '&') : _mm_set1_epi8('\'' ^ '&');
  for (; text.size() - at >= lanes::kCount; at += lanes::kCount) {
    const __m128i bytes = lanes::load(text.data() + at);
    const int found = _mm_movemask_epi8(
        _mm_cmpeq_epi8(bytes | bit, _mm_set1_epi8('&') | bit) |
        _mm_cmpeq_epi8(bytes, _mm_set1_epi8('<')) |
        _mm_cmpeq_epi8(_mm_subs_epu8(bytes, _mm_set1_epi8('\r')), _mm_setzero_si128()));
    if (found != 0) return at + static_cast<unsigned>(__builtin_ctz(static_cast<unsigned>(found)));
  }
#endif
  while (at < text.size() && text[at] != quote && text[at] != '<' && text[at] != '&' &&
         static_cast<unsigned char>(text[at]) > '\r') {
    ++at;
  }
  return at;
}

inline bool all_ascii(std::string_view text) {
  std::uint64_t seen = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    seen |= word;
  }
  for (std::size_t at = 0; at < text.size() % sizeof seen; ++at) {
    seen |= static_cast<unsigned char>(text[at]);
  }
  return (seen & 0x8080808080808080U) == 0;
}

// Whether `text` starts with the first `length` bytes of `pattern`, which has at least as many.
// It is quickest when both go on for a while.
inline bool starts_alike(std::string_view text, std::string_view pattern, std::size_t length) {
#ifdef __SSE2__
  if (length < 2 * lanes::kCount && text.size() >= 2 * lanes::kCount &&
      pattern.size() >= 2 * lanes::kCount) {
    const auto half = [&](std::size_t at) {
      return lanes::equal(lanes::load(text.data() + at), lanes::load(pattern.data() + at)) << at;
    };
    return (~(half(0) | half(lanes::kCount)) & ((1U << length) - 1)) == 0;
  }
#endif
  return text.size() >= length && std::memcmp(text.data(), pattern.data(), length) == 0;
}

}  // namespace tp::text
