// Writes text with references, as XML and HTML both spell them.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "document/save/output.hpp"

namespace tp::text {

// A set of the classes that matter in writing a byte.
using ByteClasses = std::uint8_t;

// & and <, and a carriage return, which would be read as a line end.
constexpr ByteClasses kAlwaysEscaped = 1;
constexpr ByteClasses kGreaterThan = 2;
constexpr ByteClasses kDoubleQuote = 4;
constexpr ByteClasses kSingleQuote = 8;
constexpr ByteClasses kTab = 16;
constexpr ByteClasses kLineFeed = 32;
// A control character or a part of one beyond ASCII: the text needs a closer look.
constexpr ByteClasses kUnusual = 64;

constexpr ByteClasses quote_class(char quote) { return quote == '"' ? kDoubleQuote : kSingleQuote; }

extern const std::array<ByteClasses, 256> byte_classes;

inline ByteClasses classes_in(std::string_view text) {
  unsigned found = 0;
  for (const char c : text) found |= byte_classes[static_cast<unsigned char>(c)];
  return static_cast<ByteClasses>(found);
}

void put_with_references(Output& out, std::string_view text, ByteClasses escaped);

// Writes a reference for each byte of the classes `escaped`, and for each character that `out`
// does not take. `text` is valid UTF-8, and has the classes `found`.
inline void put_escaped(Output& out, std::string_view text, ByteClasses found,
                        ByteClasses escaped) {
  if ((found & escaped) == 0 && out.is_transparent()) {
    out.put(text);
  } else {
    put_with_references(out, text, escaped);
  }
}

}  // namespace tp::text
