#include "dialects/markup/html/sections.hpp"

#include <algorithm>
#include <string>

#include "text/chars.hpp"

namespace tp::text {
namespace {

// Takes what is between the next pair of quotes.
std::string_view take_quoted(std::string_view& text) {
  const std::size_t open = text.find_first_of("\"'");
  if (open == kNowhere) return text = {};
  const std::string_view quoted = text.substr(open + 1, text.find(text[open], open + 1) - open - 1);
  text.remove_prefix(std::min(text.size(), open + quoted.size() + 2));
  return quoted;
}

// The HTML standard's doctypes for quirks mode, with a maker's name standing for all its DTDs.
bool is_quirky(std::string_view doctype) {
  const std::size_t name_end = skip_to(doctype, 0, kHtmlSpace);
  if (doctype.substr(0, name_end) != "html") return true;
  doctype.remove_prefix(skip_over(doctype, name_end, kHtmlSpace));
  if (contains(doctype, "/ibmxhtml1-transitional.dtd")) return true;
  if (!starts_with(doctype, "public")) return !doctype.empty() && !starts_with(doctype, "system");
  const std::string_view id = take_quoted(doctype);
  if (starts_with(id, "-//w3c//dtd html 4.01 transitional//") ||
      starts_with(id, "-//w3c//dtd html 4.01 frameset//")) {
    return take_quoted(doctype).empty();
  }
  for (const std::string_view old : {"+//silmaril//",
                                     "-//advasoft ltd//",
                                     "-//as//",
                                     "-//ietf//",
                                     "-//metrius//",
                                     "-//microsoft//",
                                     "-//netscape comm. corp.//",
                                     "-//o'reilly and associates//",
                                     "-//softquad",
                                     "-//spyglass//",
                                     "-//sq//",
                                     "-//sun microsystems corp.//",
                                     "-//w3c//dtd html 3",
                                     "-//w3c//dtd html 4.0 frameset//",
                                     "-//w3c//dtd html 4.0 transitional//",
                                     "-//w3c//dtd html experimental",
                                     "-//w3c//dtd w3 html//",
                                     "-//w3o//",
                                     "-//webtechs//",
                                     "-/w3c/"}) {
    if (starts_with(id, old)) return true;
  }
  return id == "html";
}

}  // namespace

Sections::Sections(const HtmlTokenizer& page, Outline& outline, HtmlStack& stack, bool fragment)
    : page_(page),
      outline_(outline),
      stack_(stack),
      html_missing_(!fragment),
      head_missing_(!fragment),
      body_missing_(!fragment) {
  for (const HtmlToken& token : page.tokens()) {
    if (token.type != HtmlToken::Type::kStart) continue;
    if (token.tag == HtmlName::kFrameset) body_missing_ = false;
    if (token.tag == HtmlName::kBody) wants_body_ = true;
    if (!token.nested) continue;
    if (token.tag == HtmlName::kHtml) html_missing_ = false;
    if (token.tag == HtmlName::kHead) head_missing_ = false;
    if (token.tag == HtmlName::kBody) body_missing_ = false;
  }
}

void Sections::doctype(std::string_view text) {
  if (stack_.depth() > 0 || whole_page_) return;
  whole_page_ = true;
  quirks_ = is_quirky(to_lower(text));
}

bool Sections::outside_content() const {
  if (stack_.depth() == 0) return whole_page_;
  if (stack_.in(HtmlName::kHtml)) return body_ != kEdge || !past_head_;
  const Level level = stack_.depth() - (stack_.in(HtmlName::kNoscript) ? 1 : 0);
  return stack_.at(level).name == HtmlName::kHead;
}

void Sections::prepare(HtmlName name, HtmlKind kind, Offset place) {
  const Level head = stack_.find(HtmlName::kHead);
  const bool after_head = head == 0 && head_ != kEdge;
  const bool metadata = kind.any(kMetadata) && !(after_head && name == HtmlName::kNoscript);
  // Another head or html tag is passed over.
  if (!metadata && name != HtmlName::kHead && name != HtmlName::kHtml &&
      head > std::max(stack_.nearest().nested, stack_.find(HtmlName::kTemplate))) {
    stack_.close_through(head, supplied_at(place));
  }
  if (name == HtmlName::kHtml) {
    if (stack_.depth() == 0 && !whole_page_) whole_page_ = quirks_ = true;
    return;
  }
  if (!whole_page_) return;
  if (stack_.depth() == 0) supply(HtmlName::kHtml, html_missing_, place);
  if (stack_.depth() != 1 || !stack_.in(HtmlName::kHtml) || is_section(name)) return;
  if (metadata && !past_head_) {
    supply(HtmlName::kHead, head_missing_, place);
  } else if (!metadata) {
    if (wants_body_) supply(HtmlName::kBody, body_missing_, place);
    past_head_ = true;
  }
}

void Sections::supply(HtmlName name, bool& missing, Offset place) {
  if (!missing) return;
  stack_.open({kEdge, name, page_.names().place(name, Language::kHtml)}, kNoToken,
              supplied_at(place));
  opened();
}

bool Sections::absorb(TokenIndex tag) {
  const HtmlName name = page_.tokens()[tag].tag;
  const bool at_top =
      stack_.depth() == 0 || (name != HtmlName::kHtml && stack_.in(HtmlName::kHtml));
  if (name == HtmlName::kHead) return !at_top || head_ != kEdge || past_head_;
  const PieceIndex real = name == HtmlName::kHtml ? html_ : body_;
  if (real == kEdge) return !at_top;
  if (stack_.find(HtmlName::kTemplate) == 0) outline_.merged[real].push_back(tag);
  return true;
}

void Sections::opened() {
  const OpenElement& section = stack_.current();
  if (section.name == HtmlName::kHtml) {
    html_ = section.opening;
    head_ = body_ = kEdge;
    html_missing_ = false;
  } else if (section.name == HtmlName::kHead) {
    head_ = section.opening;
    head_missing_ = false;
    const bool in_place =
        stack_.depth() == 1 || (stack_.depth() == 2 && stack_.find(HtmlName::kHtml) == 1);
    wants_body_ = wants_body_ || in_place;
  } else {
    body_ = section.opening;
    body_missing_ = false;
    past_head_ = true;
  }
}

}  // namespace tp::text
