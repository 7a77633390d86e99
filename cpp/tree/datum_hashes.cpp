#include "tree/datum_hashes.hpp"

namespace tp {

Hash hash_immediate(Cell cell) {
  if (cell.kind() == Cell::Kind::kAtom) return host::hash_atom(cell.value());
  const HashOf kind = cell.kind() == Cell::Kind::kHole ? HashOf::kHole : HashOf::kInteger;
  return Hasher(kind).add(cell.value()).done();
}

void DatumHashes::hash_records(Store& store) {
  if (store.words().empty()) return;
  store.record_hashes_.resize(store.words().size() / 2);
  DatumHashes hashes(store);
  host::Pacer pacer;
  for (std::size_t offset = 0; offset < store.words().size();) {
    pacer.step();
    const Record record = store.record(Cell::record(offset));
    store.record_hashes_[offset / 2] = hashes.hash_record(record);
    offset += record.words();
  }
}

Hash DatumHashes::hash_record(Record record) {
  Hasher hasher(HashOf::kRecord);
  hasher.add(static_cast<std::uint64_t>(record.kind()));
  if (!record.has_arguments()) {
    return hasher.add_bytes(record.bytes().data(), record.bytes().size()).done();
  }
  // No record's cell is ever a key, so a functor can take that tag.
  const host::Functor functor = record.functor();
  hasher.add(remembered(Cell::record(functor).bits(), [=] { return host::hash_functor(functor); }));
  if (record.kind() == Record::Kind::kCompound) {
    for (std::size_t i = 0; i < record.arity(); ++i) hasher.add((*this)(record.argument(i)));
    return hasher.done();
  }
  // A dict is a tag and then pairs, in the order of their keys' handles. That order is no part of
  // the content, so the pairs are summed.
  Hash sum{0, 0};
  for (std::size_t i = 1; i + 1 < record.arity(); i += 2) {
    const Hash first = (*this)(record.argument(i));
    const Hash pair = Hasher(HashOf::kPair).add(first).add((*this)(record.argument(i + 1))).done();
    sum = {sum.a + pair.a, sum.b + pair.b};
  }
  return hasher.add((*this)(record.argument(0))).add(sum).done();
}

}  // namespace tp
