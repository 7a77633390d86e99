// Hashes of data by content: equal terms hash alike in any store, for the life of the process.
#pragma once

#include <array>
#include <vector>

#include "tree/hash.hpp"
#include "tree/store.hpp"

namespace tp {

// For any cell but a record.
Hash hash_immediate(Cell cell);

// Hashes every record of a store in one pass, so shared subterms are hashed once.
class DatumHashes {
 public:
  explicit DatumHashes(const Store& store);

  Hash operator()(Cell cell) {
    if (cell.kind() == Cell::Kind::kRecord) return records_[cell.value() / 2];
    return remembered(cell.bits(), [cell] { return hash_immediate(cell); });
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

  std::vector<Hash> records_;
  std::array<Remembered, 32> lately_{};
};

}  // namespace tp
