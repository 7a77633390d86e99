#include "text/encoding/converter.hpp"

#include <algorithm>
#include <array>

#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"

namespace tp::text {
namespace {

// A character and the bytes that it takes. The code is kBeyondUnicode for a fault, and the length
// is 0 if more bytes are needed.
struct Unit {
  char32_t code;
  std::size_t length;
};
constexpr Unit kIncomplete{kBeyondUnicode, 0};

unsigned char byte_at(std::string_view in, std::size_t at) {
  return static_cast<unsigned char>(in[at]);
}

// A form reads the first character of bytes that are not empty, and writes one if it can.

struct Utf8 {
  // A fault takes the longest start of a valid sequence, as the Unicode standard recommends.
  static Unit read(std::string_view in) {
    const unsigned char lead = byte_at(in, 0);
    if (lead < 0x80) return {lead, 1};
    if (lead < 0xC2 || lead > 0xF4) return {kBeyondUnicode, 1};
    const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    char32_t code = lead & (0x7FU >> length);
    for (std::size_t at = 1; at < length; ++at, low = 0x80, high = 0xBF) {
      if (at == in.size()) return kIncomplete;
      if (byte_at(in, at) < low || byte_at(in, at) > high) return {kBeyondUnicode, at};
      code = (code << 6U) | (byte_at(in, at) & 0x3FU);
    }
    return {code, length};
  }
  static bool write(char32_t code, std::string& out) {
    if (code < 0x80) {
      out += static_cast<char>(code);
    } else {
      append_utf8(out, code);
    }
    return true;
  }
};

// UTF-16 and UTF-32.
template <std::size_t Width, bool BigEndian>
struct Wide {
  static constexpr std::size_t shift(std::size_t at) {
    return 8 * (BigEndian ? Width - 1 - at : at);
  }
  static char32_t get(std::string_view in) {
    char32_t word = 0;
    for (std::size_t at = 0; at < Width; ++at) word |= char32_t{byte_at(in, at)} << shift(at);
    return word;
  }
  static void put(char32_t word, std::string& out) {
    for (std::size_t at = 0; at < Width; ++at) out += static_cast<char>(word >> shift(at));
  }

  static Unit read(std::string_view in) {
    if (in.size() < Width) return kIncomplete;
    const char32_t first = get(in);
    if (!is_surrogate(first)) return {std::min(first, kBeyondUnicode), Width};
    if (Width == 4 || first >= 0xDC00) return {kBeyondUnicode, Width};
    if (in.size() < 2 * Width) return kIncomplete;
    const char32_t second = get(in.substr(Width));
    if (second < 0xDC00 || second > 0xDFFF) return {kBeyondUnicode, Width};
    return {0x10000 + ((first - 0xD800) << 10U) + (second - 0xDC00), 2 * Width};
  }
  static bool write(char32_t code, std::string& out) {
    if (Width == 2 && code >= 0x10000) {
      put(0xD800 + ((code - 0x10000) >> 10U), out);
      code = 0xDC00 + (code & 0x3FFU);
    }
    put(code, out);
    return true;
  }
};

// The first characters of Unicode, a byte each.
template <char32_t Count>
struct Narrow {
  static Unit read(std::string_view in) {
    const char32_t code = byte_at(in, 0);
    return {code < Count ? code : kBeyondUnicode, 1};
  }
  static bool write(char32_t code, std::string& out) {
    if (code < Count) out += static_cast<char>(code);
    return code < Count;
  }
};

struct Windows1252 {
  static Unit read(std::string_view in) { return {windows_1252_code(byte_at(in, 0)), 1}; }
  static bool write(char32_t code, std::string& out) {
    if (code < 0x80 || (code >= 0xA0 && code < 0x100)) return Narrow<0x100>::write(code, out);
    for (unsigned char byte = 0x80; byte < 0xA0; ++byte) {
      if (windows_1252_code(byte) == code) return Narrow<0x100>::write(byte, out);
    }
    return false;
  }
};

template <typename From, typename To>
class BuiltIn : public Converter {
 public:
  Progress convert(std::string_view in, std::string& out) override {
    std::size_t used = 0;
    while (used < in.size()) {
      const Unit unit = From::read({in.data() + used, in.size() - used});
      if (unit.length == 0) break;
      used += unit.length;
      if (unit.code == kBeyondUnicode || !To::write(unit.code, out)) return {used, true};
    }
    return {used, false};
  }
};

template <typename Form>
std::unique_ptr<Converter> make(Direction direction) {
  if (direction == Direction::kDecode) return std::make_unique<BuiltIn<Form, Utf8>>();
  return std::make_unique<BuiltIn<Utf8, Form>>();
}

using Maker = std::unique_ptr<Converter> (*)(Direction);

Maker find_built_in(std::string_view encoding) {
  if (encoding == "utf-8") return make<Utf8>;
  if (encoding == "utf-16le") return make<Wide<2, false>>;
  if (encoding == "utf-16be") return make<Wide<2, true>>;
  if (encoding == "utf-32le") return make<Wide<4, false>>;
  if (encoding == "utf-32be") return make<Wide<4, true>>;
  if (encoding == "us-ascii") return make<Narrow<0x80>>;
  if (encoding == "iso-8859-1") return make<Narrow<0x100>>;
  return encoding == "windows-1252" ? make<Windows1252> : nullptr;
}

}  // namespace

bool is_built_in(const std::string& encoding) { return find_built_in(encoding) != nullptr; }

std::unique_ptr<Converter> make_converter(const std::string& encoding, Direction direction) {
  const Maker maker = find_built_in(encoding);
  return maker != nullptr ? maker(direction) : make_amended_converter(encoding, direction);
}

char32_t windows_1252_code(unsigned char byte) {
  static constexpr std::array<char16_t, 32> kFrom80{
      0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
      0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
  return byte >= 0x80 && byte < 0xA0 ? kFrom80.at(byte - 0x80U) : byte;
}

}  // namespace tp::text
