// Splits a page into tags, text and comments, and pairs each end tag with a start tag. A token is a
// range of the page; nothing is copied or decoded until it is asked for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "dialects/markup/html/markup.hpp"
#include "dialects/markup/html/names.hpp"
#include "document/events.hpp"
#include "tree/host.hpp"

namespace tp::text {

// A position in HtmlTokenizer::tokens().
using TokenIndex = std::uint32_t;
inline constexpr TokenIndex kNoToken = UINT32_MAX;

struct HtmlToken {
  enum class Type : unsigned char {
    kStart,
    kEnd,
    kText,
    kPlainText,  // The content of a title or a textarea.
    kRawText,
    kCdata,
    kComment,
    kInstruction,
    kDoctype,
  };

  Offset begin = 0;
  Offset end = 0;
  HtmlName tag = HtmlName::kA;
  TokenIndex start = kNoToken;  // Of an end tag: the start tag that it pairs with.
  std::uint32_t first_attribute = 0;
  std::uint32_t attribute_count = 0;
  Type type = Type::kText;
  // A start tag that is the whole element.
  bool empty = false;
  // A tag of a well-nested element: one that is empty, or whose end tag comes when every start tag
  // after its own has been paired, or passed over by another end tag.
  bool nested = false;
  // A "</body>" or "</html>" that is not nested, and that a later one can stand in for.
  bool premature = false;
  // A start tag whose content was read as text.
  bool holds_text = false;
  // Text without references and carriage returns.
  bool literal = false;
};

// The bytes of a token that is no tag, without their delimiters.
std::string_view content_of(std::string_view written, HtmlToken::Type type);

class HtmlTokenizer {
 public:
  // `page` must outlive the tokenizer. Any bytes will do in which ASCII stands for itself.
  explicit HtmlTokenizer(std::string_view page) : page_(page.substr(0, kMostTextBytes)) {}

  // Adds the next token, if there is one. Later tokens can change the flags of earlier ones.
  bool advance();
  void finish();

  [[nodiscard]] std::string_view page() const { return page_; }
  [[nodiscard]] std::size_t position() const { return at_; }
  // Where the tag starts that the page ends in; kNowhere if there is none.
  [[nodiscard]] std::size_t unfinished_tag() const { return unfinished_; }
  [[nodiscard]] const HtmlNames& names() const { return names_; }
  [[nodiscard]] const std::vector<HtmlToken>& tokens() const { return tokens_; }

  [[nodiscard]] const RawAttribute& attribute(const HtmlToken& tag, std::size_t index) const {
    return attributes_[tag.first_attribute + index];
  }
  // Null if there is none.
  [[nodiscard]] const RawAttribute* find_attribute(const HtmlToken& tag,
                                                   std::string_view name) const;
  // Decoded; empty if there is none.
  [[nodiscard]] std::string value(const HtmlToken& tag, std::string_view name) const;

 private:
  // A start tag that no end tag has yet paired with or passed over.
  struct Open {
    TokenIndex tag;
    std::uint32_t same_name;  // What ByName::depth was before it.
    Language content;
  };
  struct ByName {
    std::uint32_t depth = 0;     // Of the innermost Open with the name; 0 for none.
    TokenIndex last = kNoToken;  // The last tag with the name.
  };

  [[nodiscard]] Language context() const {
    return open_.empty() ? Language::kHtml : open_.back().content;
  }
  [[nodiscard]] bool starts_markup(std::size_t at) const;

  HtmlToken& add(HtmlToken::Type type, std::size_t end);
  void text();
  void raw_text();
  void declaration();
  void tag();
  void start_tag(HtmlToken& token, bool slash);
  void end_tag(HtmlToken& token);
  void unpaired_end_tag(HtmlName tag);
  void pop();
  void leave_foreign();

  std::string_view page_;
  std::size_t at_ = 0;
  std::size_t unfinished_ = std::string_view::npos;
  std::size_t foreign_end_ = 0;  // No "</svg" or "</math" lies between `at_` and here.
  bool in_raw_text_ = false;
  HtmlNames names_;
  std::vector<HtmlToken> tokens_;
  std::vector<RawAttribute> attributes_;
  std::vector<Open> open_;
  std::vector<ByName> by_name_;
  TokenIndex last_premature_ = 0;
  host::Pacer pacer_;
};

}  // namespace tp::text
