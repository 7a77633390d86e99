#include "text/encoding/encoding.hpp"

#include <algorithm>
#include <initializer_list>

#include "text/chars.hpp"
#include "text/encoding/converter.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

using namespace std::string_view_literals;

struct Aliases {
  std::string_view encoding;
  std::string_view labels;
};

std::optional<std::string> look_up(std::string_view label, std::initializer_list<Aliases> table) {
  for (const auto& [encoding, labels] : table) {
    for (std::size_t at = labels.find(label); at != kNowhere; at = labels.find(label, at + 1)) {
      const bool starts_word = at == 0 || labels[at - 1] == ' ';
      if (starts_word && skip_to(labels, at, " ") == at + label.size())
        return std::string(encoding);
    }
  }
  return std::nullopt;
}

// A key is a label without its punctuation, and without the "cs" of IANA's names for MIBs.
std::string key_of(std::string_view label) {
  std::string key;
  for (const char c : label) {
    if (is_letter(c) || is_digit(c)) key += c;
  }
  return starts_with(key, "cs") ? key.substr(2) : key;
}

// The labels of the built-in encodings, those that the web widens, and those that iconv may lack.
std::optional<std::string> listed_encoding(std::string_view key) {
  return look_up(
      key,
      {{"utf-8", "utf8 unicode11utf8 unicode20utf8 xunicode20utf8"},
       {"utf-16le", "utf16le utf16 unicodele unicode unicodefeff ucs2 ucs2le iso10646ucs2"},
       {"utf-16be", "utf16be unicodebe unicodefffe ucs2be"},
       {"utf-32le", "utf32le utf32 ucs4le"},
       {"utf-32be", "utf32be ucs4 ucs4be iso10646ucs4"},
       {"us-ascii", "usascii ascii us ansix341968 ansix341986 iso646us iso646irv1991 isoir6"},
       {"us-ascii", "ibm367 cp367"},
       {"iso-8859-1", "iso88591 iso885911987 isolatin1 latin1 l1 cp819 ibm819 isoir100"},
       {"windows-1252", "windows1252 cp1252 xcp1252"},
       {"utf-7", "utf7 unicode11utf7"},
       {"iso-8859-6", "iso88596i iso88596e"},
       {"iso-8859-7", "suneugreek"},
       {"iso-8859-8", "iso88598i iso88598e logical visual"},
       {"iso-8859-9", "iso88599 iso885991989 isoir148 latin5 l5 isolatin5"},
       {"iso-8859-11", "iso885911"},
       {"iso-8859-15", "latin9 l9 isolatin9"},
       {"koi8-r", "koi koi8 koi8r"},
       {"koi8-u", "koi8u"},
       {"cp866", "866"},
       {"cp874", "dos874 windows874"},
       {"tis-620", "tis620"},
       {"rk1048", "kz1048"},
       {"pt154", "ptcp154 cp154 cyrillicasian"},
       {"macintosh", "xmacroman macroman"},
       {"mac-cyrillic", "xmaccyrillic xmacukrainian"},
       {"shift_jis", "shiftjis sjis xsjis mskanji"},
       {"shift_jisx0213", "shiftjisx0213"},
       {"johab", "johab cp1361 mscp1361"},
       {"cp932", "windows31j"},
       {"euc-jp", "eucjp xeucjp ujis eucpkdfmtjapanese extendedunixcodepackedformatforjapanese"},
       {"iso-2022-cn-ext", "iso2022cnext"},
       {"gbk", "gbk xgbk chinese gb231280 isoir58 iso58gb231280"},
       {"big5", "big5 cnbig5 xxbig5"},
       {"big5-hkscs", "big5hkscs"},
       {"cp949", "windows949 ksc56011987 ksc56011989 ksc5601 isoir149 korean"}});
}

// The usual spelling of a key that is a family and a number.
std::string numbered_encoding(std::string_view key) {
  for (const auto& [name, family] : {Aliases{"iso-8859-", "iso8859"},
                                     {"windows-", "windows"},
                                     {"windows-", "xcp"},
                                     {"ibm", "ibm"},
                                     {"ibm", "cp"},
                                     {"ibm", "ccsid"}}) {
    if (starts_with(key, family)) {
      return std::string(name).append(key.substr(skip_over(key, family.size(), "0")));
    }
  }
  return std::string(key);
}

bool can_convert(const std::string& encoding) {
  return is_built_in(encoding) || (!encoding.empty() && is_letter(encoding[0]) &&
                                   make_converter(encoding, Direction::kDecode) != nullptr);
}

}  // namespace

std::optional<std::string> find_encoding(std::string_view label) {
  const std::string name = to_lower(trim(label));
  // To iconv an empty name is the locale's encoding, and a slash starts options that hide errors.
  const bool plain = std::all_of(name.begin(), name.end(), [](char c) {
    return is_letter(c) || is_digit(c) || contains("-_.:", {&c, 1});
  });
  const std::string key = key_of(name);
  if (!plain || key.empty()) return std::nullopt;
  // The web takes GB_2312 for GBK, and GB2312 is an encoding of its own.
  auto listed = name == "gb_2312" ? "gbk" : listed_encoding(key);
  if (listed) return can_convert(*listed) ? listed : std::nullopt;
  for (const std::string& encoding : {name, numbered_encoding(key)}) {
    if (can_convert(encoding)) return encoding;
  }
  return std::nullopt;
}

std::optional<std::string> find_web_encoding(std::string_view label) {
  if (equal_ignoring_case(trim(label), "x-user-defined")) return "windows-1252";
  const auto encoding = find_encoding(label);
  // UTF-7 can spell markup in letters, so the HTML standard forbids it.
  if (!encoding || contains(key_of(*encoding), "utf7")) return std::nullopt;
  std::string wider = look_up(*encoding, {{"windows-1252", "us-ascii iso-8859-1"},
                                          {"windows-1254", "iso-8859-9"},
                                          {"cp874", "iso-8859-11 tis-620"},
                                          {"cp932", "shift_jis"},
                                          {"gb18030", "gbk gb2312 csgb2312"},
                                          {"big5-hkscs", "big5"},
                                          {"cp949", "euc-kr cseuckr"}})
                          .value_or(*encoding);
  if (wider == "euc-jp" || wider == "gb18030" || wider == "big5-hkscs") wider += kOfBrowsers;
  return wider;
}

std::optional<std::string> evident_encoding(std::string_view bytes) {
  if (starts_with(bytes, kByteOrderMark)) return "utf-8";
  if (starts_with(bytes, "\xFF\xFE\0\0"sv)) return "utf-32le";
  if (starts_with(bytes, "\0\0\xFE\xFF"sv)) return "utf-32be";
  if (starts_with(bytes, "\xFF\xFE")) return "utf-16le";
  if (starts_with(bytes, "\xFE\xFF")) return "utf-16be";
  std::string shape(bytes.substr(0, 4));
  for (char& c : shape) c = c == 0 ? '0' : 'x';
  return look_up(shape, {{"utf-32le", "x000"},
                         {"utf-32be", "000x"},
                         {"utf-16le", "x0x0 x0"},
                         {"utf-16be", "0x0x 0x"}});
}

std::string declared_name(const std::string& encoding) {
  std::string name = encoding.substr(0, encoding.find(kOfBrowsers));
  if (starts_with(name, "windows-")) return name;
  for (char& c : name) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c;
  return look_up(encoding, {{"UTF-16", "utf-16le utf-16be"},
                            {"UTF-32", "utf-32le utf-32be"},
                            {"Shift_JIS", "shift_jis"},
                            {"Windows-31J", "cp932"},
                            {"windows-874", "cp874"},
                            {"windows-949", "cp949"},
                            {"x-mac-cyrillic", "mac-cyrillic"}})
      .value_or(name);
}

bool needs_mark(const std::string& encoding) {
  return starts_with(encoding, "utf-16") || starts_with(encoding, "utf-32");
}

bool extends_ascii(const std::string& encoding) {
  const std::string_view markup = "<?xml encoding='1'?>";
  try {
    return decode(markup, encoding) == markup;
  } catch (const ReadError&) {
    return false;
  }
}

}  // namespace tp::text
