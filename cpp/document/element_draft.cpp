#include "document/element_draft.hpp"

#include <algorithm>
#include <array>

#include "document/nodes.hpp"
#include "document/packed_element.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

bool is_atom(DatumView datum) { return datum.cell.kind() == Cell::Kind::kAtom; }

bool name_packs(DatumView name) {
  return is_atom(local_of(name)) && (is_atom(name) || is_atom(uri_of(name)));
}

bool attribute_packs(const ElementDraft::Attribute& attribute) {
  return attribute.text && name_packs(attribute.name);
}

std::optional<std::string_view> packed_text(DatumView value) {
  if (!value.is_text() || value.record().in_words()) return std::nullopt;
  return value.record().bytes();
}

Cell held(StoreBuilder& store, DatumView datum) {
  store.hold(datum.cell);
  return store.import(datum);
}

Cell pair(StoreBuilder& store, host::Functor functor, Cell first, Cell second) {
  const std::array<Cell, 2> arguments{first, second};
  return store.compound(Record::Kind::kCompound, functor, arguments.data(), 2);
}

}  // namespace

bool ElementDraft::read(DatumView element) {
  if (kind_of(element) != NodeKind::kElement || !element.ground()) return false;
  name = name_of(element);
  attributes.clear();
  Attributes each(element);
  while (each.next()) attributes.push_back({each.name(), each.value(), packed_text(each.value())});
  return each.complete();
}

Cell ElementDraft::build(StoreBuilder& store) const {
  const Cell nil = Cell::atom(packing.nil);
  if (attributes.size() > PackedElement::kMostAttributes || !name_packs(name) ||
      !std::all_of(attributes.begin(), attributes.end(), attribute_packs)) {
    Cell list = nil;
    for (auto each = attributes.rbegin(); each != attributes.rend(); ++each) {
      const Cell attribute =
          pair(store, packing.equals, held(store, each->name), held(store, each->value));
      list = pair(store, packing.cons, attribute, list);
    }
    return pair(store, packing.element, held(store, name), list);
  }
  PackedElement::Row row;
  PackedElement packed(store, row, attributes.size(), store.hash(nil));
  bool qualified = name.is_record();
  for (auto each = attributes.rbegin(); each != attributes.rend(); ++each) {
    qualified = qualified || each->name.is_record();
    packed.prepend(PackedName::of_attribute(store, held(store, each->name)), *each->text);
  }
  return packed.finish(PackedName::of_element(store, held(store, name)), qualified);
}

AttributeEdit::AttributeEdit(host::Atom name, std::optional<host::Atom> value)
    : name_(Cell::atom(name)), name_text_(host::atom_text(name, name_scratch_)) {
  if (name_text_ && (name_text_ == "xmlns" || name_text_->find(':') != kNowhere)) name_text_ = {};
  if (!value) return;
  // Surrogates start with this, and are no valid UTF-8.
  constexpr char kSurrogateLead = '\xed';
  std::optional<std::string_view> text = host::atom_text(*value, value_scratch_);
  if (text &&
      (text->size() > PackedElement::kMostValueBytes || text->find(kSurrogateLead) != kNowhere)) {
    text = {};
  }
  attribute_ = {{nullptr, name_}, {nullptr, Cell::atom(*value)}, text};
}

bool AttributeEdit::differs_only_in_case(DatumView name) {
  if (!is_atom(name) || name.cell == name_) return false;
  host::Atom& other = others_[scatter(name.cell.value()) % others_.size()];
  if (other == name.cell.value()) return false;
  std::string scratch;
  const std::optional<std::string_view> text = host::atom_text(name.cell.value(), scratch);
  if (text && equal_ignoring_case(*text, *name_text_)) return true;
  other = name.cell.value();
  return false;
}

bool AttributeEdit::apply(ElementDraft& element) {
  if (!name_text_) return false;
  std::vector<ElementDraft::Attribute>& all = element.attributes;
  for (const ElementDraft::Attribute& each : all) {
    if (differs_only_in_case(each.name)) return false;
  }
  const auto named = [&](const ElementDraft::Attribute& each) { return each.name.cell == name_; };
  if (!attribute_) {
    all.erase(std::remove_if(all.begin(), all.end(), named), all.end());
  } else if (const auto found = std::find_if(all.begin(), all.end(), named); found != all.end()) {
    *found = *attribute_;
  } else {
    all.push_back(*attribute_);
  }
  return true;
}

}  // namespace tp::text
