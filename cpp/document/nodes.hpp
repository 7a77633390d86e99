// Reads the data of a document's nodes without Prolog.
//
// A loaded tree may keep text and attribute values as bytes that stand for atoms. So read them
// with `text_of`, and compare them by that text or by their hash, never by their cells. A name
// that is an atom always has that atom's cell. Any datum may be passed to `kind_of` and `text_of`.
// A view lasts as long as the datum and the `scratch` that was passed, until that is used again.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "document/vocabulary.hpp"
#include "tree/store.hpp"

namespace tp::host {

// Nothing for [] and for blobs. The result is the atom's own text, or lies in `scratch`.
std::optional<std::string_view> atom_text(Atom atom, std::string& scratch);
// For a record without arguments that is no text: a float, a big number or an odd string.
std::string_view record_text(Record record, std::string& scratch);
bool is_string(Record record);
// The caller owns one reference.
Atom make_atom(std::string_view utf8);

}  // namespace tp::host

namespace tp::text {

// The first five are the values of Leaf.
enum class NodeKind : std::uint8_t {
  kText,
  kComment,
  kInstruction,
  kDoctype,
  kEntity,
  kElement,
  kDocument,
  kDict,
  kKey,
  kList,
  kAtomic,
  kOther
};

constexpr bool is_leaf(NodeKind kind) { return kind < NodeKind::kElement; }
constexpr Leaf leaf_of(NodeKind kind) { return static_cast<Leaf>(kind); }

inline bool has_functor(DatumView datum, host::Functor functor) {
  return datum.is_record() && datum.record().has_arguments() && datum.record().functor() == functor;
}
// From 0.
inline DatumView argument(DatumView compound, std::size_t index) {
  return {compound.store, compound.record().argument(index)};
}

// By the outermost functor alone: the arguments can be anything.
inline NodeKind kind_of(DatumView datum) {
  if (!datum.is_record()) {
    if (datum.cell == Cell::atom(vocabulary.document)) return NodeKind::kDocument;
    if (datum.cell == Cell::atom(vocabulary.dict)) return NodeKind::kDict;
    return datum.cell == Cell::atom(vocabulary.list) ? NodeKind::kList : NodeKind::kOther;
  }
  const RecordPlace place = datum.record().place();
  if (place.form() >= Record::Form::kLeaf) return static_cast<NodeKind>(place.leaf());
  if (!datum.record().has_arguments()) return NodeKind::kOther;
  const host::Functor functor = datum.record().functor();
  if (functor == packing.element) return NodeKind::kElement;
  for (std::size_t i = 0; i < packing.leaves.size(); ++i) {
    if (functor == packing.leaves[i]) return static_cast<NodeKind>(i);
  }
  if (functor == vocabulary.key) return NodeKind::kKey;
  return functor == vocabulary.atomic ? NodeKind::kAtomic : NodeKind::kOther;
}

// The argument of a leaf, a key or an atomic.
inline DatumView content_of(DatumView leaf) { return argument(leaf, 0); }
inline DatumView name_of(DatumView element) { return argument(element, 0); }

// What the prefix xml stands for.
inline constexpr std::string_view kXmlUri = "http://www.w3.org/XML/1998/namespace";

// For the name of an element or an attribute: whether it is URI:Local, and its parts.
inline bool is_qualified(DatumView name) { return has_functor(name, packing.qualified); }
inline DatumView uri_of(DatumView qualified) { return argument(qualified, 0); }
inline DatumView local_of(DatumView name) { return is_qualified(name) ? argument(name, 1) : name; }

// Steps through an element's attributes:
//   for (Attributes each(element); each.next();) use(each.name(), each.value());
class Attributes {
 public:
  explicit Attributes(DatumView element) : rest_(argument(element, 1)) {
    if (!rest_.is_record() || rest_.record().place().form() != Record::Form::kRow) return;
    row_ = rest_.record().words();
    row_end_ = row_ + 2 * rest_.record().place().count();
    rest_.cell = Cell::atom(packing.nil);
  }

  // False at the end of the list, and at what is not Name=Value or not a list.
  bool next() {
    if (row_ != row_end_) {
      name_ = Cell::from_bits(*row_++);
      value_ = Cell::from_bits(*row_++);
      return true;
    }
    if (!has_functor(rest_, packing.cons)) return false;
    const DatumView pair = argument(rest_, 0);
    if (!has_functor(pair, packing.equals)) return false;
    name_ = pair.record().argument(0);
    value_ = pair.record().argument(1);
    rest_ = argument(rest_, 1);
    return true;
  }
  [[nodiscard]] DatumView name() const { return {rest_.store, name_}; }
  [[nodiscard]] DatumView value() const { return {rest_.store, value_}; }

  // Once `next` is false: whether all was well, and else the part of the list that is at fault.
  [[nodiscard]] bool complete() const { return rest_.cell == Cell::atom(packing.nil); }
  [[nodiscard]] DatumView rest() const { return rest_; }

 private:
  // What is left of a packed list, and of any other.
  const std::uint64_t* row_ = nullptr;
  const std::uint64_t* row_end_ = nullptr;
  DatumView rest_;
  Cell name_ = Cell::integer(0);
  Cell value_ = Cell::integer(0);
};

// The value of the first attribute whose name is this atom.
inline std::optional<DatumView> attribute_of(DatumView element, host::Atom name) {
  for (Attributes each(element); each.next();) {
    if (each.name().cell == Cell::atom(name)) return each.value();
  }
  return std::nullopt;
}

enum class TextKind : std::uint8_t { kAtom, kString, kNumber, kList, kOther };

// [] is a list, and kOther is a variable, a blob or any other compound.
TextKind text_kind(DatumView datum);

// The slow parts of the two that follow.
std::optional<std::string_view> converted_text(DatumView datum, std::string& scratch);
std::optional<std::string_view> joined_text(DatumView datum, std::string& scratch);

// The UTF-8 of an atom, a string or a number, as Prolog writes it. A surrogate takes three bytes.
inline std::optional<std::string_view> text_of(DatumView datum, std::string& scratch) {
  if (datum.is_text()) return datum.record().bytes();
  return converted_text(datum, scratch);
}
// The same, or for a list of those, their texts with a space between each two.
inline std::optional<std::string_view> value_text(DatumView datum, std::string& scratch) {
  if (const auto text = text_of(datum, scratch)) return text;
  return joined_text(datum, scratch);
}

}  // namespace tp::text
