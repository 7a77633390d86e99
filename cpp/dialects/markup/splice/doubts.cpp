#include "dialects/markup/splice/doubts.hpp"

#include <string>
#include <utility>

#include "dialects/markup/common/elements.hpp"
#include "dialects/markup/common/markup.hpp"
#include "dialects/markup/common/prefixes.hpp"
#include "dialects/markup/splice/tagging.hpp"
#include "dialects/markup/xml/resolver.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

std::string doctype_in(Row row) {
  std::string scratch;
  for (; !row.empty(); row = row.tail()) {
    const DatumView datum = row.tree->datum(row.first);
    if (kind_of(datum) == NodeKind::kElement) break;
    if (kind_of(datum) == NodeKind::kDoctype) {
      return std::string(text_of(content_of(datum), scratch).value_or(""));
    }
  }
  return "";
}

bool is_html_blank(std::string_view text) { return skip_over(text, 0, kHtmlSpace) == text.size(); }

std::pair<bool, bool> spaces_at_ends(std::string_view text) {
  return {!text.empty() && is_space(text.front()), !text.empty() && is_space(text.back())};
}

}  // namespace

Doubts::Doubts(const Source& source, Row nodes)
    : source_(source),
      html_(markup_of(source.dialect).html),
      space_has_memory_(source.options.space == Space::kSgml ||
                        source.options.space == Space::kDefault) {
  const std::string doctype = doctype_in(nodes);
  doubt_ = doctype != doctype_in(Row::below(*source.tree, kRoot));
  has_doctype_ = !doctype.empty();
  has_attribute_types_ = !html_ && contains(doctype, "ATTLIST");
}

// HTML supplies elements and drops white space at the top, and in the element there.
void Doubts::restructure(Site site) {
  // In a fragment, a reference may come to stand before the doctype.
  if (source_.options.fragment && has_doctype_ && site.depth == 0) doubt_ = true;
  if (!html_) return;
  doubt_ = doubt_ || site.depth < 2;
  suspect(site.old_parent);
}

void Doubts::suspect(Node old_node) {
  if (old_node != kNoNode && (suspects_.empty() || suspects_.back() != old_node)) {
    suspects_.push_back(old_node);
  }
}

void Doubts::joint(Neighbour left, Neighbour right, Site site) {
  restructure(site);
  if (html_ && left == Neighbour::kText && right == Neighbour::kText) doubt_ = true;
  if (source_.options.space != Space::kPreserve) {
    doubt_ = doubt_ || left > Neighbour::kElement || right > Neighbour::kElement;
  }
}

void Doubts::arrival(Site site, Node origin) {
  restructure(site);
  if (html_) suspect(origin);
  doubt_ = doubt_ || space_has_memory_;
}

void Doubts::changed_tag(const StartTag& tag, Node origin, Site site) {
  if (markup_of(source_.dialect).namespaces) check_namespaces(tag);
  if (html_) {
    doubt_ = doubt_ || has_page_role(to_lower(tag.text()));
    for (const MarkupAttribute& attribute : tag.attributes) {
      doubt_ = doubt_ || starts_with(attribute.name.word->text, "=");
    }
  }
  if (origin == kNoNode) return;
  const DatumView old_name = name_of(source_.tree->datum(origin));
  std::string scratch;
  if (text_of(local_of(old_name), scratch) != tag.text()) {
    arrival(site, origin);
    doubt_ = doubt_ || has_attribute_types_;
  }
  // The DTD goes by prefixed names.
  doubt_ = doubt_ || (has_attribute_types_ && (is_qualified(old_name) || tag.name.uri != nullptr));
  // The reader copies the attributes of an element that it opens again.
  doubt_ =
      doubt_ || (html_ && html_kind(tag.text()).any(kFormatting) && !has_own_tags(source_, origin));
}

// A prefix that is a part of an atom may not be declared.
void Doubts::check_namespaces(const StartTag& tag) {
  const auto is_prefixed = [](const MarkupName& name) {
    return name.uri == nullptr && contains(name.word->text, ":") &&
           prefix_in(name.word->text) != "xml";
  };
  doubt_ = doubt_ || is_prefixed(tag.name) ||
           (tag.name.uri != nullptr && starts_with(tag.name.uri->text, "xml"));
  for (const MarkupAttribute& attribute : tag.attributes) {
    if (const auto prefix = declared_prefix(attribute.name)) {
      check_declaration(*prefix, attribute.value);
    } else {
      doubt_ = doubt_ || is_prefixed(attribute.name);
    }
  }
}

void Doubts::changed_text(std::string_view raw, std::string_view before, std::string_view after,
                          Site site) {
  const bool trims = source_.options.space != Space::kPreserve;
  if (is_html_blank(before) != is_html_blank(after) || after.empty()) {
    restructure(site);
    doubt_ = doubt_ || trims;
  }
  // Texts with only comments between them are trimmed as one.
  doubt_ = doubt_ || (trims && spaces_at_ends(before) != spaces_at_ends(after));
  // It may have held a stray tag, and may end an instruction that was left open.
  if (contains(raw, "<") || contains(after, "?>")) restructure(site);
}

void Doubts::new_leaf(LeafText leaf) {
  const std::string_view name = leaf.text.substr(0, xml_name_length(leaf.text));
  const bool named = leaf.kind == Leaf::kInstruction || leaf.kind == Leaf::kEntity;
  if (named && markup_of(source_.dialect).namespaces && contains(name, ":")) doubt_ = true;
  // Whether an entity must be declared depends on `standalone`.
  if (leaf.kind == Leaf::kEntity) doubt_ = true;
}

bool Doubts::any() const {
  return doubt_ || (!suspects_.empty() && !are_fully_tagged(source_, suspects_));
}

}  // namespace tp::text
