#include "dialects/markup/html/repair.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "dialects/markup/common/entities.hpp"
#include "dialects/markup/html/formatting.hpp"
#include "dialects/markup/html/sections.hpp"
#include "dialects/markup/html/stack.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

using Type = HtmlToken::Type;
using N = HtmlName;

bool is_cell(HtmlName name) { return name == N::kTd || name == N::kTh || name == N::kCaption; }
bool is_row_group(HtmlName name) {
  return name == N::kTbody || name == N::kThead || name == N::kTfoot;
}

class Repairer {
 public:
  Repairer(const HtmlTokenizer& page, const ReadOptions& options)
      : page_(page),
        outline_(page.tokens().size() + (page.tokens().size() / 4)),
        stack_(outline_, page.names().size()),
        formatting_(page, outline_, stack_, options.recover),
        sections_(page, outline_, stack_, options.fragment),
        fragment_(options.fragment) {}

  Outline run() {
    host::Pacer pacer;
    for (; index_ < page_.tokens().size(); ++index_) {
      pacer.step();
      const HtmlToken& token = page_.tokens()[index_];
      if (token.end <= used_) continue;
      here_ = {std::max(token.begin, used_), token.end};
      if (token.begin < used_) {
        leaf(token.type == Type::kPlainText ? token.type : Type::kText, false);
      } else if (token.type == Type::kStart) {
        start_tag(token);
      } else if (token.type == Type::kEnd) {
        end_tag(token);
      } else {
        leaf(token.type, token.literal);
      }
    }
    auto end = static_cast<Offset>(std::min(page_.page().size(), page_.unfinished_tag()));
    // What looked like an unfinished tag began inside raw text.
    if (end < used_) {
      end = static_cast<Offset>(page_.page().size());
      here_ = {used_, end};
      leaf(Type::kText, false);
    }
    if (stack_.depth() > 0) stack_.close_through(1, supplied_at(end));
    return std::move(outline_);
  }

 private:
  [[nodiscard]] const HtmlStack::Nearest& nearest() const { return stack_.nearest(); }
  [[nodiscard]] Language context() const { return stack_.current().placed.content; }
  [[nodiscard]] Level table_scope() const {
    return std::max(stack_.find(N::kTable), stack_.find(N::kTemplate));
  }
  [[nodiscard]] Level paragraph() const {
    const Level level = stack_.find_in_scope(N::kP);
    return level > stack_.find(N::kButton) ? level : 0;
  }
  // In a table, but in no cell of it.
  [[nodiscard]] bool between_cells() const {
    return nearest().table_part != 0 && !is_cell(stack_.at(nearest().table_part).name);
  }
  [[nodiscard]] Level innermost(std::initializer_list<HtmlName> names) const {
    Level level = 0;
    for (const HtmlName name : names) level = std::max(level, stack_.find(name));
    return level;
  }

  // Supplies the end of the element at `level`, unless that is 0, or it or an element in it is well
  // nested. Returns whether it did.
  bool imply_end(Level level) {
    if (level <= nearest().nested || level > stack_.depth()) return false;
    stack_.close_through(level, supplied_at(here_.begin));
    return true;
  }
  void imply_end_within(std::initializer_list<HtmlName> names, Level limit) {
    if (innermost(names) >= limit) imply_end(innermost(names));
  }
  void imply_optional_ends(HtmlName kept) {
    while (stack_.current().is(kOptionalEnd) && !stack_.in(kept) && imply_end(stack_.depth())) {
    }
  }

  // Leaves SVG and MathML for the HTML that they are in.
  void leave_foreign() {
    while (context() != Language::kHtml && !stack_.current().is(kMarksHtml) &&
           imply_end(stack_.depth())) {
    }
  }

  void leave_column_group(HtmlName tag) {
    if (stack_.in(N::kColgroup) && tag != N::kCol && tag != N::kTemplate) imply_end(stack_.depth());
  }

  void leaf(Type type, bool literal) {
    const std::string_view written = page_.page().substr(here_.begin, here_.end - here_.begin);
    if (type == Type::kDoctype) sections_.doctype(content_of(written, type));
    if (type == Type::kText && context() != Language::kHtml) type = Type::kPlainText;
    if (type == Type::kText || (type == Type::kCdata && context() == Language::kHtml)) {
      before_text(content_of(written, type), type);
    }
    outline_[outline_.insert(kEdge, type, here_)].literal = literal;
  }

  void before_text(std::string_view text, Type type) {
    const auto first_word = [](std::string_view words) {
      return std::find_if_not(words.begin(), words.end(), is_html_space) - words.begin();
    };
    text.remove_prefix(static_cast<std::size_t>(first_word(text)));
    if (type == Type::kText && !text.empty() && (text[0] == '&' || text[0] == '\0')) {
      text = html_text(text, Spelling::kText, scratch_);
      if (text.empty() && page_.page()[here_.begin] == '\0') return;
      text.remove_prefix(static_cast<std::size_t>(first_word(text)));
    }
    if (!text.empty()) {
      sections_.before_text(here_.begin);
      leave_column_group(N::kP);
    } else if (!formatting_.interrupted() || sections_.outside_content() ||
               (between_cells() && nearest().table_part == stack_.depth()) ||
               (stack_.depth() == 0 && !fragment_ && index_ + 1 == page_.tokens().size())) {
      return;
    }
    formatting_.reopen(here_.begin);
  }

  void start_tag(const HtmlToken& token) {
    if (context() != Language::kHtml && leaves_foreign(token)) leave_foreign();
    const HtmlName name = token.tag == N::kImage && !token.nested && context() == Language::kHtml
                              ? N::kImg
                              : token.tag;
    OpenElement element{kEdge, name, page_.names().place(name, context()), token.nested};
    bool empty = token.empty || element.is(kVoid);
    if (context() != Language::kHtml && element.foreign()) {
      mark_scope(element, token);
    } else {
      sections_.before_element(name, element.placed.kind, here_.begin);
      if (!token.nested && is_stray(name)) return;
      leave_column_group(name);
      if (name == N::kForm && !token.nested && between_cells()) {
        empty = true;
      } else {
        imply_ends(element);
      }
      if (!element.is(kNoReopening) && !is_hidden_in_table(token)) formatting_.reopen(here_.begin);
    }
    open(element, index_, here_);
    if (empty) {
      if (token.nested && name == N::kForm) form_ = outer_form_;
      if (element.is(kFormatting)) formatting_.remove(stack_.current().opening);
      stack_.close_through(stack_.depth(), {here_.end, here_.end});
    } else if (element.is(kPreformatted | kRawText | kPlainText)) {
      start_content(token, element);
    }
  }

  [[nodiscard]] bool leaves_foreign(const HtmlToken& token) const {
    if (token.tag != N::kFont) return page_.names().kind(token.tag).any(kLeavesForeign);
    return page_.find_attribute(token, "color") != nullptr ||
           page_.find_attribute(token, "face") != nullptr ||
           page_.find_attribute(token, "size") != nullptr;
  }

  // An element of SVG or MathML that may hold HTML keeps the tags in it from ending what is
  // outside.
  void mark_scope(OpenElement& element, const HtmlToken& token) const {
    if (element.placed.content == Language::kHtml) element.placed.kind = HtmlKind(kBlock | kScope);
    if (element.placed.content != Language::kAnnotation) return;
    const std::string encoding = to_lower(page_.value(token, "encoding"));
    const bool html = encoding == "text/html" || encoding == "application/xhtml+xml";
    element.placed.kind = HtmlKind(kBlock | kScope | (html ? kMarksHtml : 0));
  }

  [[nodiscard]] bool is_hidden_in_table(const HtmlToken& token) const {
    return token.tag == N::kInput && between_cells() &&
           equal_ignoring_case(page_.value(token, "type"), "hidden");
  }

  // For a start tag that is not well nested.
  bool is_stray(HtmlName name) {
    if (Sections::is_section(name)) return sections_.absorb(index_);
    if (name == N::kForm) return stack_.find(N::kTemplate) == 0 ? form_ != kEdge : between_cells();
    return name == N::kSelect && imply_end(stack_.find_in_scope(N::kSelect));
  }

  void imply_ends(OpenElement& element) {
    const HtmlName name = element.name;
    if (name == N::kLi) imply_end_within({N::kLi}, nearest().container);
    if (name == N::kDd || name == N::kDt) imply_end_within({N::kDd, N::kDt}, nearest().container);
    if (element.is(kTablePart)) imply_table_ends(element);
    if (element.is(kEndsParagraph) && !(name == N::kTable && sections_.quirks())) {
      imply_end(paragraph());
    }
    if (element.is(kHeading) && stack_.current().is(kHeading)) imply_end(stack_.depth());
    switch (name) {
      case N::kOption:
      case N::kOptgroup:
      case N::kHr:
        if (stack_.find_in_scope(N::kSelect) != 0) {
          imply_optional_ends(name == N::kOption ? N::kOptgroup : N::kSelect);
        } else if (name != N::kHr && stack_.in(N::kOption)) {
          imply_end(stack_.depth());
        }
        break;
      case N::kInput:
      case N::kSelect:
        imply_end(stack_.find_in_scope(N::kSelect));
        break;
      case N::kRb:
      case N::kRtc:
      case N::kRp:
      case N::kRt:
        if (stack_.find_in_scope(N::kRuby) != 0) {
          imply_optional_ends(name == N::kRp || name == N::kRt ? N::kRtc : N::kRuby);
        }
        break;
      case N::kButton:
        imply_end(stack_.find_in_scope(N::kButton));
        break;
      case N::kA:
      case N::kNobr:
        end_previous(name);
        break;
      default:
        break;
    }
  }

  void imply_table_ends(OpenElement& element) {
    const HtmlName name = element.name;
    if (name == N::kTable) {
      if (between_cells() && stack_.find(N::kTable) == table_scope()) imply_end(table_scope());
      return;
    }
    const Level table = table_scope();
    imply_end_within({N::kTd, N::kTh, N::kCaption}, table);
    if (name != N::kCol) imply_end_within({N::kColgroup}, table);
    if (name != N::kTd && name != N::kTh) {
      imply_end_within({N::kTr}, table);
      if (name != N::kTr) imply_end_within({N::kTbody, N::kTfoot, N::kThead}, table);
    }
    if (nearest().table_part != 0) {
      imply_end(nearest().table_part + 1);
    } else if (stack_.depth() > 0 && !stack_.in(N::kTemplate)) {
      // Outside a table it must not keep the elements around it from ending.
      element.placed.kind = element.placed.kind.without(kBlock | kScope | kTablePart | kMarker);
    }
  }

  // An a ends the one before it, and so does a nobr.
  void end_previous(HtmlName name) {
    if (name == N::kNobr) formatting_.reopen(here_.begin);
    const PieceIndex previous = formatting_.find(name);
    if (previous == kEdge) return;
    const Level level = outline_[previous].level;
    if (level != 0 && level <= nearest().nested_inline) return;
    formatting_.end(name, supplied_at(here_.begin));
    if (name == N::kNobr) return;
    formatting_.remove(previous);
    if (outline_[previous].level != 0) stack_.end_later(level);
  }

  void open(const OpenElement& element, TokenIndex token, Span span) {
    const PieceIndex opening = stack_.open(element, token, span);
    if (!element.is(kMetadata) || element.name == N::kTemplate) last_opening_ = opening;
    if (element.foreign()) return;
    if (element.is(kFormatting)) formatting_.add(opening);
    if (element.is(kMarker)) formatting_.add_marker(opening);
    if (Sections::is_section(element.name)) sections_.opened();
    if (element.name == N::kForm && stack_.find(N::kTemplate) == 0) {
      outer_form_ = std::exchange(form_, opening);
    }
  }

  void start_content(const HtmlToken& token, const OpenElement& element) {
    const std::string_view page = page_.page();
    const std::string_view rest = page.substr(here_.end);
    used_ = here_.end + static_cast<Offset>(element.is(kPreformatted) ? line_end_length(rest) : 0);
    if (token.holds_text || !element.is(kRawText | kPlainText)) return;
    // The tokenizer took this for SVG or MathML, which a repair has ended.
    const auto end =
        here_.end + static_cast<Offset>(raw_text_length(rest, page_.names().name(element.name)));
    outline_.insert(kEdge, element.is(kRawText) ? Type::kRawText : Type::kPlainText, {used_, end});
    std::vector<RawAttribute> ignored;
    const std::size_t after = end < page.size() ? scan_html_tag(page, end, ignored).end : kNowhere;
    used_ = static_cast<Offset>(std::min(after, page.size()));
    stack_.close_through(stack_.depth(), after == kNowhere ? supplied_at(end) : Span{end, used_});
  }

  void end_tag(const HtmlToken& token) {
    const HtmlName name = token.tag;
    const OpenElement& current = stack_.current();
    if (token.nested && current.nested && outline_[current.opening].token == token.start) {
      if (current.is(kFormatting)) formatting_.remove(current.opening);
      if (current.opening == form_) form_ = std::exchange(outer_form_, kEdge);
      stack_.close_through(stack_.depth(), here_);
      return;
    }
    if (name == N::kP || name == N::kBr) leave_foreign();
    if (name != N::kColgroup) leave_column_group(name);
    if (stack_.find(name, true) > nearest().html) {
      stack_.close_through(stack_.find(name, true), here_);
    } else if (name == N::kBr || (name == N::kP && paragraph() == 0)) {
      lone_end_tag(name);
    } else if (name == N::kForm && stack_.find(N::kTemplate) == 0) {
      end_form();
    } else if (!page_.names().kind(name).any(kFormatting) || !formatting_.end(name, here_)) {
      if (const Level level = ended_by(token); level != 0) {
        stack_.close_through(level, here_);
      } else if (name == N::kTr || is_row_group(name)) {
        end_unwritten_row(name);
      }
    }
  }

  // The level of the element that an end tag ends, or 0.
  [[nodiscard]] Level ended_by(const HtmlToken& token) const {
    const HtmlName name = token.tag;
    if (name == N::kTemplate || name == N::kBody || name == N::kHtml) {
      return token.premature ? 0 : stack_.find(name);
    }
    const Level level =
        page_.names().kind(name).any(kHeading) ? nearest().heading : stack_.find(name);
    const OpenElement& element = stack_.at(level);
    Level limit = element.is(kBlock) && name != N::kNoscript ? nearest().scope : nearest().block;
    if (element.is(kTablePart)) limit = table_scope();
    if (name == N::kLi) limit = std::max(limit, innermost({N::kUl, N::kOl}));
    return level >= limit && !element.ended ? level : 0;
  }

  // "</br>" is a line break, and "</p>" an empty paragraph.
  void lone_end_tag(HtmlName name) {
    if (name == N::kP && sections_.before_content()) return;
    if (stack_.in(N::kTemplate) && stack_.current().opening == last_opening_) return;
    const OpenElement element{kEdge, name, page_.names().place(name, Language::kHtml)};
    sections_.before_text(here_.begin);
    if (name == N::kBr) formatting_.reopen(here_.begin);
    open(element, kNoToken, name == N::kBr ? here_ : supplied_at(here_.begin));
    stack_.close_through(stack_.depth(), name == N::kBr ? Span{here_.end, here_.end} : here_);
  }

  // A form's end tag does not end the blocks that are open in it.
  void end_form() {
    const Level level = outline_[std::exchange(form_, kEdge)].level;
    outer_form_ = kEdge;
    if (level == 0 || level < nearest().scope) return;
    imply_optional_ends(N::kForm);
    if (level == stack_.depth()) {
      stack_.close_through(level, here_);
    } else {
      stack_.end_later(level);
    }
  }

  // A browser has supplied the tr or the tbody, so the end tag ends what would be in it.
  void end_unwritten_row(HtmlName name) {
    const Level table = table_scope();
    const Level cell = innermost({N::kTd, N::kTh});
    if (name == N::kTr) {
      if (cell > table && table != 0) imply_end(cell);
    } else if (name == N::kTbody && table != 0 && std::max(cell, stack_.find(N::kTr)) > table &&
               innermost({N::kThead, N::kTfoot}) < table) {
      imply_end(table + 1);
    }
  }

  const HtmlTokenizer& page_;
  Outline outline_;
  HtmlStack stack_;
  Formatting formatting_;
  Sections sections_;
  bool fragment_;
  TokenIndex index_ = 0;
  Span here_{0, 0};  // The current token.
  Offset used_ = 0;  // Bytes before this are dealt with, whatever token they are in.
  // The last form whose end tag has not been seen, and what that was before it.
  PieceIndex form_ = kEdge;
  PieceIndex outer_form_ = kEdge;
  PieceIndex last_opening_ = kEdge;  // Metadata apart.
  std::string scratch_;
};

}  // namespace

Outline repair_html(const HtmlTokenizer& page, const ReadOptions& options) {
  return Repairer(page, options).run();
}

}  // namespace tp::text
