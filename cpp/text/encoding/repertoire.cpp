#include "text/encoding/repertoire.hpp"

#include <algorithm>
#include <stdexcept>

#include "text/chars.hpp"

namespace tp::text {
namespace {

// Windows-1258 and Windows-1255 read a mark after one of these letters as part of another letter.
constexpr std::u32string_view kBases = U"a\u05D0\u05D1\u05D5\u05D9\u05E9";

bool convert_all(Converter& converter, std::string_view in, std::string& out) {
  const auto [used, fault, refused] = converter.convert(in, out);
  converter.reset(out);
  return !fault && used == in.size();
}

std::string utf8(std::u32string_view codes) {
  std::string text;
  for (const char32_t code : codes) append_utf8(text, code);
  return text;
}

}  // namespace

Repertoire::Repertoire(const std::string& encoding) : built_in_(is_built_in(encoding)) {
  if (built_in_ && starts_with(encoding, "utf-")) return;
  encoder_ = make_converter(encoding, Direction::kEncode);
  decoder_ = make_converter(encoding, Direction::kDecode);
  if (!encoder_ || !decoder_) throw std::runtime_error("this system cannot write " + encoding);
}

bool Repertoire::holds(char32_t code) const {
  if (is_complete() || (built_in_ && code < 0x80)) return true;
  const auto [entry, is_new] = known_.try_emplace(code, false);
  if (is_new) {
    const std::string alone = utf8({&code, 1});
    entry->second = comes_back(alone) && std::all_of(kBases.begin(), kBases.end(), [&](char32_t b) {
                      const std::string base = utf8({&b, 1});
                      return !comes_back(base) || comes_back(base + alone);
                    });
  }
  return entry->second;
}

std::size_t Repertoire::search(std::string_view text) const {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    if (built_in_ && is_ascii(text[at])) {
      ++at;
    } else if (!holds(next_code(text, at))) {
      return start;
    }
  }
  return kNowhere;
}

bool Repertoire::comes_back(const std::string& text) const {
  std::string bytes;
  std::string again;
  return convert_all(*encoder_, text, bytes) && convert_all(*decoder_, bytes, again) &&
         again == text;
}

}  // namespace tp::text
