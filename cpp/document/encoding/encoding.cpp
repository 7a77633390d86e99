#include "document/encoding/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <type_traits>
#include <utility>

#include "document/chars.hpp"
#include "document/handler.hpp"

namespace tp::text {
namespace {

using namespace std::string_view_literals;

struct Aliases {
  std::string_view encoding;
  std::string_view labels;
};

std::optional<std::string> look_up(std::string_view label, std::initializer_list<Aliases> table) {
  std::optional<std::string> found;
  for (const Aliases& row : table) {
    for_each_word(row.labels, [&](std::string_view word) {
      if (word == label) found = row.encoding;
    });
  }
  return found;
}

struct CloseConverter {
  void operator()(iconv_t converter) const { iconv_close(converter); }
};
using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, CloseConverter>;

Converter open_converter(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  return Converter(reinterpret_cast<std::intptr_t>(converter) == -1 ? nullptr : converter);
}

ReadError undecodable(const std::string& encoding, std::string_view before) {
  return {"the bytes here are not " + encoding +
              "; declare the real encoding in the document, or pass the option encoding(Name)",
          before};
}

std::string convert(std::string bytes, const std::string& encoding) {
  const Converter converter = open_converter(encoding);
  if (!converter) throw ReadError("this system cannot convert from " + encoding, "");
  std::string text;
  std::array<char, 4096> buffer{};
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  for (bool flushed = false; !flushed;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    // A converter may hold a letter back, in case an accent follows.
    flushed = in_left == 0;
    const std::size_t result =
        iconv(converter.get(), flushed ? nullptr : &in, &in_left, &out, &out_left);
    const bool failed = result == kNowhere && errno != E2BIG;
    text.append(buffer.data(), buffer.size() - out_left);
    if (failed) throw undecodable(encoding, text);
  }
  return text;
}

std::string widen(std::string_view bytes, bool windows) {
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    append_utf8(text, windows ? windows_1252_code(byte) : byte);
  }
  return text;
}

}  // namespace

std::optional<std::string> find_encoding(std::string_view label) {
  std::string name = to_lower(trim(label));
  if (starts_with(name, "x-cp125")) name.erase(0, 2);
  auto known = look_up(
      name,
      {{"utf-8", "utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8"},
       {"utf-16le",
        "utf-16le utf16le utf-16 utf16 unicode_le unicode unicodefeff ucs-2 iso-10646-ucs-2"},
       {"utf-16be", "utf-16be utf16be unicode_be unicodefffe"},
       {"us-ascii", "us-ascii ascii ansi_x3.4-1968"},
       {"iso-8859-1",
        "iso-8859-1 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 iso_latin_1 latin1 latin-1 l1 "
        "cp819 ibm819 iso-ir-100 csisolatin1"},
       {"iso-8859-15", "latin9 l9 csisolatin9"},
       {"iso-8859-6", "iso-8859-6-i iso-8859-6-e csiso88596i csiso88596e"},
       {"iso-8859-7", "sun_eu_greek"},
       {"iso-8859-8", "iso-8859-8-i iso-8859-8-e csiso88598i csiso88598e logical visual"},
       {"iso-8859-9",
        "iso8859-9 iso88599 iso_8859-9 iso_8859-9:1989 iso-ir-148 latin5 l5 csisolatin5"},
       {"iso-8859-11", "iso8859-11 iso885911"},
       {"koi8-r", "koi koi8 koi8_r"},
       {"cp866", "866"},
       {"cp874", "dos-874"},
       {"windows-1252", "windows-1252 cp1252"},
       {"macintosh", "x-mac-roman macroman"},
       {"mac-cyrillic", "x-mac-cyrillic x-mac-ukrainian"},
       {"shift_jis", "shift-jis sjis x-sjis ms_kanji csshiftjis"},
       {"euc-jp", "x-euc-jp"},
       {"gbk", "x-gbk chinese gb_2312 gb_2312-80 iso-ir-58 csiso58gb231280"},
       {"big5", "cn-big5 x-x-big5 csbig5"},
       {"cp949",
        "windows-949 ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 csksc56011987 iso-ir-149 "
        "korean"}});
  if (known) return known;
  // To iconv an empty name is the locale's encoding, and a slash starts options that hide errors.
  const bool plain =
      !name.empty() && is_letter(name[0]) && std::all_of(name.begin(), name.end(), [](char c) {
        return is_letter(c) || is_digit(c) || contains("-_.:", {&c, 1});
      });
  if (plain && open_converter(name)) return name;
  return std::nullopt;
}

std::optional<std::string> find_web_encoding(std::string_view label) {
  if (equal_ignoring_case(trim(label), "x-user-defined")) return "windows-1252";
  const auto encoding = find_encoding(label);
  // UTF-7 can spell markup in letters, so the HTML standard forbids it.
  if (!encoding || encoding == "utf-7" || encoding == "utf7") return std::nullopt;
  return look_up(*encoding, {{"windows-1252", "us-ascii iso-8859-1"},
                             {"windows-1254", "iso-8859-9"},
                             {"cp874", "iso-8859-11 tis-620"},
                             {"cp932", "shift_jis"},
                             {"gb18030", "gbk gb2312 csgb2312"},
                             {"big5-hkscs", "big5"},
                             {"cp949", "euc-kr cseuckr"}})
      .value_or(*encoding);
}

bool extends_ascii(const std::string& encoding) {
  const std::string markup = "<?xml encoding='1'?>";
  try {
    return decode(markup, encoding) == markup;
  } catch (const ReadError&) {
    return false;
  }
}

std::optional<std::string> evident_encoding(std::string_view bytes) {
  if (starts_with(bytes, "\xEF\xBB\xBF")) return "utf-8";
  if (starts_with(bytes, "\xFF\xFE\0\0"sv)) return "utf-32le";
  if (starts_with(bytes, "\0\0\xFE\xFF"sv)) return "utf-32be";
  if (starts_with(bytes, "\xFF\xFE")) return "utf-16le";
  if (starts_with(bytes, "\xFE\xFF")) return "utf-16be";
  std::string shape(bytes.substr(0, 4));
  for (char& c : shape) c = c == 0 ? '0' : 'x';
  return look_up(
      shape,
      {{"utf-32le", "x000"}, {"utf-32be", "000x"}, {"utf-16le", "x0x0"}, {"utf-16be", "0x0x"}});
}

std::string decode(std::string bytes, const std::string& encoding) {
  if (encoding == "iso-8859-1") return widen(bytes, false);
  if (encoding == "windows-1252") return widen(bytes, true);
  std::string text = encoding == "utf-8" ? std::move(bytes) : convert(std::move(bytes), encoding);
  const std::size_t fault = find_invalid_utf8(text);
  if (fault != kNowhere) throw undecodable(encoding, std::string_view(text).substr(0, fault));
  return text;
}

char32_t windows_1252_code(unsigned char byte) {
  static constexpr std::array<char16_t, 32> kFrom80{
      0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
      0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
  return byte >= 0x80 && byte < 0xA0 ? kFrom80.at(byte - 0x80U) : byte;
}

}  // namespace tp::text
