#include "document/splice/doubts.hpp"

#include <string>

#include "document/chars.hpp"
#include "document/html/elements.hpp"
#include "document/html/markup.hpp"
#include "document/save/prefixes.hpp"
#include "document/splice/gaps.hpp"
#include "document/xml/resolver.hpp"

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

HtmlKind kind_of_element(const Tree& tree, Node node) {
  std::string scratch;
  if (node == kRoot) return HtmlKind();
  return html_kind(text_of(name_of(tree.datum(node)), scratch).value_or(""));
}

bool has_own_tags(const Source& source, Node element) {
  const std::string_view opening = text_in(source, source.spans.opening(element));
  const std::string_view closing = text_in(source, source.spans.closing(element));
  if (opening.size() < 3 || opening[1] == '/') return false;
  if (closing.empty()) {
    std::vector<RawAttribute> attributes;
    return source.tree->is_leaf(element) && (kind_of_element(*source.tree, element).any(kVoid) ||
                                             scan_html_tag(opening, 0, attributes).slash);
  }
  const std::string_view name = closing.substr(2, closing.size() - 3);
  return opening[opening.size() - 2] != '/' && starts_ignoring_case(opening.substr(1), name) &&
         !is_letter(opening[1 + name.size()]);
}

// A page with all its tags and no stray ones reads as it is written, and so does any made of its
// parts.
bool is_fully_tagged(const Source& source) {
  const Tree& tree = *source.tree;
  host::Pacer pacer;
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    pacer.step();
    if (tree.is_leaf(node) && !is_blank(text_in(source, {source.spans.opening(node).end,
                                                         source.spans.closing(node).begin}))) {
      return false;
    }
    if (node == kRoot) continue;
    if (!is_blank(text_in(source, gap_before(source, node))) ||
        !is_blank(text_in(source, gap_after(source, node)))) {
      return false;
    }
    const NodeKind kind = kind_of(tree.datum(node));
    if (kind == NodeKind::kElement && !has_own_tags(source, node)) return false;
    const std::string_view bytes = text_in(source, source.spans.opening(node));
    if (kind == NodeKind::kInstruction && bytes.substr(bytes.size() - 2) != "?>") return false;
    if (kind == NodeKind::kText && contains(bytes, "<") &&
        !kind_of_element(tree, tree.parent(node)).any(kRawText)) {
      return false;
    }
  }
  return true;
}

}  // namespace

Doubts::Doubts(const Source& source, Row nodes)
    : source_(source),
      html_(source.dialect == Dialect::kHtml),
      space_has_memory_(source.options.space == Space::kSgml ||
                        source.options.space == Space::kDefault) {
  const std::string doctype = doctype_in(nodes);
  doubt_ = doctype != doctype_in(Row::below(*source.tree, kRoot));
  has_attribute_types_ = !html_ && contains(doctype, "ATTLIST");
}

// HTML supplies elements and drops white space at the top, and in the element there.
void Doubts::restructure(std::size_t depth) {
  restructured_ = true;
  doubt_ = doubt_ || (html_ && depth < 2);
}

void Doubts::joint(Neighbour left, Neighbour right, std::size_t depth) {
  restructure(depth);
  if (html_ && left == Neighbour::kText && right == Neighbour::kText) doubt_ = true;
  if (source_.options.space != Space::kPreserve) {
    doubt_ = doubt_ || left > Neighbour::kElement || right > Neighbour::kElement;
  }
}

void Doubts::arrival(std::size_t depth) {
  restructure(depth);
  doubt_ = doubt_ || space_has_memory_;
}

void Doubts::changed_tag(const StartTag& tag, Node origin, std::size_t depth) {
  if (source_.dialect == Dialect::kXmlns) check_namespaces(tag);
  if (html_) {
    for (const MarkupAttribute& attribute : tag.attributes) {
      doubt_ = doubt_ || starts_with(attribute.name.word->text, "=");
    }
  }
  if (origin == kNoNode) return;
  const DatumView old_name = name_of(source_.tree->datum(origin));
  std::string scratch;
  if (text_of(local_of(old_name), scratch) != tag.text()) {
    arrival(depth);
    doubt_ = doubt_ || has_attribute_types_;
  } else if (is_qualified(old_name) && has_attribute_types_) {
    // The DTD goes by prefixed names.
    doubt_ = true;
  } else if (html_) {
    // The reader copies the attributes of an element that it opens again, and adds to those of html
    // and body.
    const bool reopens = html_kind(tag.text()).any(kFormatting) && !has_own_tags(source_, origin);
    if (reopens || tag.text() == "html" || tag.text() == "body") restructured_ = true;
  }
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
                          std::size_t depth) {
  const bool trims = source_.options.space != Space::kPreserve;
  if (is_html_blank(before) != is_html_blank(after) || after.empty()) {
    restructure(depth);
    doubt_ = doubt_ || trims;
  }
  // It may have held a stray tag, and may end an instruction that was left open.
  if (contains(raw, "<") || contains(after, "?>")) restructured_ = true;
}

void Doubts::new_leaf(LeafText leaf) {
  const std::string_view name = leaf.text.substr(0, xml_name_length(leaf.text));
  const bool named = leaf.kind == Leaf::kInstruction || leaf.kind == Leaf::kEntity;
  if (named && source_.dialect == Dialect::kXmlns && contains(name, ":")) doubt_ = true;
  // Whether an entity must be declared depends on `standalone`.
  if (leaf.kind == Leaf::kEntity) doubt_ = true;
}

bool Doubts::any() const { return doubt_ || (html_ && restructured_ && !is_fully_tagged(source_)); }

}  // namespace tp::text
