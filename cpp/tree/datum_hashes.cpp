#include "tree/datum_hashes.hpp"

namespace tp {

Hash Store::long_atom_hash(host::Atom atom) const {
  const std::lock_guard lock(mutex_);
  if (const Hash* known = long_atom_hashes_.find(atom)) return *known;
  const Hash hash = host::hash_atom(atom);
  return long_atom_hashes_[atom] = hash;
}

Hash hash_attributes(DatumView datum) {
  const Record record = datum.record();
  const bool is_row = record.place().form() == Record::Form::kRow;
  const auto hash_name = [&](Cell name) {
    if (name.kind() == Cell::Kind::kRecord) return datum.store->record(name).stored_hash();
    const Hash hash = host::hash_short_atom(name.value());
    return hash == Hash{0, 0} ? datum.store->long_atom_hash(name.value()) : hash;
  };
  Hash list = hash_immediate(Cell::atom(packing.nil));
  for (std::size_t i = is_row ? record.place().count() : 1; i-- > 0;) {
    const std::uint64_t* cells = record.words() + 2 * i;
    const Hash value = hash_padded_text(datum.store->record(Cell::from_bits(cells[1])).bytes());
    const Hash pair = hash_pair(packing.equals, hash_name(Cell::from_bits(cells[0])), value);
    if (!is_row) return pair;
    list = hash_pair(packing.cons, pair, list);
  }
  return list;
}

}  // namespace tp
