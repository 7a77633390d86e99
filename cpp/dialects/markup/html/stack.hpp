// The open elements of an HTML page. Every question is O(1), however deep the page.
#pragma once

#include <vector>

#include "dialects/markup/html/outline.hpp"

namespace tp::text {

struct OpenElement {
  PieceIndex opening = kEdge;
  HtmlName name = HtmlName::kA;
  Placed placed{HtmlKind(), Language::kHtml, Language::kHtml};
  // It is well nested, so no start tag ends it.
  bool nested = false;
  // Its end tag has been seen, and it closes as soon as all that is in it has.
  bool ended = false;

  [[nodiscard]] bool is(unsigned traits) const { return placed.kind.any(traits); }
  // The end tag of an inline element does not end it.
  [[nodiscard]] bool is_block() const { return is(kBlock) && name != HtmlName::kDialog; }
  [[nodiscard]] bool foreign() const { return placed.language != Language::kHtml; }
};

class HtmlStack {
 public:
  // Each member is the level of the innermost such element.
  struct Nearest {
    Level block = 0;
    Level container = 0;  // A block that keeps a list item from ending one outside it.
    Level scope = 0;
    Level heading = 0;
    Level table_part = 0;  // 0 again inside a template.
    Level html = 0;        // Not SVG or MathML.
    Level nested = 0;
    Level nested_inline = 0;
  };

  // How many elements a repair may take off the stack and put back.
  static constexpr Level kMostCrossed = 64;

  HtmlStack(Outline& outline, std::size_t names) : outline_(outline), by_name_(2 * names) {
    entries_.push_back({{kEdge, kNoName}, {}, 0});
  }

  [[nodiscard]] Level depth() const { return static_cast<Level>(entries_.size() - 1); }
  // Level 0 has an element without a name or traits.
  [[nodiscard]] const OpenElement& at(Level level) const { return entries_[level].element; }
  [[nodiscard]] const OpenElement& current() const { return entries_.back().element; }
  [[nodiscard]] bool in(HtmlName name) const {
    return current().name == name && !current().foreign();
  }
  [[nodiscard]] const Nearest& nearest() const { return entries_.back().nearest; }
  [[nodiscard]] Level find(HtmlName name, bool foreign = false) const {
    return by_name_[slot(name, foreign)];
  }
  // 0 also if a scope lies in between.
  [[nodiscard]] Level find_in_scope(HtmlName name) const {
    return find(name) >= nearest().scope ? find(name) : 0;
  }

  // Adds an opening to the outline in front of `before`.
  PieceIndex open(OpenElement element, TokenIndex token, Span span, PieceIndex before = kEdge) {
    element.opening = outline_.insert(before, HtmlToken::Type::kStart, span);
    Piece& piece = outline_[element.opening];
    piece.name = element.name;
    piece.token = token;
    piece.mixed = !element.is(kElementsOnly);
    push(element);
    return element.opening;
  }

  void close(Span span, PieceIndex before = kEdge) {
    outline_.insert(before, HtmlToken::Type::kEnd, span);
    pop();
  }

  // Closes the element at `level` by `span`, and supplies the closings of those in it.
  void close_through(Level level, Span span) {
    while (depth() > level) close(supplied_at(span.begin));
    close(span);
    while (current().ended) close(supplied_at(span.end));
  }

  // Ends the element at `level`, but not those in it.
  void end_later(Level level) {
    if (depth() - level > kMostCrossed) {
      entries_[level].element.ended = true;
      return;
    }
    std::vector<OpenElement> taken = take_above(level - 1);
    taken.back().ended = true;
    taken.back().placed.kind = HtmlKind();
    for (; !taken.empty(); taken.pop_back()) push(taken.back());
  }

  // Removes elements without closing them, and returns them innermost first, to be pushed again.
  std::vector<OpenElement> take_above(Level level) {
    std::vector<OpenElement> taken;
    for (; depth() > level; pop()) taken.push_back(current());
    return taken;
  }

  void push(const OpenElement& element) {
    const Level level = depth() + 1;
    const HtmlName name = element.name;
    Nearest next = nearest();
    if (element.is_block()) {
      next.block = level;
      if (name != HtmlName::kAddress && name != HtmlName::kDiv && name != HtmlName::kP) {
        next.container = level;
      }
      if (element.is(kScope)) next.scope = level;
      if (element.is(kHeading)) next.heading = level;
      if (element.is(kTablePart)) next.table_part = level;
      if (name == HtmlName::kTemplate) next.table_part = 0;
    } else if (element.nested) {
      next.nested_inline = level;
    }
    if (!element.foreign()) next.html = level;
    if (element.nested) next.nested = level;
    Level& innermost = by_name_[slot(name, element.foreign())];
    entries_.push_back({element, next, innermost});
    innermost = outline_[element.opening].level = level;
  }

 private:
  struct Entry {
    OpenElement element;
    Nearest nearest;
    Level same_name;  // The next one further out.
  };

  static constexpr auto kNoName = static_cast<HtmlName>(UINT32_MAX);

  static std::size_t slot(HtmlName name, bool foreign) {
    return (2 * number(name)) + (foreign ? 1 : 0);
  }

  void pop() {
    outline_[current().opening].level = 0;
    by_name_[slot(current().name, current().foreign())] = entries_.back().same_name;
    entries_.pop_back();
  }

  Outline& outline_;
  std::vector<Entry> entries_;
  std::vector<Level> by_name_;
};

}  // namespace tp::text
