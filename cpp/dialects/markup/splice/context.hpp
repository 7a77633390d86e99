// What the meaning of a node's bytes depends on, among the things that its ancestors decide. Bytes
// can be copied from one place to another that has the same context.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <unordered_map>

#include "dialects/markup/common/elements.hpp"
#include "dialects/markup/common/tags.hpp"
#include "document/source.hpp"

namespace tp::text {

// That of an element's content.
struct Context {
  // The element's name, if it is void or holds only text.
  const Word* holder = nullptr;
  // What overrides the `space` mode.
  const Word* space = nullptr;
  // Stands for the namespace declarations in scope.
  std::uint32_t scope = 0;
  Language language = Language::kHtml;
  bool raw_text = false;
  // A line end at its start is dropped.
  bool preformatted = false;
  bool in_noscript = false;

  [[nodiscard]] bool reads_text_like(const Context& other) const {
    return holder == other.holder && space == other.space && language == other.language &&
           in_noscript == other.in_noscript;
  }
  [[nodiscard]] bool reads_like(const Context& other) const {
    return reads_text_like(other) && scope == other.scope;
  }
};

class Contexts {
 public:
  Contexts(const Source& source, TagMaker& maker) : source_(source), maker_(maker) {}

  Context inside(const Context& outer, const StartTag& tag);
  // For a node of the source. Amortised O(1).
  Context inside(Node old_node);

 private:
  const Source& source_;
  TagMaker& maker_;
  StartTag tag_;
  std::unordered_map<Count, Context> known_;
  // An outer scope, a prefix and a URI.
  std::map<std::tuple<std::uint32_t, const Word*, const Word*>, std::uint32_t> scopes_;
};

}  // namespace tp::text
