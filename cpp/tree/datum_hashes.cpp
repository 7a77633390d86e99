#include "tree/datum_hashes.hpp"

namespace tp {

Hash Store::long_atom_hash(host::Atom atom) const {
  const std::lock_guard lock(mutex_);
  if (const Hash* known = long_atom_hashes_.find(atom)) return *known;
  const Hash hash = host::hash_atom(atom);
  return long_atom_hashes_[atom] = hash;
}

// NOLINTNEXTLINE(misc-no-recursion): names and values are no rows or pairs.
Hash hash_attributes(DatumView datum) {
  const Record record = datum.record();
  const bool is_row = record.place().form() == Record::Form::kRow;
  Hash list = hash_immediate(Cell::atom(vocabulary.nil));
  for (std::size_t i = is_row ? record.place().count() : 1; i-- > 0;) {
    const std::uint64_t* cells = record.words() + 2 * i;
    const Hash pair =
        hash_pair(vocabulary.equals, datum_hash({datum.store, Cell::from_bits(cells[0])}),
                  datum_hash({datum.store, Cell::from_bits(cells[1])}));
    if (!is_row) return pair;
    list = hash_pair(vocabulary.cons, pair, list);
  }
  return list;
}

}  // namespace tp
