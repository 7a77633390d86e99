#include "tree/store_builder.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <new>

namespace tp {

Cell StoreBuilder::compound(Record::Kind kind, host::Functor functor, const Cell* arguments,
                            std::size_t arity) {
  std::vector<std::uint64_t>& words = store_->words_;
  const std::size_t offset = words.size();
  words.resize(offset + 2 + arity);
  bool ground = true;
  std::uint64_t weight = 1 + arity;
  for (std::size_t i = 0; i < arity; ++i) {
    const DatumView argument{store_.get(), arguments[i]};
    ground = ground && argument.ground();
    if (argument.is_record()) weight += argument.record().weight();
    words[offset + 2 + i] = argument.cell.bits();
  }
  words[offset] = Record::header(kind, ground, std::min(weight, Record::kMostWeight), arity);
  words[offset + 1] = functor;

  const Cell cell = intern(offset);
  if (cell.value() == offset) {
    for (std::size_t i = 0; i < arity; ++i) hold(arguments[i]);
  }
  return cell;
}

Cell StoreBuilder::bytes(Record::Kind kind, std::string_view bytes) {
  std::vector<std::uint64_t>& words = store_->words_;
  const std::size_t offset = words.size();
  const std::uint64_t size = 2 + bytes.size() / 8;
  words.resize(offset + size);
  words[offset] = Record::header(kind, true, std::min(size, Record::kMostWeight), bytes.size());
  if (!bytes.empty()) std::memcpy(&words[offset + 1], bytes.data(), bytes.size());
  return intern(offset);
}

Cell StoreBuilder::intern(std::size_t offset) {
  std::vector<std::uint64_t>& words = store_->words_;
  if (words.size() >= std::numeric_limits<std::uint32_t>::max()) throw std::bad_alloc();
  if (2 * records_ >= table_.size()) grow_table();

  const std::uint64_t* const first = words.data() + offset;
  const std::uint64_t* const last = words.data() + words.size();
  std::uint64_t mixed = 0;
  for (const std::uint64_t* word = first; word != last; ++word) mixed = scatter(mixed ^ *word);
  const auto hash = static_cast<std::uint32_t>(mixed);

  const std::size_t mask = table_.size() - 1;
  std::size_t index = hash & mask;
  for (; table_[index].after != 0; index = (index + 1) & mask) {
    const std::size_t earlier = table_[index].after - 1;
    if (table_[index].hash == hash && std::equal(first, last, &words[earlier])) {
      words.resize(offset);
      return Cell::record(earlier);
    }
  }
  table_[index] = {hash, static_cast<std::uint32_t>(offset + 1)};
  ++records_;
  return Cell::record(offset);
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
  host::prepare_hash(atom);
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
  store_->charge_.add_arrays(store_->words_, store_->atoms_);
  return Ref<Store>::adopt(store_.release());
}

}  // namespace tp
