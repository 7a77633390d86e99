// Splits HTML into tags, text and comments, as the HTML standard's tokenizer does.
#pragma once

#include <cstddef>
#include <list>
#include <string>
#include <string_view>

#include "document/handler.hpp"
#include "document/html/elements.hpp"

namespace tp::text {

struct HtmlToken {
  enum class Type : unsigned char { kStart, kEnd, kLeaf };

  Type type = Type::kLeaf;
  Leaf leaf = Leaf::kText;
  HtmlKind kind;
  bool empty = false;   // A start tag that is the whole element.
  bool nested = false;  // A start tag whose end tag follows, with nothing left open in between.
  std::size_t offset = 0;
  Element element;  // Of a tag, in lower case.
  std::string text;
};

using HtmlTokens = std::list<HtmlToken>;

// Any bytes will do, so this also finds the meta elements of a page that is not yet decoded.
// Throws ReadError if the page ends inside a tag and `whole` says that it should not. It stops
// early after a piece of markup whose last token is `enough`.
HtmlTokens tokenize_html(std::string_view page, bool whole, bool (*enough)(HtmlToken&) = nullptr);

// The length of the raw text that `text` starts with, inside the element `name`.
std::size_t raw_text_length(std::string_view text, std::string_view name);

// `text` follows a "<!--". Returns the comment, and moves `text` past its end.
std::string_view take_html_comment(std::string_view& text);

}  // namespace tp::text
