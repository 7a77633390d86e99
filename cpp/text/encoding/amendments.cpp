// Where iconv's tables are not those that documents are written in.
#include <utility>

#include "text/chars.hpp"
#include "text/encoding/converter.hpp"

namespace tp::text {
namespace {

// By the letter of their standards, Shift_JIS and Johab have a currency sign in the place of the
// backslash, and Shift_JIS has an overline in that of the tilde. Paths, URLs and escapes need
// ASCII.
class AsciiKept : public Converter {
 public:
  AsciiKept(std::unique_ptr<Converter> inner, Direction direction, std::string_view sign)
      : inner_(std::move(inner)), direction_(direction), sign_(sign) {}

  Progress convert(std::string_view in, std::string& out) override {
    return direction_ == Direction::kDecode ? decode(in, out) : encode(in, out);
  }
  void reset(std::string& out) override { inner_->reset(out); }

 private:
  static constexpr std::string_view kOverline = "\xE2\x80\xBE";

  // Those two bytes may also end a character, so it is the text that is mended.
  Progress decode(std::string_view in, std::string& out) {
    text_.clear();
    const Progress progress = inner_->convert(in, text_);
    for (std::string_view rest = text_; !rest.empty();) {
      const bool sign = starts_with(rest, sign_);
      const bool line = starts_with(rest, kOverline);
      out += sign ? '\\' : line ? '~' : rest[0];
      rest.remove_prefix(sign ? sign_.size() : line ? kOverline.size() : 1);
    }
    return progress;
  }

  Progress encode(std::string_view in, std::string& out) {
    for (std::size_t at = 0;;) {
      const std::size_t end = skip_to(in, at, "\\~");
      const Progress progress = inner_->convert(in.substr(at, end - at), out);
      at += progress.used;
      if (progress.fault || at != end || at == in.size()) return {at, progress.fault};
      inner_->reset(out);
      out += in[at++];
    }
  }

  std::unique_ptr<Converter> inner_;
  Direction direction_;
  std::string_view sign_;
  std::string text_;
};

// Gives the code that another encoding has for a sequence that iconv refused, or nothing.
using Recode = std::string (*)(std::string_view refused);

// The rows that NEC and IBM added to JIS X 0208, as Shift_JIS numbers them.
std::string euc_jp_extension(std::string_view code) {
  if (code.size() != 2) return {};
  const int row = static_cast<unsigned char>(code[0]) - 0xA1;
  const int cell = static_cast<unsigned char>(code[1]) - 0xA1;
  if (row < 0 || row >= 94 || cell < 0 || cell >= 94) return {};
  const int trail = (row % 2 * 94) + cell;
  return {static_cast<char>((row / 2) + (row < 62 ? 0x81 : 0xC1)),
          static_cast<char>(trail + (trail < 0x3F ? 0x40 : 0x41))};
}

std::string euro_sign(std::string_view code) { return code == "\x80" ? "\x80" : ""; }

std::string big5_symbol(std::string_view code) {
  return std::string(code.size() == 2 && contains("\xA1\xA2\xA3", code.substr(0, 1)) ? code : "");
}

// Reads the codes that browsers add to an encoding. None of them is ever written.
class Widened : public Converter {
 public:
  Widened(std::unique_ptr<Converter> inner, const std::string& other, Recode recode)
      : inner_(std::move(inner)),
        other_(make_converter(other, Direction::kDecode)),
        recode_(recode) {}

  Progress convert(std::string_view in, std::string& out) override {
    for (std::size_t at = 0;;) {
      const Progress progress = inner_->convert(in.substr(at), out);
      if (!progress.fault) return {at + progress.used, false};
      const std::size_t start = at + progress.used - progress.refused;
      const std::size_t length = added_code(in.substr(start), out);
      if (length == 0) return {at + progress.used, true};
      at = start + length;
    }
  }
  void reset(std::string& out) override { inner_->reset(out); }

 private:
  // Its length, or 0 if `in` starts with none.
  std::size_t added_code(std::string_view in, std::string& out) {
    for (std::size_t length = 1; other_ && length <= 2 && length <= in.size(); ++length) {
      const std::string code = recode_(in.substr(0, length));
      if (code.empty()) continue;
      std::string text;
      if (other_->convert(code, text).fault || text.empty()) break;
      out += text;
      return length;
    }
    return 0;
  }

  std::unique_ptr<Converter> inner_;
  std::unique_ptr<Converter> other_;
  Recode recode_;
};

}  // namespace

std::unique_ptr<Converter> make_amended_converter(const std::string& encoding,
                                                  Direction direction) {
  const std::string name = encoding.substr(0, encoding.find(kOfBrowsers));
  std::unique_ptr<Converter> inner = make_iconv_converter(name, direction);
  if (!inner) return nullptr;
  if (name == "shift_jis" || name == "shift_jisx0213" || name == "johab") {
    const std::string_view sign = name == "johab" ? "\xE2\x82\xA9" : "\xC2\xA5";
    return std::make_unique<AsciiKept>(std::move(inner), direction, sign);
  }
  if (name == encoding || direction == Direction::kEncode) return inner;
  if (name == "euc-jp")
    return std::make_unique<Widened>(std::move(inner), "cp932", euc_jp_extension);
  if (name == "gb18030")
    return std::make_unique<Widened>(std::move(inner), "windows-1252", euro_sign);
  return std::make_unique<Widened>(std::move(inner), "big5", big5_symbol);
}

}  // namespace tp::text
