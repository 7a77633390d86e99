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

  // `nil` is the hash of [].
  PackedElement(StoreBuilder& store, std::size_t attributes, Hash nil)
      : store_(store), count_(attributes), left_(attributes), list_(nil) {}

  // `value` is valid UTF-8.
  [[gnu::always_inline]] void prepend(const PackedName& name, std::string_view value) {
    const Cell text = store_.short_text(Record::Form::kText, value);
    --left_;
    pairs_[2 * left_] = name.cell;
    pairs_[2 * left_ + 1] = text;
    list_ = hash_pair(packing.cons, mix(name.hash, store_.short_text_hash(text)), list_);
  }

  // `qualified` says whether any of the names is URI:Local.
  [[gnu::always_inline]] Cell finish(const PackedName& name, bool qualified) {
    return store_.element(mix(name.hash, list_), name.cell, pairs_.data(), count_, qualified);
  }

 private:
  StoreBuilder& store_;
  std::size_t count_;
  std::size_t left_;
  Hash list_;
  std::array<Cell, 2 * kMostAttributes> pairs_;
};

}  // namespace tp::text
