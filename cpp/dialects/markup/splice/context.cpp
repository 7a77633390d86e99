#include "dialects/markup/splice/context.hpp"

#include <vector>

#include "dialects/markup/common/markup.hpp"
#include "dialects/markup/common/prefixes.hpp"
#include "dialects/markup/common/space_filter.hpp"

namespace tp::text {

Context Contexts::inside(const Context& outer, const StartTag& tag) {
  Context inner{nullptr, outer.space, outer.scope};
  const bool trims = source_.options.space != Space::kPreserve;
  for (const MarkupAttribute& attribute : tag.attributes) {
    const MarkupName& name = attribute.name;
    const bool is_space_mode = name.uri == nullptr
                                   ? name.word->text == "xml:space"
                                   : name.uri->text == "xml" && name.word->text == "space";
    if (trims && is_space_mode && find_space(attribute.value)) {
      inner.space = maker_.word(attribute.value);
    }
    const auto prefix =
        markup_of(source_.dialect).namespaces ? declared_prefix(name) : std::nullopt;
    if (!prefix) continue;
    const std::tuple key{inner.scope, maker_.word(*prefix), maker_.word(attribute.value)};
    inner.scope =
        scopes_.emplace(key, static_cast<std::uint32_t>(scopes_.size() + 1)).first->second;
  }
  if (!markup_of(source_.dialect).html) return inner;
  const Placed placed = place_element(tag.text(), outer.language);
  if (placed.kind.any(kVoid | kRawText | kPlainText)) inner.holder = tag.name.word;
  if (trims && html_kind(tag.text()).any(kPreformatted | kRawText)) {
    inner.space = maker_.word("preserve");
  }
  inner.language = placed.content;
  inner.raw_text = placed.kind.any(kRawText);
  inner.preformatted = placed.kind.any(kPreformatted);
  inner.in_noscript = outer.in_noscript || tag.text() == "noscript";
  return inner;
}

Context Contexts::inside(Node old_node) {
  const Markup& markup = markup_of(source_.dialect);
  if (!markup.html && !markup.namespaces && source_.options.space == Space::kPreserve) return {};
  const Tree& tree = *source_.tree;
  Context context;
  std::vector<Node> unknown;
  for (Node node = old_node; node != kRoot; node = tree.parent(node)) {
    if (const auto found = known_.find(node.value); found != known_.end()) {
      context = found->second;
      break;
    }
    unknown.push_back(node);
  }
  host::Pacer pacer;
  for (; !unknown.empty(); unknown.pop_back()) {
    pacer.step();
    maker_.read(tree.datum(unknown.back()), tag_);
    context = inside(context, tag_);
    known_.emplace(unknown.back().value, context);
  }
  return context;
}

}  // namespace tp::text
