// Builds a Store.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "tree/store.hpp"
#include "tree/word_map.hpp"

namespace tp {

class StoreBuilder {
 public:
  // Atoms among the arguments must stay alive until this returns.
  Cell compound(Record::Kind kind, host::Functor functor, const Cell* arguments, std::size_t arity);
  Cell bytes(Record::Kind kind, std::string_view bytes);
  // Copies a datum from another store, which must outlive the builder. Holes keep their numbers.
  Cell import(DatumView datum) { return datum.is_record() ? import_record(datum) : datum.cell; }

  // Makes the store keep `cell` alive, if it is an atom.
  void hold(Cell cell) {
    if (cell.kind() == Cell::Kind::kAtom) hold_atom(cell.value());
  }

  Ref<Store> finish();

 private:
  struct Known {
    std::uint32_t hash;
    // The record's offset plus one, or 0 for a free entry.
    std::uint32_t after;

    [[nodiscard]] Cell cell() const { return Cell::record(after - 1); }
  };

  void hold_atom(host::Atom atom);
  Cell import_record(DatumView datum);
  // The entry of the record that is `equal`, or the free one that such a record should take.
  template <class Equal>
  Known& look_up(std::uint64_t hash, Equal equal);
  void start_record(Known& known, std::uint64_t header);
  void grow_table();

  std::unique_ptr<Store> store_ = std::make_unique<Store>();
  std::vector<Known> table_;
  std::size_t records_ = 0;
  // Most repeats of an atom stop here. The others only cost a second reference.
  std::array<host::Atom, 64> lately_held_{};
  WordMap<Cell> imported_;
  host::Pacer pacer_;
};

}  // namespace tp
