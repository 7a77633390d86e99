#include "dialects/markup/html/reader.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <string>

#include "dialects/markup/common/entities.hpp"
#include "dialects/markup/html/repair.hpp"
#include "text/chars.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

using Type = HtmlToken::Type;

// Up to this many attributes, a repeat is found by comparing each pair.
constexpr std::size_t kFewAttributes = 16;

bool is_text(Type type) { return type >= Type::kText && type <= Type::kCdata; }

Spelling spelling_of(Type type) {
  if (type == Type::kText) return Spelling::kText;
  return type == Type::kPlainText ? Spelling::kPlainText : Spelling::kRaw;
}

Leaf leaf_of(Type type) {
  if (type == Type::kComment) return Leaf::kComment;
  return type == Type::kDoctype ? Leaf::kDoctype : Leaf::kInstruction;
}

class Emitter {
 public:
  Emitter(const HtmlTokenizer& page, const Outline& outline, bool has_nul, bool fragment,
          Events& events)
      : page_(page), outline_(outline), events_(events), has_nul_(has_nul), fragment_(fragment) {}

  void run() {
    for (PieceIndex at = outline_[kEdge].next; at != kEdge; at = outline_[at].next) {
      const Piece& piece = outline_[at];
      if (piece.type == Type::kStart) {
        if (depth_++ == 0) after_page_ = piece.name == HtmlName::kHtml;
        open(at);
      } else if (piece.type == Type::kEnd) {
        --depth_;
        events_.close(piece.span);
      } else if (is_text(piece.type)) {
        at = text(at);
      } else {
        if (depth_ == 0 && piece.type == Type::kDoctype) after_page_ = true;
        events_.leaf(leaf_of(piece.type), html_text(content(piece), Spelling::kRaw, scratch()),
                     piece.span);
      }
      scratch_used_ = 0;
    }
    events_.finish();
  }

 private:
  [[nodiscard]] std::string_view content(const Piece& piece) const {
    return content_of(page_.page().substr(piece.span.begin, piece.span.end - piece.span.begin),
                      piece.type);
  }

  // An empty string that lasts until the end of the event.
  std::string& scratch() {
    if (scratch_used_ == scratch_.size()) scratch_.emplace_back();
    std::string& text = scratch_[scratch_used_++];
    text.clear();
    return text;
  }

  // Sends the texts from `first` on as one, and returns the last.
  PieceIndex text(PieceIndex first) {
    const Piece& piece = outline_[first];
    PieceIndex last = first;
    Span span = piece.span;
    std::string_view text = content(piece);
    if (is_text(outline_[piece.next].type) || piece.type == Type::kCdata) {
      std::string& joined = scratch();
      for (PieceIndex at = first; is_text(outline_[at].type); at = outline_[at].next) {
        append_html_text(joined, content(outline_[at]), spelling_of(outline_[at].type));
        if (outline_[at].type == Type::kCdata) span.marks = kCdata;
        span.end = outline_[at].span.end;
        last = at;
      }
      text = joined;
    } else if (!piece.literal || has_nul_) {
      text = html_text(text, spelling_of(piece.type), scratch());
    }
    const bool at_edge = piece.previous == kEdge || outline_[last].next == kEdge;
    if (!text.empty() && (depth_ > 0 || keep_at_top(text, at_edge))) {
      events_.leaf(Leaf::kText, text, span);
    }
    return last;
  }

  // White space at the top is dropped after a doctype or an html element, and at both ends.
  // Elsewhere it may separate words.
  bool keep_at_top(std::string_view text, bool at_edge) {
    if (!is_blank(text)) after_page_ = false;
    return fragment_ || !is_blank(text) || !(after_page_ || at_edge);
  }

  void open(PieceIndex opening) {
    const Piece& piece = outline_[opening];
    tag_.name = {page_.names().name(piece.name), {}};
    tag_.mixed = piece.mixed;
    tag_.attributes.clear();
    if (!seen_.empty()) seen_.clear();
    if (piece.token != kNoToken) add_attributes(piece.token);
    if (const auto merged = outline_.merged.find(opening); merged != outline_.merged.end()) {
      for (const TokenIndex token : merged->second) add_attributes(token);
    }
    events_.open(tag_, piece.span);
  }

  void add_attributes(TokenIndex index) {
    const HtmlToken& token = page_.tokens()[index];
    for (std::size_t i = 0; i < token.attribute_count; ++i) {
      const RawAttribute& raw = page_.attribute(token, i);
      const std::string_view name = lower_case(raw.name);
      if (is_repeat(name)) continue;
      std::string_view value = raw.value;
      if (!raw.literal || has_nul_) value = html_text(value, Spelling::kValue, scratch());
      if (raw.bare() && is_boolean_attribute(name)) value = name;
      tag_.attributes.push_back({{name, {}}, value});
    }
  }

  std::string_view lower_case(std::string_view name) {
    if (std::none_of(name.begin(), name.end(), [](char c) { return to_lower(c) != c || c == 0; })) {
      return name;
    }
    std::string& lower = scratch();
    append_html_name(lower, name);
    return lower;
  }

  bool is_repeat(std::string_view name) {
    const auto& earlier = tag_.attributes;
    if (earlier.size() < kFewAttributes) {
      return std::any_of(earlier.begin(), earlier.end(),
                         [&](const TagAttribute& other) { return other.name.local == name; });
    }
    for (std::size_t i = seen_.size(); i < earlier.size(); ++i) seen_.insert(earlier[i].name.local);
    return seen_.count(name) != 0;
  }

  const HtmlTokenizer& page_;
  const Outline& outline_;
  Events& events_;
  bool has_nul_;
  bool fragment_;
  bool after_page_ = false;
  std::size_t depth_ = 0;
  Tag tag_;
  std::set<std::string_view> seen_;
  std::deque<std::string> scratch_;
  std::size_t scratch_used_ = 0;
};

}  // namespace

void read_html(std::string_view page, const ReadOptions& options, Events& events) {
  const std::size_t nul = page.find('\0');
  if (nul != kNowhere && !options.recover) {
    throw ReadError(
        "a NUL character; this is not text, or its encoding is wrong; recover(true) reads on",
        page.substr(0, nul));
  }
  HtmlTokenizer tokenizer(page);
  tokenizer.finish();
  if (tokenizer.unfinished_tag() != kNowhere && !options.recover) {
    throw ReadError(
        "the page ends inside this tag; is a closing quote missing? recover(true) drops the tag",
        page.substr(0, tokenizer.unfinished_tag()));
  }
  const Outline outline = repair_html(tokenizer, options);
  Emitter(tokenizer, outline, nul != kNowhere, options.fragment, events).run();
}

}  // namespace tp::text
