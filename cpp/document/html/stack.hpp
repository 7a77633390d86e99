// The open elements of an HTML page. Every question is O(1), however deep the page.
#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "document/html/tokenizer.hpp"

namespace tp::text {

class HtmlStack {
 public:
  // From 1 for the outermost element. 0 stands for none.
  using Level = std::size_t;

  // Each member is the level of the innermost such element, this one included.
  struct Nearest {
    Level block = 0;
    Level container = 0;  // A block that keeps a list item from ending one outside it.
    Level scope = 0;
    Level heading = 0;
    Level nested = 0;
  };

  [[nodiscard]] Level depth() const { return entries_.size(); }
  [[nodiscard]] HtmlTokens::iterator tag(Level level) const { return entries_[level - 1].tag; }
  [[nodiscard]] std::string_view name(Level level) const {
    return level == 0 ? std::string_view() : tag(level)->element.name.local;
  }
  [[nodiscard]] Nearest nearest() const {
    return entries_.empty() ? Nearest() : entries_.back().nearest;
  }
  [[nodiscard]] Level find(std::string_view element) const {
    const auto found = by_name_.find(element);
    return found == by_name_.end() || found->second.empty() ? 0 : found->second.back();
  }

  // The token must outlive the stack.
  void push(HtmlTokens::iterator start) {
    const std::string_view element = start->element.name.local;
    const Level level = depth() + 1;
    Nearest next = nearest();
    if (start->kind.any(kBlock)) {
      next.block = level;
      if (element != "address" && element != "div" && element != "p") next.container = level;
    }
    if (start->kind.any(kScope)) next.scope = level;
    if (start->kind.any(kHeading)) next.heading = level;
    if (start->nested) next.nested = level;
    entries_.push_back({start, next});
    by_name_[element].push_back(level);
  }

  void pop() {
    by_name_[name(depth())].pop_back();
    entries_.pop_back();
  }

 private:
  struct Entry {
    HtmlTokens::iterator tag;
    Nearest nearest;
  };

  std::vector<Entry> entries_;
  std::unordered_map<std::string_view, std::vector<Level>> by_name_;
};

}  // namespace tp::text
