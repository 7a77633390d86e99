#include "dialects/markup/common/tags.hpp"

#include <utility>

#include "document/prefixed.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

using Error = BadNode::Error;

constexpr std::size_t kFewAttributes = 12;

[[noreturn]] void refuse_value(DatumView value) {
  if (text_kind(value) != TextKind::kList) throw BadNode(Error::kType, "text", value);
  std::string scratch;
  for (; has_functor(value, packing.cons); value = argument(value, 1)) {
    const DatumView token = argument(value, 0);
    if (!text_of(token, scratch)) throw BadNode(Error::kType, "text", token);
  }
  throw BadNode(Error::kType, "list", value);
}

// library(sgml) gives entity(Code) for a character that it could not represent.
std::string_view character(DatumView code, std::string& scratch) {
  const std::int64_t value = code.cell.signed_value();
  if (value < 0 || value >= kBeyondUnicode) throw BadNode(Error::kDomain, "character_code", code);
  scratch.clear();
  append_utf8(scratch, static_cast<char32_t>(value));
  return scratch;
}

}  // namespace

const MarkupAttribute* StartTag::find(std::string_view attribute) const {
  for (const MarkupAttribute& each : attributes) {
    if (equal_ignoring_case(each.name.word->text, attribute)) return &each;
  }
  return nullptr;
}

const MarkupAttribute* StartTag::find_repeated() const {
  if (attributes.size() <= kFewAttributes) {
    for (auto later = attributes.begin() + 1; later != attributes.end(); ++later) {
      for (auto earlier = attributes.begin(); earlier != later; ++earlier) {
        if (earlier->name.word == later->name.word) return &*later;
      }
    }
    return nullptr;
  }
  WordMap<bool> seen;
  for (const MarkupAttribute& each : attributes) {
    if (std::exchange(seen[reinterpret_cast<std::uintptr_t>(each.name.word)], true)) return &each;
  }
  return nullptr;
}

const Word* TagMaker::word(std::string_view text) {
  if (const auto found = by_text_.find(text); found != by_text_.end()) return found->second;
  Word& made = words_.emplace_back();
  made.text = text;
  made.declares = declared_prefix("", text).has_value();
  return by_text_[made.text] = &made;
}

const Word* TagMaker::learn(DatumView datum) {
  std::string scratch;
  const auto text = text_of(datum, scratch);
  if (!text) throw BadNode(Error::kType, "text", datum);
  const Word* made = word(*text);
  if (datum.cell.kind() == Cell::Kind::kAtom) by_atom_[datum.cell.bits()] = made;
  return made;
}

MarkupName TagMaker::name(DatumView datum) {
  if (!is_qualified(datum)) return {word_of(datum)};
  const Word* uri = word_of(uri_of(datum));
  return {word_of(local_of(datum)), uri->text.empty() ? nullptr : uri};
}

void TagMaker::read(DatumView element, StartTag& tag) {
  tag.name = name(name_of(element));
  tag.namespaced = tag.name.uri != nullptr;
  tag.attributes.clear();
  Attributes each(element);
  for (std::size_t converted = 0; each.next();) {
    MarkupAttribute& attribute = tag.attributes.emplace_back();
    MarkupName& key = attribute.name;
    if (each.name().is_record()) {
      key = name(each.name());
    } else {
      key.word = word_of(each.name());
    }
    tag.namespaced = tag.namespaced || key.uri != nullptr || key.word->declares;
    if (each.value().is_text()) {
      attribute.value = each.value().record().bytes();
      continue;
    }
    if (converted == tag.scratch.size()) tag.scratch.emplace_back();
    const auto value = value_text(each.value(), tag.scratch[converted++]);
    if (!value) refuse_value(each.value());
    attribute.value = *value;
  }
  if (each.complete()) return;
  if (!has_functor(each.rest(), packing.cons)) throw BadNode(Error::kType, "list", each.rest());
  throw BadNode(Error::kType, "attribute", argument(each.rest(), 0));
}

LeafText read_leaf(const Tree& tree, Node node, NodeKind kind, std::string& scratch) {
  const DatumView datum = tree.datum(node);
  if (!is_leaf(kind)) {
    throw BadNode(Error::kDomain, "document_node", datum,
                  kind == NodeKind::kDocument
                      ? "a document cannot be inside another; insert its children instead"
                      : nullptr);
  }
  if (!tree.is_leaf(node)) throw BadNode("document_node", tree, node);
  const DatumView content = content_of(datum);
  if (kind == NodeKind::kEntity && content.cell.kind() == Cell::Kind::kInteger) {
    return {Leaf::kText, character(content, scratch)};
  }
  const auto text = text_of(content, scratch);
  if (!text) throw BadNode(Error::kType, "text", content);
  return {leaf_of(kind), *text};
}

}  // namespace tp::text
