// Writes text with references, as XML and HTML both spell them.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>

#include "text/output.hpp"
#include "text/scan.hpp"

namespace tp::text {

// What gets a reference, besides & and <, and a carriage return, which would be read as a line end.
struct Escapes {
  bool greater_than;
  // A tab and a line feed.
  bool white_space;
  // 0 for none.
  char quote;
};

// What a quick look at a text finds.
struct Glance {
  // A control character, or a byte that may need a reference.
  bool special;
  bool beyond_ascii;
};

[[gnu::always_inline]] inline Glance glance_at(std::string_view text, Escapes escapes) {
  const char* const bytes = text.data();
  const std::size_t size = text.size();
#ifdef __SSE2__
  __m128i special = _mm_setzero_si128();
  __m128i all = _mm_setzero_si128();
  const auto look = [&](__m128i part) {
    const auto is = [&](char c) { return _mm_cmpeq_epi8(part, _mm_set1_epi8(c)); };
    __m128i control = _mm_cmpeq_epi8(part & _mm_set1_epi8(-' '), _mm_setzero_si128());
    if (!escapes.white_space) control = _mm_andnot_si128(is('\n') | is('\t'), control);
    special |= control | is('&') | is('<') | is('>') | is(escapes.quote);
    all |= part;
  };
  // The loads overlap, so that none goes past the end.
  const auto ends = [&](auto word) {
    auto last = word;
    std::memcpy(&word, bytes, sizeof word);
    std::memcpy(&last, bytes + size - sizeof last, sizeof last);
    return std::pair(word, last);
  };
  if (size >= lanes::kCount) {
    for (std::size_t at = 0; at + lanes::kCount < size; at += lanes::kCount) {
      look(lanes::load(bytes + at));
    }
    look(lanes::load(bytes + size - lanes::kCount));
  } else if (size >= sizeof(std::int64_t)) {
    const auto [first, last] = ends(std::int64_t{});
    look(_mm_set_epi64x(first, last));
  } else if (size >= sizeof(std::int32_t)) {
    const auto [first, last] = ends(std::int32_t{});
    look(_mm_set_epi32(first, last, first, last));
  } else if (size > 0) {
    const auto byte = [&](std::size_t at) {
      return unsigned{static_cast<unsigned char>(bytes[at])};
    };
    look(_mm_set1_epi32(
        static_cast<int>(byte(0) * 0x101U | byte(size / 2) << 16U | byte(size - 1) << 24U)));
  }
  return {_mm_movemask_epi8(special) != 0, _mm_movemask_epi8(all) != 0};
#else
  Glance found{false, false};
  for (std::size_t at = 0; at < size; ++at) {
    const char c = bytes[at];
    const bool control = (c & -' ') == 0 && (escapes.white_space || (c != '\n' && c != '\t'));
    found.special |= control || c == '&' || c == '<' || c == '>' || c == escapes.quote;
    found.beyond_ascii |= (c & 0x80) != 0;
  }
  return found;
#endif
}

// Also writes a reference for each character that `out` does not take. `text` is valid UTF-8.
void put_with_references(Output& out, std::string_view text, Escapes escapes);

// `check` is shown any text that might have a character that the dialect forbids.
template <class Check>
[[gnu::always_inline]] inline void put_escaped(Output& out, std::string_view text, Escapes escapes,
                                               Check check) {
  const Glance found = glance_at(text, escapes);
  if (found.special || found.beyond_ascii) check(text);
  if (!found.special && out.is_transparent()) {
    out.put(text);
  } else {
    put_with_references(out, text, escapes);
  }
}

}  // namespace tp::text
