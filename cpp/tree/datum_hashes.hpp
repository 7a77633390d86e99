// Hashes of data by content: equal terms hash alike in any store, for the life of the process.
#pragma once

#include <array>
#include <vector>

#include "tree/hash.hpp"
#include "tree/store.hpp"

namespace tp {

// For any cell but a record.
Hash hash_immediate(Cell cell);

// For many cells of one store.
class DatumHashes {
 public:
  explicit DatumHashes(const Store& store) : store_(store) {}

  // Hashes every record of a new store in one pass, so shared subterms are hashed once.
  static void hash_records(Store& store);

  static Hash of(const Store& store, Cell cell) {
    if (cell.kind() == Cell::Kind::kRecord) return store.record_hashes_[cell.value() / 2];
    const Hash* known =
        cell.kind() == Cell::Kind::kAtom ? store.long_atom_hashes_.find(cell.value()) : nullptr;
    return known != nullptr ? *known : hash_immediate(cell);
  }

  Hash operator()(Cell cell) {
    if (cell.kind() == Cell::Kind::kRecord) return of(store_, cell);
    return remembered(cell.bits(), [&] { return of(store_, cell); });
  }

 private:
  struct Remembered {
    std::uint64_t key;
    Hash hash;
  };

  // Names repeat, and hashing one reads its text. No key is 0, since no atom's handle is.
  template <class Compute>
  Hash remembered(std::uint64_t key, Compute compute) {
    Remembered& entry = lately_[scatter(key) % lately_.size()];
    if (entry.key != key) entry = {key, compute()};
    return entry.hash;
  }

  Hash hash_record(Record record);

  const Store& store_;
  std::array<Remembered, 32> lately_{};
};

// Takes a few steps, whatever the size of the datum.
inline Hash datum_hash(DatumView datum) { return DatumHashes::of(*datum.store, datum.cell); }

}  // namespace tp
