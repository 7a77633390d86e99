#include "tree/store_builder.hpp"

#include <algorithm>
#include <cstring>
#include <functional>
#include <limits>
#include <new>

#include "tree/datum_hashes.hpp"

namespace tp {

template <class Equal>
StoreBuilder::Known& StoreBuilder::look_up(std::uint64_t hash, Equal equal) {
  if (2 * records_ >= table_.size()) grow_table();
  const auto short_hash = static_cast<std::uint32_t>(hash);
  const std::size_t mask = table_.size() - 1;
  for (std::size_t index = short_hash & mask;; index = (index + 1) & mask) {
    Known& known = table_[index];
    if (known.after == 0) {
      known.hash = short_hash;
      return known;
    }
    if (known.hash == short_hash && equal(store_->record(known.cell()))) return known;
  }
}

Cell StoreBuilder::compound(Record::Kind kind, host::Functor functor, const Cell* arguments,
                            std::size_t arity) {
  std::uint64_t hash = functor;
  for (std::size_t i = 0; i < arity; ++i) hash = scatter(hash) ^ arguments[i].bits();
  Known& known = look_up(scatter(hash), [&](Record record) {
    if (record.kind() != kind || record.functor() != functor) return false;
    std::size_t same = 0;
    while (same < arity && record.argument(same) == arguments[same]) ++same;
    return same == arity;
  });
  if (known.after != 0) return known.cell();

  bool ground = true;
  std::uint64_t weight = 1 + arity;
  for (std::size_t i = 0; i < arity; ++i) {
    const DatumView argument{store_.get(), arguments[i]};
    ground = ground && argument.ground();
    if (argument.is_record()) weight += argument.record().weight();
    hold(argument.cell);
  }
  start_record(known, Record::header(kind, ground, std::min(weight, Record::kMostWeight), arity));
  store_->words_.push_back(functor);
  for (std::size_t i = 0; i < arity; ++i) store_->words_.push_back(arguments[i].bits());
  return known.cell();
}

Cell StoreBuilder::bytes(Record::Kind kind, std::string_view bytes) {
  Known& known = look_up(std::hash<std::string_view>()(bytes), [&](Record record) {
    return record.kind() == kind && record.bytes() == bytes;
  });
  if (known.after != 0) return known.cell();

  const std::uint64_t size = 2 + bytes.size() / 8;
  start_record(known,
               Record::header(kind, true, std::min(size, Record::kMostWeight), bytes.size()));
  std::vector<std::uint64_t>& words = store_->words_;
  words.resize(words.size() + size - 1);
  if (!bytes.empty()) std::memcpy(&words[known.after], bytes.data(), bytes.size());
  return known.cell();
}

void StoreBuilder::start_record(Known& known, std::uint64_t header) {
  std::vector<std::uint64_t>& words = store_->words_;
  if (words.size() >= std::numeric_limits<std::uint32_t>::max()) throw std::bad_alloc();
  words.push_back(header);
  known.after = static_cast<std::uint32_t>(words.size());
  ++records_;
}

void StoreBuilder::grow_table() {
  std::vector<Known> larger(std::max<std::size_t>(16, 4 * table_.size()));
  const std::size_t mask = larger.size() - 1;
  for (const Known known : table_) {
    if (known.after == 0) continue;
    std::size_t index = known.hash & mask;
    while (larger[index].after != 0) index = (index + 1) & mask;
    larger[index] = known;
  }
  table_.swap(larger);
}

void StoreBuilder::hold_atom(host::Atom atom) {
  host::Atom& lately = lately_held_[scatter(atom) % lately_held_.size()];
  if (lately == atom) return;
  if (host::is_long(atom) && store_->long_atom_hashes_.find(atom) == nullptr) {
    store_->long_atom_hashes_[atom] = host::hash_atom(atom);
  }
  store_->atoms_.push_back(atom);
  host::retain(atom);
  lately = atom;
}

Cell StoreBuilder::import_record(DatumView datum) {
  if (const Cell* known = imported_.find(datum.record().address())) return *known;

  struct Pending {
    Record record;
    std::size_t first_argument;
  };
  std::vector<Pending> pending{{datum.record(), 0}};
  std::vector<Cell> done;
  while (!pending.empty()) {
    pacer_.step();
    const auto [record, first] = pending.back();
    const std::size_t ready = done.size() - first;
    if (record.has_arguments() && ready < record.arity()) {
      const DatumView argument{datum.store, record.argument(ready)};
      if (!argument.is_record()) {
        done.push_back(argument.cell);
      } else if (const Cell* known = imported_.find(argument.record().address())) {
        done.push_back(*known);
      } else {
        pending.push_back({argument.record(), done.size()});
      }
      continue;
    }
    const Cell copy = record.has_arguments()
                          ? compound(record.kind(), record.functor(), done.data() + first, ready)
                          : bytes(record.kind(), record.bytes());
    imported_[record.address()] = copy;
    done.resize(first);
    done.push_back(copy);
    pending.pop_back();
  }
  return done.front();
}

Ref<Store> StoreBuilder::finish() {
  store_->words_.shrink_to_fit();
  store_->atoms_.shrink_to_fit();
  DatumHashes::hash_records(*store_);
  store_->charge_.add_arrays(store_->words_, store_->atoms_, store_->record_hashes_);
  return Ref<Store>::adopt(store_.release());
}

}  // namespace tp
