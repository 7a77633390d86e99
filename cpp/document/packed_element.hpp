// Builds element(Name, Attributes) in the packed form of tree/store.hpp, which takes one record.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "tree/store_builder.hpp"

namespace tp::text {

// An atom that the store holds, or URI:Local of two. A loader meets each name again and again, so
// the part of the hash that depends on the name alone is kept with it.
struct PackedName {
  static PackedName of_element(StoreBuilder& store, Cell name) {
    return {name, mix(functor_seed(packing.element), store.hash(name))};
  }
  static PackedName of_attribute(StoreBuilder& store, Cell name) {
    return {name, mix(functor_seed(packing.equals), store.hash(name))};
  }

  Cell cell;
  Hash hash;
};

// A list is hashed from its end, so the attributes come last first.
class PackedElement {
 public:
  static constexpr std::size_t kMostAttributes = StoreBuilder::kMostPairs;
  static constexpr std::size_t kMostValueBytes = RecordPlace::kMostCount;

  using Row = std::array<Cell, 2 * kMostAttributes>;

  // `nil` is the hash of []. The row is apart, so that all the rest can stay in registers.
  PackedElement(StoreBuilder& store, Row& row, std::size_t attributes, Hash nil)
      : store_(store), count_(attributes), first_(row.data() + 2 * attributes), list_(nil) {}

  // `value` is valid UTF-8.
  [[gnu::always_inline]] void prepend(const PackedName& name, std::string_view value) {
    Hash text{};
    *--first_ = store_.hashed_text(Record::Form::kText, value, text);
    *--first_ = name.cell;
    list_ = mix(mix(cons_, mix(name.hash, text)), list_);
  }

  // Once all attributes are there.
  [[nodiscard]] Hash hash(const PackedName& name) const { return mix(name.hash, list_); }
  // `qualified` says whether any of the names is URI:Local.
  [[gnu::always_inline]] Cell finish(const PackedName& name, bool qualified) {
    return store_.element(hash(name), name.cell, first_, count_, qualified);
  }

 private:
  StoreBuilder& store_;
  std::size_t count_;
  Cell* first_;
  Hash list_;
  Hash cons_ = functor_seed(packing.cons);
};

}  // namespace tp::text
