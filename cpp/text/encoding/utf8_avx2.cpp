// The method is Keiser and Lemire's, from "Validating UTF-8 in less than one instruction per byte".
// Each kind of wrong pair of bytes has a bit, and is a set of values for each of three nibbles. So
// three lookups in tables of 16 find them all.
#include "text/encoding/utf8_avx2.hpp"

// GCC does not align the stack for AVX on Windows.
#if defined(__x86_64__) && defined(__SSE2__) && !defined(_WIN32)

#include <immintrin.h>

#include <array>
#include <cstdint>

namespace tp::text {
namespace {

constexpr std::size_t kLanes = 32;
constexpr std::size_t kBlock = 4 * kLanes;

using Nibbles = std::uint16_t;
using Table = std::array<unsigned char, 16>;

constexpr Nibbles span(unsigned first, unsigned last) {
  return static_cast<Nibbles>((2U << last) - (1U << first));
}
constexpr Nibbles only(unsigned nibble) { return span(nibble, nibble); }

constexpr Nibbles kAny = span(0, 0xF);
constexpr Nibbles kContinuation = span(8, 0xB);

// The high and the low nibble of the first byte, and the high nibble of the second.
constexpr std::array<std::array<Nibbles, 3>, 8> kPairs{{
    {span(0xC, 0xF), kAny, kAny ^ kContinuation},  // Too short.
    {span(0, 7), kAny, kContinuation},             // Too long.
    {only(0xC), span(0, 1), kContinuation},        // Overlong in two bytes.
    {only(0xE), only(0), span(8, 9)},              // Overlong in three.
    {only(0xE), only(0xD), span(0xA, 0xB)},        // A surrogate.
    {only(0xF), span(4, 0xF), span(9, 0xB)},       // Beyond Unicode.
    {only(0xF), only(0) | span(5, 0xF), only(8)},  // Overlong in four, or beyond Unicode.
    {kContinuation, kAny, kContinuation},          // Right only as a third or fourth byte.
}};

constexpr Table table_for(std::size_t position) {
  Table table{};
  for (unsigned nibble = 0; nibble < 16; ++nibble) {
    for (unsigned bit = 0; bit < 8; ++bit) {
      if ((kPairs[bit][position] & only(nibble)) != 0) {
        table[nibble] = static_cast<unsigned char>(table[nibble] | (1U << bit));
      }
    }
  }
  return table;
}

constexpr std::array<Table, 3> kTables{table_for(0), table_for(1), table_for(2)};
// The control characters that XML allows, each at its own value.
constexpr Table kSpaces{1, 0, 0, 0, 0, 0, 0, 0, 0, '\t', '\n', 0, 0, '\r', 0, 0};

[[gnu::target("avx2")]] __m256i load(const char* bytes) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(bytes));
}

[[gnu::target("avx2")]] __m256i all(unsigned byte) {
  return _mm256_set1_epi8(static_cast<char>(byte));
}

// By the low nibble. A byte that is not ASCII gives 0.
[[gnu::target("avx2")]] __m256i look_up(const Table& table, __m256i bytes) {
  const __m128i half = _mm_loadu_si128(reinterpret_cast<const __m128i*>(table.data()));
  return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(half), bytes);
}

// Not 0 in the lanes of the control characters that XML forbids.
[[gnu::target("avx2")]] __m256i controls(__m256i byte) {
  return _mm256_andnot_si256(_mm256_cmpeq_epi8(look_up(kSpaces, byte), byte),
                             _mm256_subs_epu8(all(' '), byte));
}

template <bool Xml>
[[gnu::target("avx2")]] __m256i faults_at(const char* at) {
  const __m256i byte = load(at);
  const __m256i back1 = load(at - 1);
  const __m256i back2 = load(at - 2);
  const __m256i pairs = look_up(kTables[0], _mm256_srli_epi16(back1, 4) & all(0xF)) &
                        look_up(kTables[1], back1 & all(0xF)) &
                        look_up(kTables[2], _mm256_srli_epi16(byte, 4) & all(0xF));
  const __m256i third_or_fourth =
      _mm256_subs_epu8(back2, all(0xE0 - 0x80)) | _mm256_subs_epu8(load(at - 3), all(0xF0 - 0x80));
  const __m256i faults = pairs ^ (third_or_fourth & all(0x80));
  if constexpr (!Xml) return faults;
  // U+FFFE and U+FFFF.
  return faults | (_mm256_cmpeq_epi8(back2, all(0xEF)) &
                   _mm256_cmpeq_epi8((byte | all(1)) & back1, all(0xBF)));
}

template <bool Xml>
[[gnu::target("avx2")]] std::size_t skip_blocks(std::string_view text, std::size_t at) {
  const std::size_t start = at;
  for (; text.size() - at >= kBlock; at += kBlock) {
    const char* block = &text[at];
    __m256i seen = load(block - 3);
    __m256i faults = all(0);
    for (std::size_t i = 0; i < kBlock; i += kLanes) {
      seen |= load(block + i);
      if constexpr (Xml) faults |= controls(load(block + i));
    }
    if (_mm256_movemask_epi8(seen) != 0) {
      for (std::size_t i = 0; i < kBlock; i += kLanes) faults |= faults_at<Xml>(block + i);
    }
    if (_mm256_testz_si256(faults, faults) == 0) break;
  }
  // A lead byte that starts nothing is found only with the byte after it.
  return at == start ? at : at - 1;
}

}  // namespace

std::size_t skip_valid_by_avx2(std::string_view text, std::size_t at, bool xml) {
  if (!__builtin_cpu_supports("avx2")) return at;
  return xml ? skip_blocks<true>(text, at) : skip_blocks<false>(text, at);
}

}  // namespace tp::text

#else

namespace tp::text {

std::size_t skip_valid_by_avx2(std::string_view /*text*/, std::size_t at, bool /*xml*/) {
  return at;
}

}  // namespace tp::text

#endif
