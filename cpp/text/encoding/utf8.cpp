// find_invalid_utf8 and find_non_xml_char, which run over every byte of a document.
//
// Whether a byte is right depends only on the three before it, so a block is tested with no branch,
// in the vectors that GCC and Clang have for every processor. The ends of the text, and a block
// that has a fault, are read a character at a time.
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "text/chars.hpp"
#include "text/encoding/utf8_avx2.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kLanes = 16;
constexpr std::size_t kBlock = 4 * kLanes;
constexpr std::size_t kLookBack = 3;

// Signed, since SSE2 compares no other bytes. From 0x80 to 0xFF they keep their order.
using Lanes [[gnu::vector_size(kLanes)]] = signed char;

constexpr signed char lane(unsigned byte) { return static_cast<signed char>(byte); }

Lanes load(const char* bytes) {
  Lanes lanes;
  std::memcpy(&lanes, bytes, kLanes);
  return lanes;
}

// A test leaves its answer in the top bit of each lane, where a byte that is not ASCII has one.
bool any(Lanes lanes) {
  std::array<std::uint64_t, 2> words{};
  std::memcpy(words.data(), &lanes, kLanes);
  return ((words[0] | words[1]) & 0x8080808080808080U) != 0;
}

// Also true of all that is not ASCII.
Lanes is_control(Lanes byte) {
  return (byte < ' ') & ~((byte == '\t') | (byte == '\n') | (byte == '\r'));
}

// Whether the block, and the bytes that it looks back on, are ASCII that needs no closer look.
template <bool Xml>
bool is_plain(const char* block) {
  Lanes seen = load(block - kLookBack);
  for (std::size_t at = 0; at < kBlock; at += kLanes) {
    seen |= Xml ? is_control(load(block + at)) : load(block + at);
  }
  return !any(seen);
}

template <bool Xml>
bool is_valid(const char* block) {
  Lanes faults{};
  for (const char* at = block; at != block + kBlock; at += kLanes) {
    const Lanes byte = load(at);
    const Lanes back1 = load(at - 1);
    const Lanes back2 = load(at - 2);
    const Lanes back3 = load(at - 3);
    const Lanes must_continue = (back1 & (back1 > lane(0xBF))) | (back2 & (back2 > lane(0xDF))) |
                                (back3 & (back3 > lane(0xEF)));
    faults |= must_continue ^ (byte < lane(0xC0));
    faults |= ((byte & lane(0xFE)) == lane(0xC0)) | (byte & (byte > lane(0xF4)));
    // Overlong forms, surrogates, and what lies beyond Unicode.
    const Lanes below_a0 = byte < lane(0xA0);
    const Lanes below_90 = byte < lane(0x90);
    faults |= ((back1 == lane(0xE0)) & below_a0) | ((back1 == lane(0xED)) & ~below_a0);
    faults |= ((back1 == lane(0xF0)) & below_90) | ((back1 == lane(0xF4)) & ~below_90);
    if constexpr (Xml) {
      faults |= is_control(byte) & ~byte;
      faults |= (back2 == lane(0xEF)) & (back1 == lane(0xBF)) & (byte > lane(0xBD));
    }
  }
  return !any(faults);
}

// The start of the first block that has a fault or is not whole.
template <bool Xml>
std::size_t skip_valid(std::string_view text, std::size_t at) {
  while (text.size() - at >= kBlock && (is_plain<Xml>(&text[at]) || is_valid<Xml>(&text[at]))) {
    at += kBlock;
  }
  return at;
}

// The first fault among the characters that start from `at` and before `end`.
template <bool Xml>
std::size_t find_by_character(std::string_view text, std::size_t at, std::size_t end) {
  while (at < end) {
    if (text[at] >= ' ' && is_ascii(text[at])) {
      ++at;
      continue;
    }
    const std::size_t start = at;
    const char32_t code = next_code(text, at);
    if (Xml ? !is_xml_char(code) : code == kBeyondUnicode) return start;
  }
  return kNowhere;
}

template <bool Xml>
std::size_t find_fault(std::string_view text) {
  if (text.size() < kLookBack + kBlock) return find_by_character<Xml>(text, 0, text.size());
  const std::size_t early = find_by_character<Xml>(text, 0, kLookBack);
  if (early != kNowhere) return early;
  // The last character before the block may end in it, and may be the fault.
  std::size_t at = skip_valid<Xml>(text, skip_valid_by_avx2(text, kLookBack, Xml)) - 1;
  while (is_continuation(text[at])) --at;
  return find_by_character<Xml>(text, at, text.size());
}

}  // namespace

std::size_t find_invalid_utf8(std::string_view text) { return find_fault<false>(text); }
std::size_t find_non_xml_char(std::string_view text) { return find_fault<true>(text); }

}  // namespace tp::text
