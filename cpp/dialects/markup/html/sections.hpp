// The html, head and body of a page: which are supplied, and which of their tags are stray.
//
// A whole page is one with a doctype or an html tag at the top. It gets the html and the head that
// it has content for, unless it has a well-nested one somewhere. As in library(sgml), it gets a
// body only after a head, or to stand for a stray body tag.
#pragma once

#include "dialects/markup/html/stack.hpp"

namespace tp::text {

class Sections {
 public:
  // Nothing is supplied to a `fragment`.
  Sections(const HtmlTokenizer& page, Outline& outline, HtmlStack& stack, bool fragment);

  void doctype(std::string_view text);

  // Makes room for an element, or for text, that starts at `place`.
  void before_element(HtmlName name, HtmlKind kind, Offset place) {
    if (stack_.depth() <= 1 || stack_.find(HtmlName::kHead) != 0) prepare(name, kind, place);
  }
  void before_text(Offset place) { before_element(HtmlName::kP, HtmlKind(), place); }

  static bool is_section(HtmlName name) {
    return name == HtmlName::kHtml || name == HtmlName::kHead || name == HtmlName::kBody;
  }
  // Whether the start tag of a section is out of place. Its attributes go to the real one.
  bool absorb(TokenIndex tag);
  // The current element is a section that has just been opened.
  void opened();

  // Whether the page's content has yet to start, or is over.
  [[nodiscard]] bool outside_content() const;
  [[nodiscard]] bool before_content() const { return !past_head_ && outside_content(); }
  // Whether a paragraph may hold a table, as in a page with no doctype or an old one.
  [[nodiscard]] bool quirks() const { return quirks_; }

 private:
  void prepare(HtmlName name, HtmlKind kind, Offset place);
  void supply(HtmlName name, bool& missing, Offset place);

  const HtmlTokenizer& page_;
  Outline& outline_;
  HtmlStack& stack_;
  // The last html, and the head and the body since its opening.
  PieceIndex html_ = kEdge;
  PieceIndex head_ = kEdge;
  PieceIndex body_ = kEdge;
  bool html_missing_;
  bool head_missing_;
  bool body_missing_;
  bool wants_body_ = false;
  bool whole_page_ = false;
  bool past_head_ = false;
  bool quirks_ = false;
};

}  // namespace tp::text
