// Hashes of data by content: equal terms hash alike in any store and in any form, for the life of
// the process. A compound's hash is its functor's seed, mixed with each argument's hash in turn.
#pragma once

#include <array>
#include <cstdint>

#include "tree/hash.hpp"
#include "tree/store.hpp"

namespace tp {

// Prolog never collects a functor, so its handle serves.
inline Hash functor_seed(host::Functor functor) { return seed(HashOf::kFunctor, functor); }

inline Hash hash_pair(host::Functor functor, Hash first, Hash second) {
  return mix(mix(functor_seed(functor), first), second);
}

// For any cell but a record.
inline Hash hash_immediate(Cell cell) {
  if (cell.kind() == Cell::Kind::kAtom) return host::hash_atom(cell.value());
  return mix(seed(HashOf::kInteger, 0), {cell.bits(), cell.bits()});
}

// For a row of attributes, or one pair of it.
Hash hash_attributes(DatumView datum);

// For the forms from kLeaf on.
inline Hash leaf_hash(Record leaf) {
  return mix(functor_seed(packing.leaf(leaf.place().leaf())), hash_padded_text(leaf.bytes()));
}

inline Hash record_hash(DatumView datum) {
  const Record record = datum.record();
  if (record.in_words()) return record.stored_hash();
  if (record.place().form() >= Record::Form::kLeaf) return leaf_hash(record);
  return record.place().has_bytes() ? hash_padded_text(record.bytes()) : hash_attributes(datum);
}

// Takes a bounded number of steps, whatever the size of the datum.
inline Hash datum_hash(DatumView datum) {
  if (datum.is_record()) return record_hash(datum);
  if (datum.store == nullptr || datum.cell.kind() != Cell::Kind::kAtom) {
    return hash_immediate(datum.cell);
  }
  const Hash hash = host::hash_short_atom(datum.cell.value());
  return hash == Hash{0, 0} ? datum.store->long_atom_hash(datum.cell.value()) : hash;
}

// For many cells of one store. Names repeat, and hashing an atom reads its text.
class DatumHashes {
 public:
  explicit DatumHashes(const Store& store) : store_(store) {}

  Hash operator()(Cell cell) {
    if (cell.kind() == Cell::Kind::kRecord) return record_hash({&store_, cell});
    if (cell.kind() != Cell::Kind::kAtom) return hash_immediate(cell);
    const std::size_t index = scatter(cell.bits()) % kRemembered;
    if (atoms_[index] == cell.value()) return {lanes_[0][index], lanes_[1][index]};
    const Hash hash = datum_hash({&store_, cell});
    atoms_[index] = cell.value();
    lanes_[0][index] = hash.a;
    lanes_[1][index] = hash.b;
    return hash;
  }

 private:
  static constexpr std::size_t kRemembered = 64;

  const Store& store_;
  // No atom's handle is 0.
  std::array<host::Atom, kRemembered> atoms_{};
  // Apart, so that a hash stays in two registers and is not joined in memory.
  std::array<std::array<std::uint64_t, kRemembered>, 2> lanes_;
};

}  // namespace tp
