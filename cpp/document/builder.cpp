#include "document/builder.hpp"

#include <algorithm>
#include <array>

#include "document/nodes.hpp"
#include "text/chars.hpp"

namespace tp::text {

DocumentBuilder::DocumentBuilder(Source& source, BuildOptions options)
    : source_(source),
      options_(options),
      start_(source.has_bom() ? 3 : 0),
      no_attributes_(hash_immediate(Cell::atom(packing.nil))) {
  store().share(source.decoded);
  memory::keep_freed_blocks();
  const Cell root = Cell::atom(vocabulary.document);
  make_room({0, 0});
  if (options_.spans) source_.spans.open({0, start_});
  tree_.open_cell(root);
}

// The arrays are sized by how dense the text was so far, so that they are seldom copied.
void DocumentBuilder::make_room(Span span) {
  constexpr double kFirstNodes = 2048;
  if (tree_.size() >= options_.most_nodes) throw TooLarge("tree_nodes");
  const auto size = static_cast<double>(source_.text().size());
  double nodes = std::min(kFirstNodes, 8 + size / 16);
  if (tree_.size() > 0) {
    const double factor = std::clamp(1.2 * size / (span.end + 1.0), 1.4, 128.0);
    store().expect_growth(factor);
    nodes = factor * tree_.size();
  }
  room_ = static_cast<Count>(std::min<double>(nodes, options_.most_nodes));
  tree_.reserve(room_);
  if (options_.spans) source_.spans.reserve(room_);
}

[[gnu::always_inline]] inline void DocumentBuilder::open_hashed(Cell datum, Hash hash, Span span) {
  if (tree_.size() == room_) make_room(span);
  if (options_.spans) source_.spans.open(placed(span));
  tree_.open_hashed(datum, hash);
}

void DocumentBuilder::open_node(Cell datum, Span span) {
  store().hold(datum);
  open_hashed(datum, store().hash(datum), span);
}

void DocumentBuilder::close(Span span) {
  if (options_.spans) source_.spans.close(tree_.open_node(), placed(span));
  tree_.close();
}

void DocumentBuilder::leaf_node(Cell datum, Span span) {
  store().hold(datum);
  leaf_hashed(datum, store().hash(datum), span);
}

[[gnu::always_inline]] inline void DocumentBuilder::leaf_hashed(Cell datum, Hash hash, Span span) {
  if (tree_.size() == room_) make_room(span);
  if (options_.spans) source_.spans.open(placed(span));
  tree_.leaf_hashed(datum, hash);
}

void DocumentBuilder::leaf(Leaf kind, std::string_view text, Span span) {
  if (text.size() > RecordPlace::kMostCount) return leaf_node(store().leaf(kind, text), span);
  Hash hash{};
  const Cell datum = store().hashed_text(RecordPlace::form_of(kind), text, hash);
  leaf_hashed(datum, mix(functor_seed(packing.leaf(kind)), hash), span);
}

[[gnu::always_inline]] inline void DocumentBuilder::open_shaped(const Tag& tag, const Shape& shape,
                                                                Span span) {
  elements_->add(shape.group, {tree_.size()});
  if (!shape.packs) return open_node(plain_element(tag, shape), span);
  const TagAttribute* const first = tag.attributes.data();
  const PackedName* name = names_.data() + shape.first + shape.attributes;
  PackedElement::Row row;
  PackedElement element(store(), row, shape.attributes, no_attributes_);
  for (const TagAttribute* attribute = first + shape.attributes; attribute != first;) {
    const std::string_view value = (--attribute)->value;
    if (value.size() > PackedElement::kMostValueBytes) {
      return open_node(plain_element(tag, shape), span);
    }
    element.prepend(*--name, value);
  }
  open_hashed(element.finish(shape.name, shape.qualified), element.hash(shape.name), span);
}

void DocumentBuilder::open(const Tag& tag, Span span) {
  const bool known = tag.memo != 0;
  if (!known) shapes_.push_back(shape_of(tag));
  const Shape& shape = known ? shapes_[tag.memo - 1] : shapes_.back();
  open_shaped(tag, shape, span);
  if (known) return;
  if (tag.recurs) {
    tag.memo = shapes_.size();
  } else {
    names_.resize(shape.first);
    shapes_.pop_back();
  }
}

DocumentBuilder::Shape DocumentBuilder::shape_of(const Tag& tag) {
  const Cell own = name(tag.name);
  Shape shape{PackedName::of_element(store(), own),
              elements_->group(own),
              names_.size(),
              tag.attributes.size(),
              !tag.name.uri.empty(),
              tag.attributes.size() <= PackedElement::kMostAttributes};
  for (const TagAttribute& attribute : tag.attributes) {
    names_.push_back(PackedName::of_attribute(store(), name(attribute.name)));
    shape.qualified = shape.qualified || !attribute.name.uri.empty();
    shape.packs = shape.packs && !attribute.is_list;
  }
  return shape;
}

Cell DocumentBuilder::plain_element(const Tag& tag, const Shape& shape) {
  Cell list = Cell::atom(packing.nil);
  for (std::size_t i = tag.attributes.size(); i-- > 0;) {
    const Cell attribute =
        pair(packing.equals, names_[shape.first + i].cell, value(tag.attributes[i]));
    list = pair(packing.cons, attribute, list);
  }
  return pair(packing.element, shape.name.cell, list);
}

void DocumentBuilder::finish() {
  const auto end = static_cast<Offset>(source_.text().size() - start_);
  close({end, end});
  source_.tree = tree_.finish();
  source_.charge.add(source_.spans.bytes());
  if (elements_->all().empty()) return;
  elements_->finish();
  source_.tree->offer_index(Ref<ElementNames>::adopt(elements_.release()));
}

Cell DocumentBuilder::atom(std::string_view utf8) {
  const Hash hash = hash_text(utf8);
  if (const auto* known = atoms_.find(hash.a); known != nullptr && known->first == hash.b) {
    return known->second;
  }
  struct Made {
    ~Made() { host::release(atom); }
    host::Atom atom;
  };
  const Made made{host::make_atom(utf8)};
  const Cell cell = Cell::atom(made.atom);
  store().hold(cell);
  atoms_[hash.a] = {hash.b, cell};
  return cell;
}

Cell DocumentBuilder::name(const TagName& name) {
  const Cell local = atom(name.local);
  return name.uri.empty() ? local : pair(packing.qualified, atom(name.uri), local);
}

Cell DocumentBuilder::value(const TagAttribute& attribute) {
  if (!attribute.is_list) return store().text(attribute.value);
  std::vector<std::string_view> tokens;
  for_each_word(attribute.value, [&](std::string_view token) { tokens.push_back(token); });
  if (tokens.empty()) tokens.emplace_back();  // As library(sgml) has it.
  Cell list = Cell::atom(packing.nil);
  for (; !tokens.empty(); tokens.pop_back()) {
    list = pair(packing.cons, atom(tokens.back()), list);
  }
  return list;
}

Cell DocumentBuilder::pair(host::Functor functor, Cell first, Cell second) {
  const std::array<Cell, 2> arguments{first, second};
  return store().compound(Record::Kind::kCompound, functor, arguments.data(), 2);
}

}  // namespace tp::text
