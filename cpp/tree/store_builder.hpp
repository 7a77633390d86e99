// Builds a Store. Equal compounds of equal cells are stored once, and so are equal bytes. Packed
// data are stored again unless their like came a short while ago.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "tree/datum_hashes.hpp"
#include "tree/store.hpp"
#include "tree/word_map.hpp"

namespace tp {

class StoreBuilder {
 public:
  // The most attributes in a row, which bounds the cost of hashing a part of one.
  static constexpr std::size_t kMostPairs = 32;

  // Atoms among the arguments must stay alive until this returns.
  Cell compound(Record::Kind kind, host::Functor functor, const Cell* arguments, std::size_t arity);
  Cell bytes(Record::Kind kind, std::string_view bytes);
  // Copies a datum from another store, which must outlive the builder. Holes keep their numbers.
  Cell import(DatumView datum) { return datum.is_record() ? import_record(datum) : datum.cell; }

  // Makes the store keep `cell` alive, if it is an atom.
  void hold(Cell cell) {
    if (cell.kind() == Cell::Kind::kAtom) hold_atom(cell.value());
  }
  // For a record of this store, or a cell that it holds.
  Hash hash(Cell cell) { return hashes_(cell); }
  [[nodiscard]] DatumView view(Cell cell) const { return {store_.get(), cell}; }

  // Makes every cell of `other` a cell of this store, which is still empty. O(its size).
  void start_as_copy_of(const Store& other);

  // Text that lies in this buffer will not be copied. At most once.
  void share(Ref<Buffer> buffer);

  // These two take valid UTF-8.
  Cell text(std::string_view text) {
    if (text.size() > RecordPlace::kMostCount) return bytes(Record::Kind::kText, text);
    return short_text(Record::Form::kText, text);
  }
  Cell leaf(Leaf kind, std::string_view text) {
    if (text.size() > RecordPlace::kMostCount) return long_leaf(kind, text);
    return short_text(RecordPlace::form_of(kind), text);
  }
  // For at most RecordPlace::kMostCount bytes.
  Cell short_text(Record::Form form, std::string_view text) {
    const std::size_t offset = shared_offset(text);
    return offset < shared_.size() ? RecordPlace(form, offset, text.size()).cell()
                                   : RecordPlace(own_text(text)).as(form);
  }
  // The same, and sets `hash` to that of the text.
  [[gnu::always_inline]] Cell hashed_text(Record::Form form, std::string_view text, Hash& hash) {
    const std::size_t offset = shared_offset(text);
    Cell cell = RecordPlace(form, offset, text.size()).cell();
    if (__builtin_expect(offset >= shared_.size() ? 1 : 0, 0) != 0) {
      cell = RecordPlace(own_text(text)).as(form);
      // Only the store's bytes can be read by whole blocks.
      text = {store_->own_.data() + RecordPlace(cell).offset(), text.size()};
    }
    hash = hash_padded_text(text);
    return cell;
  }

  // element(Name, Attributes), whose hash the caller has made. `pairs` has a name and a short
  // text for each attribute. A name is an atom that the store holds, or URI:Local of two, and
  // `qualified` says whether any is.
  [[gnu::always_inline]] Cell element(Hash hash, Cell name, const Cell* pairs, std::size_t count,
                                      bool qualified) {
    if (!lately_made_.empty()) {
      const Made& lately = lately_made_[hash.a % kLatelyMade];
      if (lately.hash == hash) return lately.cell;
    }
    return new_element(hash, name, pairs, count, qualified);
  }

  // Functor(Content), for an atom, an integer or bytes. Like an element it is not looked for among
  // all records, which for distinct data costs a cache miss each.
  Cell wrapped(host::Functor functor, Cell content);
  Cell wrapped(host::Functor functor, Record::Kind kind, std::string_view bytes);

  // Makes room for the store to grow to this many times its size.
  void expect_growth(double factor);
  Ref<Store> finish();

 private:
  static constexpr std::size_t kLatelyMade = 512;

  struct Made {
    Hash hash;
    Cell cell;
  };
  struct Known {
    std::uint32_t hash;
    // The record's offset plus one, or 0 for a free entry.
    std::uint32_t after;

    [[nodiscard]] Cell cell() const { return RecordPlace(Record::Form::kWords, after - 1).cell(); }
  };

  template <class Make>
  Cell unless_lately_made(Hash hash, Make make) {
    if (lately_made_.empty()) {
      // An edit's store has one element, and the table would cost more than all the rest.
      if (store_->words_.size() < kLatelyMade) return make();
      lately_made_.resize(kLatelyMade);
    }
    Made& lately = lately_made_[hash.a % kLatelyMade];
    if (!(lately.hash == hash)) {
      lately.cell = make();
      lately.hash = hash;
    }
    return lately.cell;
  }

  // Past the end of the shared text, unless `text` lies in it.
  [[nodiscard]] std::size_t shared_offset(std::string_view text) const {
    return reinterpret_cast<std::uintptr_t>(text.data()) -
           reinterpret_cast<std::uintptr_t>(shared_.data());
  }
  void hold_atom(host::Atom atom);
  Cell new_compound(Record::Kind kind, host::Functor functor, const Cell* arguments,
                    std::size_t arity);
  Cell new_bytes(Hash hash, Record::Kind kind, std::string_view bytes);
  Hash hash_compound(Record::Kind kind, host::Functor functor, const Cell* arguments,
                     std::size_t arity);
  Cell long_leaf(Leaf kind, std::string_view text);
  Cell own_text(std::string_view text);
  Cell new_element(Hash hash, Cell name, const Cell* pairs, std::size_t count, bool qualified);
  Cell import_record(DatumView datum);
  // The copy of a record that is packed or was copied before, or else a cell that is no record.
  Cell import_at_once(DatumView datum);
  Cell import_short_text(DatumView datum);
  Cell import_name(DatumView name);
  // The entry of the record that is `equal`, or the free one that such a record should take.
  template <class Equal>
  Known& look_up(std::uint64_t hash, Equal equal);
  void enter(Known& known, Cell made);
  [[nodiscard]] std::size_t next_offset() const;
  // Adds the head. The caller adds the rest.
  Cell add_record(std::uint64_t header, Hash hash);
  void grow_table();

  std::unique_ptr<Store> store_ = std::make_unique<Store>();
  std::string_view shared_;
  std::vector<Known> table_;
  std::size_t records_ = 0;
  // Most repeats of an atom stop here. The others only cost a second reference.
  std::array<host::Atom, 64> lately_held_{};
  DatumHashes hashes_{*store_};
  std::vector<Made> lately_made_;
  std::vector<Cell> lately_copied_;
  std::size_t own_size_ = 0;
  WordMap<Cell> imported_;
  host::Pacer pacer_;
};

// Gives back a vector's spare room if that is worth copying it.
template <class Vector>
void trim(Vector& vector) {
  if (vector.capacity() - vector.size() > vector.size() / 2) vector.shrink_to_fit();
}

}  // namespace tp
