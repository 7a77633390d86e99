#include "tree/store_builder.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <new>
#include <utility>

namespace tp {
namespace {

using Form = Record::Form;

// An import copies this much text before it shares, and so keeps alive, a whole document's.
constexpr std::size_t kMostCopiedText = 4096;

Cell cell_at(std::size_t offset) { return RecordPlace(Form::kWords, offset).cell(); }

bool is_packed_element(DatumView datum) {
  const Record record = datum.record();
  if (record.kind() != Record::Kind::kCompound || record.functor() != packing.element) return false;
  const DatumView list{datum.store, record.argument(1)};
  return list.is_record() && list.record().place().form() == Form::kRow;
}

Hash hash_bytes(Record::Kind kind, std::string_view bytes) {
  const Hash text = hash_text(bytes);
  if (kind == Record::Kind::kText) return text;
  return mix(seed(HashOf::kRecord, static_cast<std::uint64_t>(kind)), text);
}

}  // namespace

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

// A compound is mostly made just after its newest argument, and is the only one that ever has it.
// So that argument's header says how far on the first such compound lies, and the table, where a
// look-up is likely to miss the cache, holds only the others.
Cell StoreBuilder::compound(Record::Kind kind, host::Functor functor, const Cell* arguments,
                            std::size_t arity) {
  constexpr unsigned kDistanceShift = 56;
  constexpr std::size_t kMostDistance = 255;
  const auto equal = [&](Record record) {
    if (record.kind() != kind || record.functor() != functor) return false;
    std::size_t same = 0;
    while (same < arity && record.argument(same) == arguments[same]) ++same;
    return same == arity;
  };
  std::size_t after_newest = 0;
  for (std::size_t i = 0; i < arity; ++i) {
    const DatumView argument{store_.get(), arguments[i]};
    if (argument.is_record() && argument.record().in_words()) {
      after_newest = std::max(after_newest, argument.record().place().offset() + 1);
    }
  }
  std::vector<std::uint64_t>& words = store_->words_;
  if (after_newest != 0) {
    const std::size_t newest = after_newest - 1;
    if (const std::size_t distance = words[newest] >> kDistanceShift; distance != 0) {
      if (equal(store_->record(cell_at(newest + distance)))) return cell_at(newest + distance);
    } else if (const std::size_t next = words.size() - newest; next <= kMostDistance) {
      const Cell made = new_compound(kind, functor, arguments, arity);
      words[newest] |= std::uint64_t{next} << kDistanceShift;
      return made;
    }
  }

  std::uint64_t key = functor;
  for (std::size_t i = 0; i < arity; ++i) key = scatter(key) ^ arguments[i].bits();
  Known& known = look_up(scatter(key), equal);
  if (known.after == 0) enter(known, new_compound(kind, functor, arguments, arity));
  return known.cell();
}

Cell StoreBuilder::new_compound(Record::Kind kind, host::Functor functor, const Cell* arguments,
                                std::size_t arity) {
  bool ground = true;
  std::uint64_t weight = 1 + arity;
  for (std::size_t i = 0; i < arity; ++i) {
    const DatumView argument{store_.get(), arguments[i]};
    ground = ground && argument.ground();
    if (argument.is_record()) weight += argument.record().weight();
    hold(argument.cell);
  }
  const Cell made =
      add_record(Record::header(kind, ground, std::min(weight, Record::kMostWeight), arity),
                 hash_compound(kind, functor, arguments, arity));
  store_->words_.push_back(functor);
  for (std::size_t i = 0; i < arity; ++i) store_->words_.push_back(arguments[i].bits());
  return made;
}

Hash StoreBuilder::hash_compound(Record::Kind kind, host::Functor functor, const Cell* arguments,
                                 std::size_t arity) {
  Hash state = functor_seed(functor);
  if (arity == 0) return mix(state, {0, 0});
  if (kind == Record::Kind::kCompound) {
    for (std::size_t i = 0; i < arity; ++i) state = mix(state, hash(arguments[i]));
    return state;
  }
  // A dict is a tag and then pairs, in the order of their keys' handles. That order is no part of
  // the content, so the pairs are summed.
  Hash sum{0, 0};
  for (std::size_t i = 1; i + 1 < arity; i += 2) {
    const Hash pair = mix(mix(seed(HashOf::kPair, 0), hash(arguments[i])), hash(arguments[i + 1]));
    sum = {sum.a + pair.a, sum.b + pair.b};
  }
  return mix(mix(state, hash(arguments[0])), sum);
}

Cell StoreBuilder::bytes(Record::Kind kind, std::string_view bytes) {
  const Hash hash = hash_bytes(kind, bytes);
  Known& known = look_up(
      hash.a, [&](Record record) { return record.kind() == kind && record.bytes() == bytes; });
  if (known.after == 0) enter(known, new_bytes(hash, kind, bytes));
  return known.cell();
}

Cell StoreBuilder::new_bytes(Hash hash, Record::Kind kind, std::string_view bytes) {
  const std::uint64_t size = 1 + bytes.size() / 8;
  const std::uint64_t weight =
      kind == Record::Kind::kText ? 0 : std::min(1 + size, Record::kMostWeight);
  const Cell made = add_record(Record::header(kind, true, weight, bytes.size()), hash);
  std::vector<std::uint64_t>& words = store_->words_;
  words.resize(words.size() + size);
  if (!bytes.empty()) std::memcpy(&words[words.size() - size], bytes.data(), bytes.size());
  return made;
}

Cell StoreBuilder::wrapped(host::Functor functor, Cell content) {
  // A hash is remembered by the atom's handle, which must not go to another atom.
  hold(content);
  return unless_lately_made(mix(functor_seed(functor), hash(content)), [&] {
    return new_compound(Record::Kind::kCompound, functor, &content, 1);
  });
}

Cell StoreBuilder::wrapped(host::Functor functor, Record::Kind kind, std::string_view bytes) {
  const Hash own = hash_bytes(kind, bytes);
  return unless_lately_made(mix(functor_seed(functor), own), [&] {
    const Cell content = new_bytes(own, kind, bytes);
    return new_compound(Record::Kind::kCompound, functor, &content, 1);
  });
}

void StoreBuilder::start_as_copy_of(const Store& other) {
  store_->words_.reserve(other.words_.size() + other.words_.size() / 4);
  store_->words_.assign(other.words_.begin(), other.words_.end());
  store_->atoms_ = other.atoms_;
  for (const host::Atom atom : other.atoms_) host::retain(atom);
  if (other.shared_) share(other.shared_);
  store_->own_ = other.own_;
  store_->texts_[1] = store_->own_.data();
  own_size_ = other.own_.empty() ? 0 : other.own_.size() - kTextBlock;
}

void StoreBuilder::share(Ref<Buffer> buffer) {
  shared_ = buffer->view();
  store_->texts_[0] = shared_.data();
  store_->shared_ = std::move(buffer);
}

Cell StoreBuilder::long_leaf(Leaf kind, std::string_view text) {
  const Cell content = bytes(Record::Kind::kText, text);
  return compound(Record::Kind::kCompound, packing.leaf(kind), &content, 1);
}

// The copy is made first, since that can be hashed and compared by blocks.
Cell StoreBuilder::own_text(std::string_view text) {
  std::string& own = store_->own_;
  if (own.size() - own_size_ < text.size() + kTextBlock) {
    own.resize(own_size_ + std::clamp<std::size_t>(own_size_, 48, 65536) + text.size() +
               kTextBlock);
    store_->texts_[1] = own.data();
  }
  if (!text.empty()) std::memcpy(&own[own_size_], text.data(), text.size());
  Cell copy = RecordPlace(Form::kText, own_size_, text.size(), true).cell();
  if (own_size_ > kLatelyMade) {
    if (lately_copied_.empty()) lately_copied_.assign(kLatelyMade, copy);
    Cell& lately = lately_copied_[hash_padded_text(store_->record(copy).bytes()).a % kLatelyMade];
    if (!(lately == copy) && store_->record(lately).bytes() == text) return lately;
    lately = copy;
  }
  own_size_ += text.size();
  return copy;
}

Cell StoreBuilder::new_element(Hash hash, Cell name, const Cell* pairs, std::size_t count,
                               bool qualified) {
  return unless_lately_made(hash, [&] {
    constexpr std::size_t kBeforeRow = Record::kHeadWords + 3;
    std::vector<std::uint64_t>& words = store_->words_;
    const std::size_t offset = next_offset();
    const std::uint64_t weight = qualified ? 6 + 9 * count : 3 + 6 * count;
    const RecordPlace row(Form::kRow, offset + kBeforeRow, count, qualified);
    words.resize(offset + kBeforeRow + 2 * count);
    std::uint64_t* const record = &words[offset];
    record[0] =
        Record::header(Record::Kind::kCompound, true, std::min(weight, Record::kMostWeight), 2);
    record[1] = hash.a;
    record[2] = hash.b;
    record[3] = packing.element;
    record[4] = name.bits();
    record[5] = (count == 0 ? Cell::atom(packing.nil) : row.cell()).bits();
    for (std::size_t i = 0; i < 2 * count; ++i) record[kBeforeRow + i] = pairs[i].bits();
    return cell_at(offset);
  });
}

std::size_t StoreBuilder::next_offset() const {
  const std::size_t offset = store_->words_.size();
  if (offset >= std::numeric_limits<std::uint32_t>::max()) throw std::bad_alloc();
  return offset;
}

inline Cell StoreBuilder::add_record(std::uint64_t header, Hash hash) {
  std::vector<std::uint64_t>& words = store_->words_;
  const std::size_t offset = next_offset();
  for (const std::uint64_t word : {header, hash.a, hash.b}) words.push_back(word);
  return cell_at(offset);
}

inline void StoreBuilder::enter(Known& known, Cell made) {
  known.after = static_cast<std::uint32_t>(RecordPlace(made).offset() + 1);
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
  if (store_->atoms_.size() == 1) store_->atoms_.reserve(8);
  store_->atoms_.push_back(atom);
  host::retain(atom);
  lately = atom;
}

Cell StoreBuilder::import_short_text(DatumView datum) {
  const Record record = datum.record();
  if (!store_->shared_ && datum.store->shared_ && own_size_ > kMostCopiedText) {
    share(datum.store->shared_);
  }
  return short_text(record.place().form(), record.bytes());
}

Cell StoreBuilder::import_name(DatumView name) {
  hold(name.cell);
  if (!name.is_record()) return name.cell;
  const std::array<Cell, 2> parts{name.record().argument(0), name.record().argument(1)};
  return compound(Record::Kind::kCompound, packing.qualified, parts.data(), 2);
}

Cell StoreBuilder::import_at_once(DatumView datum) {
  const Record record = datum.record();
  if (record.place().has_bytes()) return import_short_text(datum);
  if (!is_packed_element(datum)) {
    const Cell* known = imported_.find(record.address());
    return known != nullptr ? *known : Cell::integer(0);
  }
  const Record row = datum.store->record(record.argument(1));
  std::array<Cell, 2 * kMostPairs> pairs;
  for (std::size_t i = 0; i < 2 * row.place().count(); i += 2) {
    pairs[i] = import_name({datum.store, Cell::from_bits(row.words()[i])});
    pairs[i + 1] = import_short_text({datum.store, Cell::from_bits(row.words()[i + 1])});
  }
  return element(record.stored_hash(), import_name({datum.store, record.argument(0)}), pairs.data(),
                 row.place().count(), row.place().flag());
}

Cell StoreBuilder::import_record(DatumView datum) {
  if (const Cell copy = import_at_once(datum); copy.kind() == Cell::Kind::kRecord) return copy;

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
      const Cell copy = argument.is_record() ? import_at_once(argument) : argument.cell;
      if (copy.kind() == argument.cell.kind()) {
        done.push_back(copy);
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

void StoreBuilder::expect_growth(double factor) {
  std::vector<std::uint64_t>& words = store_->words_;
  memory::reserve(words, static_cast<std::size_t>(factor * static_cast<double>(words.size())));
}

Ref<Store> StoreBuilder::finish() {
  trim(store_->words_);
  trim(store_->atoms_);
  if (!store_->own_.empty()) {
    store_->own_.resize(own_size_ + kTextBlock);
    trim(store_->own_);
    store_->texts_[1] = store_->own_.data();
  }
  store_->charge_.add_arrays(store_->words_, store_->atoms_);
  store_->charge_.add(store_->own_.size());
  return Ref<Store>::adopt(store_.release());
}

}  // namespace tp
