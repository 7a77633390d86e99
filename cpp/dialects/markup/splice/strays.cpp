#include "dialects/markup/splice/strays.hpp"

#include <algorithm>

#include "dialects/markup/html/tokenizer.hpp"
#include "dialects/markup/splice/gaps.hpp"
#include "document/nodes.hpp"
#include "text/chars.hpp"

namespace tp::text {

std::vector<Span> stray_tags(const Source& page, Span text) {
  std::vector<Span> tags;
  const std::string_view raw = text_in(page, text);
  if (!contains(raw, "<") || contains(raw, "<![CDATA[")) return tags;
  HtmlTokenizer tokenizer(raw);
  tokenizer.finish();
  for (const HtmlToken& token : tokenizer.tokens()) {
    if (token.type == HtmlToken::Type::kStart || token.type == HtmlToken::Type::kEnd) {
      tags.push_back({text.begin + token.begin, text.begin + token.end});
    }
  }
  return tags;
}

void Strays::leave_behind(Node old_node, Output& out) {
  if (kind_of(page_.tree->datum(old_node)) != NodeKind::kText) return;
  const std::vector<Span> tags = stray_tags(page_, page_.spans.opening(old_node));
  if (tags.empty() || is_written(old_node)) return;
  for (const Span tag : tags) out.copy(tag.begin, tag.end);
}

bool Strays::is_written(Node old_node) {
  if (!written_) {
    std::vector<bool> written(page_.tree->size());
    host::Pacer pacer;
    for (std::vector<Node> parents{kNoNode}; !parents.empty();) {
      const std::vector<Link>& links = origins_.below(parents.back());
      parents.pop_back();
      for (const Link& link : links) {
        pacer.step();
        const bool all = link.whole || link.keeps_children;
        if (!all) parents.push_back(link.first);
        if (link.origin == kNoNode) continue;
        std::fill_n(written.begin() + link.origin.value, all ? link.last - link.first : 1, true);
      }
    }
    written_ = std::move(written);
  }
  return (*written_)[old_node.value];
}

}  // namespace tp::text
