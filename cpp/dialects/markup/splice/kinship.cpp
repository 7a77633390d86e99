#include "dialects/markup/splice/kinship.hpp"

#include <string>

#include "document/nodes.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

NodeKind kind_at(Row subtree) { return kind_of(subtree.tree->datum(subtree.first)); }

// Stands for an element's name and its first attribute that declares no namespace. An element that
// is moved often gains a declaration, and so keeps this.
Hash likeness(DatumView element) {
  const Hash name = datum_hash(name_of(element));
  std::string scratch;
  for (Attributes each(element); each.next();) {
    const DatumView key = is_qualified(each.name()) ? uri_of(each.name()) : each.name();
    if (starts_with(text_of(key, scratch).value_or(""), "xmlns")) continue;
    return mix(mix(name, datum_hash(each.name())), datum_hash(each.value()));
  }
  return name;
}

bool is_element(const Tree& tree, Node node) {
  return kind_of(tree.datum(node)) == NodeKind::kElement;
}

// Whether one of the children of `parent` is like `element`.
bool has_as_child(Row parent, Row element) {
  if (parent.nodes() <= element.nodes()) return false;
  const Hash wanted = likeness(element.tree->datum(element.first));
  host::Pacer pacer;
  for (Row rest = Row::below(*parent.tree, parent.first); !rest.empty(); rest = rest.tail()) {
    pacer.step();
    if (is_element(*rest.tree, rest.first) && likeness(rest.tree->datum(rest.first)) == wanted) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool MarkupKinship::is_branch(const Tree& tree, Node node) const { return is_element(tree, node); }

bool MarkupKinship::is_copied(DatumView datum) const {
  return kind_of(datum) == NodeKind::kElement;
}

// Text does not take the place of markup, nor the reverse: what lies beside them differs.
bool MarkupKinship::may_replace(Row before, Row after) const {
  return (kind_at(before) == NodeKind::kText) == (kind_at(after) == NodeKind::kText);
}

bool MarkupKinship::same_kind(Row before, Row after) const {
  return kind_at(before) == kind_at(after);
}

bool MarkupKinship::are_alike(Row before, Row after) const {
  if (!is_element(*before.tree, before.first)) return true;
  const DatumView old_datum = before.tree->datum(before.first);
  const DatumView new_datum = after.tree->datum(after.first);
  const auto same_part = [&](std::size_t index) {
    return same_datum(argument(old_datum, index), argument(new_datum, index));
  };
  if (same_part(0)) return true;
  const Row old_children = Row::below(*before.tree, before.first);
  const Row new_children = Row::below(*after.tree, after.first);
  if (!old_children.empty() && same_content(old_children, new_children)) return true;
  if (!same_part(1) || has_as_child(before, after) || has_as_child(after, before)) return false;
  return Attributes(old_datum).next() || old_children.empty() == new_children.empty();
}

Clues MarkupKinship::clues(Row subtree) const {
  const DatumView datum = subtree.tree->datum(subtree.first);
  const Row children = Row::below(*subtree.tree, subtree.first);
  return {datum_hash(datum), children.digest().hash, likeness(datum)};
}

}  // namespace tp::text
