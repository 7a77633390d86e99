#include "dialects/markup/html/tokenizer.hpp"

#include <algorithm>

#include "dialects/markup/common/entities.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

using Type = HtmlToken::Type;

constexpr std::string_view kDoctypeOpener = "<!doctype";
constexpr std::string_view kCdataOpener = "<![CDATA[";
constexpr std::size_t kBytesPerToken = 24;  // In a page with much markup.

std::string_view take_until(std::string_view& text, std::string_view closer) {
  const std::string_view front = text.substr(0, text.find(closer));
  text.remove_prefix(std::min(text.size(), front.size() + closer.size()));
  return front;
}

// `text` starts with a declaration of this type. Returns its content, and moves `text` past it.
std::string_view take_declaration(std::string_view& text, Type type) {
  if (type == Type::kComment && starts_with(text, "<!--")) {
    text.remove_prefix(4);
    return take_html_comment(text);
  }
  if (type == Type::kCdata) {
    text.remove_prefix(kCdataOpener.size());
    return take_until(text, "]]>");
  }
  text.remove_prefix(type == Type::kDoctype ? kDoctypeOpener.size() : 2);
  if (type == Type::kInstruction) return take_html_instruction(text);
  return type == Type::kDoctype ? trim(take_until(text, ">")) : take_until(text, ">");
}

}  // namespace

std::string_view content_of(std::string_view written, Type type) {
  return type < Type::kCdata ? written : take_declaration(written, type);
}

bool HtmlTokenizer::advance() {
  pacer_.step();
  const std::size_t count = tokens_.size();
  while (tokens_.size() == count && at_ < page_.size()) {
    if (in_raw_text_) {
      raw_text();
    } else if (page_[at_] != '<' || !starts_markup(at_)) {
      text();
    } else if (is_letter(page_[at_ + (page_[at_ + 1] == '/' ? 2 : 1)])) {
      tag();
    } else {
      declaration();
    }
  }
  return tokens_.size() > count;
}

void HtmlTokenizer::finish() {
  tokens_.reserve(page_.size() / kBytesPerToken);
  attributes_.reserve(page_.size() / (2 * kBytesPerToken));
  while (advance()) {
  }
}

const RawAttribute* HtmlTokenizer::find_attribute(const HtmlToken& tag,
                                                  std::string_view name) const {
  for (std::size_t i = 0; i < tag.attribute_count; ++i) {
    if (equal_ignoring_case(attribute(tag, i).name, name)) return &attribute(tag, i);
  }
  return nullptr;
}

std::string HtmlTokenizer::value(const HtmlToken& tag, std::string_view name) const {
  std::string text;
  if (const RawAttribute* found = find_attribute(tag, name)) {
    append_html_text(text, found->value, Spelling::kValue);
  }
  return text;
}

bool HtmlTokenizer::starts_markup(std::size_t at) const {
  if (at + 1 == page_.size()) return false;
  const char next = page_[at + 1];
  return is_letter(next) || (next == '/' && at + 2 < page_.size()) || next == '!' || next == '?';
}

HtmlToken& HtmlTokenizer::add(Type type, std::size_t end) {
  HtmlToken& token = tokens_.emplace_back();
  token.type = type;
  token.begin = static_cast<Offset>(at_);
  token.end = static_cast<Offset>(end);
  at_ = end;
  return token;
}

void HtmlTokenizer::text() {
  bool literal = true;
  std::size_t end = at_;
  for (;; ++end) {
    end = literal ? find_any<'<', '&', '\r'>(page_, end) : find_any<'<'>(page_, end);
    if (end == page_.size() || (page_[end] == '<' && starts_markup(end))) break;
    literal = literal && page_[end] == '<';
  }
  add(Type::kText, end).literal = literal;
}

void HtmlTokenizer::raw_text() {
  in_raw_text_ = false;
  const HtmlName tag = tokens_.back().tag;
  const std::size_t length = raw_text_length(page_.substr(at_), names_.name(tag));
  if (length == 0) return;
  add(names_.kind(tag).any(kRawText) ? Type::kRawText : Type::kPlainText, at_ + length);
}

void HtmlTokenizer::declaration() {
  std::string_view rest = page_.substr(at_);
  if (starts_with(rest, "</>")) {
    at_ += 3;
    return;
  }
  Type type = rest[1] == '?' ? Type::kInstruction : Type::kComment;
  if (starts_ignoring_case(rest, kDoctypeOpener)) type = Type::kDoctype;
  if (starts_with(rest, kCdataOpener) && context() != Language::kHtml) type = Type::kCdata;
  take_declaration(rest, type);
  add(type, page_.size() - rest.size());
}

void HtmlTokenizer::tag() {
  const std::size_t first_attribute = attributes_.size();
  const RawTag raw = scan_html_tag(page_, at_, attributes_);
  if (raw.end == kNowhere) {
    unfinished_ = at_;
    at_ = page_.size();
    return;
  }
  HtmlToken& token = add(page_[at_ + 1] == '/' ? Type::kEnd : Type::kStart, raw.end);
  token.tag = names_.find(raw.name);
  if (by_name_.size() < names_.size()) by_name_.resize(2 * names_.size());
  if (token.type == Type::kStart) {
    token.first_attribute = static_cast<std::uint32_t>(first_attribute);
    token.attribute_count = static_cast<std::uint32_t>(attributes_.size() - first_attribute);
    start_tag(token, raw.slash);
  } else {
    end_tag(token);
  }
  by_name_[number(token.tag)].last = static_cast<TokenIndex>(tokens_.size() - 1);
}

void HtmlTokenizer::start_tag(HtmlToken& token, bool slash) {
  if (context() != Language::kHtml && names_.kind(token.tag).any(kLeavesForeign)) leave_foreign();
  const Placed placed = names_.place(token.tag, context());
  const bool raw = placed.kind.any(kRawText | kPlainText);
  if (slash && raw) slash = !end_tag_is_next(page_.substr(at_), names_.name(token.tag));
  token.nested = token.empty = slash || placed.kind.any(kVoid);
  if (token.empty) return;
  std::uint32_t& depth = by_name_[number(token.tag)].depth;
  open_.push_back({static_cast<TokenIndex>(tokens_.size() - 1), depth, placed.content});
  depth = static_cast<std::uint32_t>(open_.size());
  in_raw_text_ = token.holds_text = raw;
}

void HtmlTokenizer::end_tag(HtmlToken& token) {
  const std::size_t depth = by_name_[number(token.tag)].depth;
  if (depth == 0) {
    unpaired_end_tag(token.tag);
    return;
  }
  token.start = open_[depth - 1].tag;
  token.nested = tokens_[token.start].nested = depth == open_.size();
  while (open_.size() >= depth) pop();
}

void HtmlTokenizer::pop() {
  by_name_[number(tokens_[open_.back().tag].tag)].depth = open_.back().same_name;
  open_.pop_back();
}

// A tag of HTML ends the SVG or MathML that it is in, unless an end tag for that is yet to come.
void HtmlTokenizer::leave_foreign() {
  const auto ends_foreign = [](std::string_view text) {
    return starts_ignoring_case(text, "</svg") || starts_ignoring_case(text, "</math");
  };
  foreign_end_ = find_any<'<'>(page_, std::max(foreign_end_, at_));
  while (foreign_end_ < page_.size() && !ends_foreign(page_.substr(foreign_end_))) {
    foreign_end_ = find_any<'<'>(page_, foreign_end_ + 1);
  }
  while (foreign_end_ == page_.size() && context() != Language::kHtml) pop();
}

// It shows that the last tag with its name did not end the element after all.
void HtmlTokenizer::unpaired_end_tag(HtmlName tag) {
  const TokenIndex index = by_name_[number(tag)].last;
  if (index == kNoToken) return;
  HtmlToken& last = tokens_[index];
  if (last.type == Type::kStart) {
    // In "<a/>x</a>" the slash means nothing.
    const bool slash_counts =
        names_.kind(tag).any(kVoid | kRawText | kPlainText) || context() != Language::kHtml;
    if (last.empty && !slash_counts) last.nested = last.empty = false;
  } else if (tag == HtmlName::kBody || tag == HtmlName::kHtml) {
    if (last.nested && last_premature_ <= last.start) return;
    if (last.nested) last.nested = tokens_[last.start].nested = false;
    last.premature = true;
    last_premature_ = index;
  }
}

}  // namespace tp::text
