#include <algorithm>
#include <string>

#include "dialects/markup/splice/gaps.hpp"
#include "dialects/markup/splice/respell.hpp"
#include "dialects/markup/splice/strays.hpp"
#include "text/chars.hpp"
#include "text/line_ends.hpp"

namespace tp::text {
namespace {

// A section cannot hold its own end, a carriage return or a reference, so it stops for those.
void write_cdata(std::string_view text, MarkupWriter& writer, Output& out) {
  if (find_non_xml_char(text) != kNowhere) return writer.text(text);
  std::size_t done = 0;
  const auto section = [&](std::size_t end) {
    if (end == done) return;
    out.put("<![CDATA[");
    out.put_literal(text.substr(done, end - done));
    out.put("]]>");
    done = end;
  };
  host::Pacer pacer;
  for (std::size_t at = 0; at < text.size();) {
    pacer.step();
    const std::size_t start = at;
    const char32_t code = next_code(text, at);
    if (code == '>' && start >= done + 2 && text.substr(start - 2, 2) == "]]") {
      section(start);
    } else if (code == '\r' || !out.takes(code)) {
      section(start);
      writer.text(text.substr(start, at - start));
      done = at;
    }
  }
  section(text.size());
}

// Matches words and runs of white space, as they are written, with the new text. Cutting only at
// white space keeps references and delimiters from forming across a cut.
class WordMatcher {
 public:
  WordMatcher(std::string_view raw, std::string_view text, MarkupWriter& writer)
      : raw_(raw), text_(text), whole_(text), writer_(writer), has_markup_(contains(raw, "<")) {}

  // What is left between the matches.
  [[nodiscard]] std::string_view raw() const { return raw_; }
  [[nodiscard]] std::string_view text() const { return text_; }

  bool match(Side side) {
    if (raw_.empty()) return false;
    const bool left = side == Side::kLeft;
    const auto at = [&](std::size_t i) { return raw_[left ? i : raw_.size() - 1 - i]; };
    const bool blank = is_space(at(0));
    std::size_t length = 1;
    while (length < raw_.size() && is_space(at(length)) == blank) ++length;
    const auto read = reading(raw_.substr(left ? 0 : raw_.size() - length, length));
    if (!read || read->size() > text_.size()) return false;
    const std::size_t from = left ? 0 : text_.size() - read->size();
    if (text_.substr(from, read->size()) != *read) return false;
    if (!blank && !is_word(text_.substr(from, read->size()))) return false;
    raw_ = raw_.substr(left ? length : 0, raw_.size() - length);
    text_ = text_.substr(left ? read->size() : 0, text_.size() - read->size());
    return true;
  }

 private:
  std::optional<std::string_view> reading(std::string_view unit) {
    if (is_space(unit[0])) return normalise_line_ends(unit, scratch_);
    if (has_markup_ && unit.find_first_of("<>") != kNowhere) return std::nullopt;
    scratch_.clear();
    if (!writer_.read_word(unit, scratch_) || scratch_.empty()) return std::nullopt;
    return scratch_;
  }

  [[nodiscard]] bool is_word(std::string_view part) const {
    const auto begin = static_cast<std::size_t>(part.data() - whole_.data());
    const std::size_t end = begin + part.size();
    return (begin == 0 || is_space(whole_[begin - 1])) &&
           (end == whole_.size() || is_space(whole_[end]));
  }

  std::string_view raw_;
  std::string_view text_;
  std::string_view whole_;
  MarkupWriter& writer_;
  bool has_markup_;
  std::string scratch_;
};

// Copies the tags in `raw`, and what is before each while `text` still starts with that. Returns
// the rest of `text`.
std::string_view copy_strays(const Source& source, Span raw, std::string_view text,
                             MarkupWriter& writer, Output& out) {
  std::string piece;
  for (const Span tag : stray_tags(source, raw)) {
    piece.clear();
    const bool same = writer.read_word(text_in(source, {raw.begin, tag.begin}), piece) &&
                      starts_with(text, piece);
    if (same) text.remove_prefix(piece.size());
    out.copy(same ? raw.begin : tag.begin, tag.end);
    raw.begin = tag.end;
  }
  return text;
}

}  // namespace

void respell_text(const Source& source, TextChange change, MarkupWriter& writer, Output& out) {
  const auto [span, before, after, cdata, strays] = change;
  std::string_view raw = text_in(source, span);
  // White space that the `space` mode trimmed will be trimmed again.
  if (!before.empty() && !after.empty()) {
    if (!is_space(before.front()) && !is_space(after.front())) {
      raw.remove_prefix(skip_over(raw, 0, kXmlSpace));
    }
    if (!is_space(before.back()) && !is_space(after.back())) {
      raw = raw.substr(0, raw.find_last_not_of(kXmlSpace) + 1);
    }
  }
  WordMatcher words(raw, after, writer);
  host::Pacer pacer;
  for (const Side side : {Side::kLeft, Side::kRight}) {
    while (words.match(side)) pacer.step();
  }
  const auto begin = static_cast<Offset>(words.raw().data() - source.text().data());
  const Span changed{begin, begin + static_cast<Offset>(words.raw().size())};
  out.copy(span.begin, changed.begin);
  if (cdata) {
    write_cdata(words.text(), writer, out);
  } else {
    writer.text(strays ? copy_strays(source, changed, words.text(), writer, out) : words.text());
  }
  out.copy(changed.end, span.end);
}

}  // namespace tp::text
